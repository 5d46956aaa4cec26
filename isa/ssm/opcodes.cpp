#include "opcodes.hpp"

#include "support/format.hpp"

namespace samvm::ssm {

Opcodes::Opcodes(const InstructionSet& instructions) {
  for (const Instruction* instruction : instructions.all()) {
    if (instruction->opcode) {
      instructions_.emplace(*instruction->opcode, instruction);
      numbers_.emplace(instruction, *instruction->opcode);
    }
  }
  std::int32_t spare = 256;
  for (const Instruction* instruction : instructions.all()) {
    if (!instruction->opcode) {
      while (!instructions_.emplace(spare, instruction).second) {
        ++spare;
      }
      numbers_.emplace(instruction, spare);
    }
  }
}

const Instruction* Opcodes::find(std::int32_t opcode) const {
  const auto found = instructions_.find(opcode);
  return found == instructions_.end() ? nullptr : found->second;
}

void check_instructions(const InstructionSet& instructions) {
  const Opcodes opcodes(instructions);
  for (const Instruction* instruction : instructions.all()) {
    const Instruction* first = opcodes.find(opcodes.of(*instruction));
    if (first != instruction) {
      throw Error({"plugin",
                   fmt::format("the opcode {} is given to both {}, of '{}', and {}, of '{}'", opcodes.of(*instruction),
                               first->name, first->owner, instruction->name, instruction->owner),
                   {},
                   {"leave out .numbered(), and the instruction gets a free opcode"}});
    }
    if (instruction->is_definition() && instruction->operands.size() > 1) {
      throw Error({"setting", fmt::format("{}, defined at {}, has {} operands, and a definition is given only one",
                                          instruction->name, instruction->owner, instruction->operands.size())});
    }
  }
}

}  // namespace samvm::ssm
