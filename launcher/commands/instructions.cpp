// samvm instructions

#include <algorithm>

#include "choosing/machine_chooser.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/standard_terminal.hpp"
#include "reports/instruction_table.hpp"

namespace samvm::launcher {
namespace {

int list_instructions(const Arguments& arguments) {
  const bool markdown = arguments.choice("format", {"text", "markdown"}) == "markdown";
  const Blueprint blueprint = workbench::MachineChooser(machine_request(arguments), ProcessHost()).without_program();
  std::vector<const Instruction*> instructions;
  for (const std::string& name : arguments.operands) {
    instructions.push_back(blueprint.instructions().find(name));
    if (instructions.back() == nullptr || instructions.back()->disabled) {
      throw Error(blueprint.instructions().refusal(name, {}));
    }
  }
  if (instructions.empty()) {
    instructions = blueprint.instructions().all();
    std::erase_if(instructions, [](const Instruction* each) { return each->disabled; });
  }
  print(markdown ? workbench::instruction_handout(blueprint.name(), instructions)
                 : workbench::instruction_table(instructions));
  return exit_code::halted;
}

}  // namespace

Command instructions_command() {
  return {"instructions",
          "[NAME...]",
          "List a machine's instructions, or look some up.",
          machine_options({{"format", "text|markdown", "a table for the terminal, or a handout"}}),
          {"samvm instructions", "samvm instructions JSR LINK",
           "samvm instructions -m course.yaml --format markdown > handout.md"},
          list_instructions};
}

}  // namespace samvm::launcher
