// samvm asm
#include "choosing/machine_chooser.hpp"
#include "common/ending.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/standard_terminal.hpp"

namespace samvm::launcher {
namespace {

int assemble(const Arguments& arguments) {
  workbench::MachineChooser chooser(machine_request(arguments), ProcessHost());
  const workbench::Chosen chosen = chooser.assemble(read_program_files(arguments.operands), arguments.has("portable"));
  tell_warnings(chosen.assembly.warnings);
  if (!chosen.assembly.program) {
    return refuse_program(chosen.assembly);
  }
  if (arguments.has("check")) {
    // The checker verifies a program as it is loaded. Nothing runs, and no other observer is made.
    StringTerminal nowhere;
    const Blueprint loaded = chosen.blueprint.for_replay("check").value_or(chosen.blueprint);
    tell_warnings(Machine(loaded, chosen.assembly.program, nowhere).warnings());
  } else if (!arguments.has("quiet")) {
    StandardTerminal terminal;
    terminal.write(chosen.assembly.program->listing());
    terminal.flush();
  }
  return exit_code::halted;
}

}  // namespace

Command asm_command() {
  return {"asm",
          "[FILE...]",
          "Check a program and list it, without running it.",
          machine_options({
              {"check", "", "warn of the mistakes that can be found without a run; print no listing"},
              {"files", "DIR", "a folder that the program may include files from"},
              {"portable", "", "also report whatever the machine's original tools would refuse"},
              {"quiet", "", "only check; print no listing", 'q'},
          }),
          {"samvm asm program.sam", "samvm asm --check program.sam", "samvm asm --portable -q program.sam"},
          assemble};
}

}  // namespace samvm::launcher
