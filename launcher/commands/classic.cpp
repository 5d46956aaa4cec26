// samvm classic: the Java simulator's text front end, byte for byte, for the scripts that were written around it.
// This is the one place where the launcher knows of SaM.
#include <algorithm>

#include "common/ending.hpp"
#include "common/machine_options.hpp"
#include "common/standard_terminal.hpp"
#include "platform/streams.hpp"
#include "samvm/machine.hpp"
#include "support/system.hpp"

namespace samvm::launcher {
namespace {

constexpr std::string_view assembler_error = "Assembler error: ";
constexpr std::string_view machine_error = "Stack machine error: ";

/// Java ends a line as the system does.
std::string with_java_line_ends(std::string_view text) {
  std::string result;
  for (const char character : text) {
    if (support::is_windows && character == '\n') {
      result += '\r';
    }
    result += character;
  }
  return result;
}

void print_lines(std::string_view text) { print(with_java_line_ends(text)); }

void tell_lines(std::string_view text) { tell(with_java_line_ends(text)); }

void tell_all(std::string_view prefix, const std::vector<Diagnostic>& errors) {
  for (const Diagnostic& error : errors) {
    tell_lines(std::string(prefix) + to_text(error));
  }
}

void show_ending(const Machine& machine, StandardTerminal& terminal) {
  if (machine.status() == Status::halted) {
    terminal.write(machine.processor().result().line + "\n");
    if (machine.processor().stack().size() != 1) {
      terminal.write("Warning: You do not have one item remaining on the stack\n");
    }
    const Heap* heap = machine.memory().heap();
    if (heap != nullptr && heap->needs_free() && heap->statistics().objects > 0) {
      terminal.write("Warning: Your program leaks memory\n");
    }
    terminal.flush();
    return;
  }
  const Diagnostic& error = *machine.error();
  if (error.kind == "steps" || error.kind == "time") {
    const std::string limit = error.kind == "steps" ? "instruction" : "time";
    tell_lines(std::string(machine_error) + "Program exceeded " + limit + " limit. Terminating.\n");
  } else {
    tell_all(machine_error, {error});
  }
}

void assemble_and_run(const Blueprint& blueprint, const Arguments& arguments, Failures& failures) {
  if (arguments.operands.empty()) {
    print_lines("Type SAM Code, EOF to end. \n(CTRL-D on Unix, CTRL-Z on Windows)\n" + std::string(28, '=') + "\n");
  }
  Assembly assembly;
  try {
    assembly = blueprint.assemble(read_program_files(arguments.operands), arguments.has("portable"));
  } catch (const Error& error) {
    assembly.errors = {error.diagnostic()};
  }
  // The original finds undefined labels only as it loads a program.
  if (!std::ranges::all_of(assembly.errors, [](const Diagnostic& error) { return error.kind == "undefined-label"; })) {
    return tell_all(assembler_error, assembly.errors);
  }
  print_lines("Program assembled.\n");
  if (!assembly.program) {
    return tell_all(machine_error, assembly.errors);
  }
  StandardTerminal terminal;
  if (support::is_windows) {
    terminal.end_writes_with_crlf();
  }
  Machine machine(blueprint, assembly.program, terminal);
  print_lines("Program loaded. Executing.\n" + std::string(26, '=') + "\n");
  platform::catch_interrupts();
  failures.attempt([&] { machine.run(); });
  failures.attempt([&] { terminal.flush(); });
  if (machine.status() != Status::paused) {
    failures.attempt([&] { show_ending(machine, terminal); });
  }
}

/// The original takes a negative limit for none.
Arguments without_negative_limits(Arguments arguments) {
  for (const char* limit : {"max-steps", "timeout"}) {
    if (arguments.integer(limit, INT64_MIN, INT64_MAX).value_or(0) < 0) {
      arguments.options.erase(limit);
    }
  }
  return arguments;
}

int run_classic(const Arguments& arguments) {
  MachineRequest request = machine_request(without_negative_limits(arguments));
  if (request.machine.empty()) {
    request.machine = "sam-2.6";
  }
  request.settings.insert(request.settings.begin(), {"video.device=console", "video.style=classic"});
  Failures failures;
  assemble_and_run(Blueprint(request), arguments, failures);
  // Whatever the program did, as with the original: scripts look at the text.
  return failures.finish(platform::interrupted() ? exit_code::interrupted : exit_code::halted);
}

}  // namespace

Command classic_command() {
  return {"classic",
          "[FILE...]",
          "Run a SaM 2.6 program with the Java simulator's output, for existing scripts.",
          running_options({{"portable", "", "refuse the spellings that the Java simulator refuses"}}),
          {"samvm classic program.sam", "samvm classic +il 100000 +tl 2000 program.sam"},
          run_classic};
}

}  // namespace samvm::launcher
