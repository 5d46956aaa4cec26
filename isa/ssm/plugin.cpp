// The SSM plugin: the instructions, assembler and processor of the Simple Stack Machine.

#include "assembler/assembler.hpp"
#include "instructions/families.hpp"
#include "opcodes.hpp"
#include "processor/processor.hpp"
#include "support/format.hpp"

namespace {

void check_settings(const samvm::Setting& settings) {
  if (settings["processor"].name() != "ssm") {
    return;
  }
  if (const samvm::Setting& policy = settings["heap.policy"]) {
    policy.reject("SSM takes no heap.policy: its programs move HP themselves, and its words have no types to trace");
  }
  for (const samvm::Setting& definition : settings["instructions.define"].map()) {
    const samvm::Setting& operand = definition["operand"];
    if (operand && (operand.name() == "float" || operand.name() == "string")) {
      operand.reject(fmt::format("SSM has no {} operands; it has integer, character and label", operand.name()));
    }
  }
}

}  // namespace

SAMVM_PLUGIN(registry) {
  using samvm::Key;
  registry.begin_set("ssm");
  ssm::declare_moves(registry);
  ssm::declare_blocks(registry);
  ssm::declare_arithmetic(registry);
  ssm::declare_control(registry);
  ssm::declare_traps(registry);
  registry.assembler("ssm", std::make_shared<ssm::SsmAssembler>());
  registry.processor<ssm::SsmProcessor>(
      "ssm", {
                 Key::integer("heap.start", 2000, 0, 1 << 28, "The first address of the heap: HP as a run begins."),
                 Key::choice("heap.overlap", {"warn", "fault"},
                             "What it is when the heap and the stack or the code overwrite one another."),
                 Key::boolean("traps.newline", false, "Whether trap 0 ends the line after its number."),
             });
  registry.validate(check_settings);
  registry.validate_instructions([](const samvm::Setting& settings, const samvm::InstructionSet& instructions) {
    if (settings["processor"].name() == "ssm") {
      ssm::check_instructions(instructions);
    }
  });
}
