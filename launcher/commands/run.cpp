// samvm run
#include <optional>

#include "choosing/ambiguity.hpp"
#include "choosing/machine_chooser.hpp"
#include "common/destination.hpp"
#include "common/ending.hpp"
#include "common/input_text.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/standard_terminal.hpp"
#include "common/views.hpp"
#include "platform/streams.hpp"
#include "plots/heap_history.hpp"
#include "reports/report.hpp"
#include "running/endless_loop.hpp"
#include "running/likely_cause.hpp"
#include "running/stack_trace.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

using workbench::Chosen;

/// The report or the result line, which go to standard output.
void print_result(const Machine& machine, const std::optional<Diagnostic>& error, const Chosen& chosen,
                  StandardTerminal& terminal, const Arguments& arguments) {
  if (arguments.has("json") && machine.status() != Status::paused) {
    terminal.flush();
    print(workbench::run_report(machine, error, terminal.kept_output(), chosen.assembly.warnings));
  } else if (machine.status() == Status::halted && !arguments.has("quiet")) {
    if (const std::string line = machine.processor().result().line; !line.empty()) {
      terminal.write((terminal.in_mid_line() ? "\n" : "") + line + "\n");
    }
  }
  terminal.end_output();
}

void tell_ending(const Machine& machine, const std::optional<Diagnostic>& error, const Arguments& arguments) {
  tell_warnings(machine.warnings());
  if (error) {
    tell(*error);
  }
  if (arguments.has("stats")) {
    tell(workbench::statistics_table(machine));
  }
}

/// The fault or limit that ended the run, with all that looking at the run again can add.
std::optional<Diagnostic> explained_error(const Machine& machine, const Chosen& chosen,
                                          const workbench::Transcript& transcript, const Arguments& arguments) {
  std::optional<Diagnostic> error =
      workbench::error_with_stack_trace(machine, chosen.assembly.program, transcript, ProcessHost());
  if (error) {
    // These looks are short, and are most wanted after Ctrl-C, so this host is never interrupted.
    const workbench::Host patient;
    workbench::add_account_of_loop(*error, machine, chosen.assembly.program, transcript, patient);
    workbench::add_likely_cause(*error, machine, chosen, machine_request(arguments), transcript, patient);
  }
  return error;
}

std::vector<File> read_program(const std::vector<std::string>& paths) {
  std::vector<File> files = read_program_files(paths);
  for (const File& file : files) {
    if (support::ascii_lower(file.name).ends_with(".samcap")) {
      usage_error(support::quote(file.name) + " is a capture, not a program; replay it with 'samvm debug'");
    }
  }
  return files;
}

void check_outputs(const Arguments& arguments) {
  const std::vector<std::string> options = {"heap-plot", "profile-folded", "trace-file"};
  check_destinations(arguments, options);
  for (const std::string& option : options) {
    if (arguments.has("json") && arguments.value(option) == "-") {
      usage_error("--json has standard output to itself, so give --" + option + " the name of a file");
    }
  }
}

int run(const Arguments& arguments) {
  check_outputs(arguments);
  const ProcessHost host;
  workbench::MachineChooser chooser(machine_request(arguments), host);
  const std::vector<File> files = read_program(arguments.operands);
  const Chosen chosen = chooser.assemble_with_ambiguity_settings(files);
  tell_warnings(chosen.assembly.warnings);
  Failures failures;
  if (!chosen.assembly.program) {
    if (arguments.has("json")) {
      failures.attempt([&] { print(workbench::assembly_error_report(chosen.blueprint, chosen.assembly)); });
    }
    return failures.finish(refuse_program(chosen.assembly));
  }

  StandardTerminal terminal(arguments.has("json"));
  if (arguments.has("input-text")) {
    terminal.give_input(unescape_input(arguments.value("input-text")));
  }
  workbench::RecordingTerminal recording(terminal);
  Machine machine(chosen.blueprint, chosen.assembly.program, recording);
  std::optional<workbench::HeapHistory> history;
  if (arguments.has("heap-plot")) {
    history.emplace(machine);
  }
  platform::catch_interrupts();
  failures.attempt([&] {
    if (history) {
      history->run();
    } else {
      machine.run();
    }
  });

  const std::optional<Diagnostic> error = explained_error(machine, chosen, recording.transcript(), arguments);
  failures.attempt([&] { print_result(machine, error, chosen, terminal, arguments); });
  tell_ending(machine, error, arguments);
  if (history) {
    failures.attempt([&] { save_file(arguments.value("heap-plot"), draw(history->chart())); });
  }
  if (const auto other = workbench::may_be_ambiguous(machine) ? chooser.alternative(chosen, files) : std::nullopt) {
    if (const auto note = workbench::ambiguity_note(machine, recording.transcript(), *other, host)) {
      tell(*note, "note");
    }
  }
  return failures.finish(exit_code_of(machine));
}

}  // namespace

Command run_command() {
  return {"run",
          "[FILE...]",
          "Assemble and run a program, from files or standard input.",
          running_options(view_options({
              {"input-text", "TEXT", R"(what the program reads, with \n for a line end)"},
              {"json", "", "print one JSON report, and nothing else, on standard output"},
              {"quiet", "", "leave out the result line", 'q'},
              {"stats", "", "show the steps taken and the heap's figures"},
              {"heap-plot", "FILE", "draw the heap's used and live cells over the run, as SVG"},
          })),
          {"samvm run factorial.sam", "samvm run -m course.yaml --max-steps 100000 program.sam < input.txt",
           "samvm run --set memory.size=50000 --stats list.sam"},
          run};
}

}  // namespace samvm::launcher
