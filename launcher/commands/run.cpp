// samvm run
#include <optional>

#include "choosing/machine_chooser.hpp"
#include "common/destination.hpp"
#include "common/ending.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/standard_terminal.hpp"
#include "common/views.hpp"
#include "platform/streams.hpp"
#include "plots/heap_history.hpp"
#include "reports/report.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

void show_ending(const Machine& machine, StandardTerminal& terminal, const Arguments& arguments) {
  if (arguments.has("json")) {
    terminal.flush();
    print(workbench::run_report(machine, terminal.kept_output()));
  } else if (machine.status() == Status::halted && !arguments.has("quiet")) {
    if (const std::string line = machine.processor().result().line; !line.empty()) {
      terminal.write((terminal.in_mid_line() ? "\n" : "") + line + "\n");
    }
  }
  terminal.make_way();
  for (const Diagnostic& warning : machine.warnings()) {
    tell(warning, "warning");
  }
  if (machine.error()) {
    tell(*machine.error());
  }
  if (arguments.has("stats")) {
    tell(workbench::statistics_table(machine));
  }
}

int run(const Arguments& arguments) {
  check_destinations(arguments, {"heap-plot", "profile-folded", "trace-file"});
  MachineRequest request = machine_request(arguments);
  workbench::MachineChooser chooser(request, ProcessHost());
  const std::vector<File> files = read_program_files(arguments.operands);
  for (const File& file : files) {
    if (support::ascii_lower(file.name).ends_with(".samcap")) {
      usage_error(support::quote(file.name) + " is a capture, not a program; replay it with 'samvm debug'");
    }
  }
  workbench::Chosen chosen = chooser.assemble(files);
  if (!chosen.assembly.program) {
    if (arguments.has("json")) {
      print(workbench::assembly_error_report(chosen.blueprint, chosen.assembly.errors));
    }
    return refuse_program(chosen.assembly);
  }
  // A program that names no machine may be meant for the other that assembles it, which may clear less.
  if (arguments.has("check") && chooser.ambiguity(chosen, files)) {
    distrust_cleared_cells(request);
    chosen = workbench::MachineChooser(request, ProcessHost()).assemble(files);
  }

  StandardTerminal terminal(arguments.has("json"));
  Machine machine(chosen.blueprint, chosen.assembly.program, terminal);
  std::optional<workbench::HeapHistory> history;
  if (arguments.has("heap-plot")) {
    history.emplace(machine);
  }
  platform::catch_interrupts();
  try {
    if (history) {
      history->run();
    } else {
      machine.run();
    }
  } catch (const Error&) {
    terminal.make_way();
    throw;
  }
  show_ending(machine, terminal, arguments);
  if (history) {
    support::write_file(arguments.value("heap-plot"), draw(history->chart()));
  }
  const Heap* heap = machine.memory().heap();
  if (heap != nullptr && heap->statistics().allocations > 0) {
    tell(chooser.ambiguity(chosen, files).value_or(""));
  }
  return exit_code_of(machine);
}

}  // namespace

Command run_command() {
  return {"run",
          "[FILE...]",
          "Assemble and run a program, from files or standard input.",
          running_options(view_options({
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
