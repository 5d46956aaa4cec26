#include "opcodes.hpp"

#include <cmath>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam_yaml {
namespace {

constexpr std::int32_t trap_count = 1 << 24;

[[noreturn]] void refuse(const Instruction& instruction, const std::string& problem) {
  throw Error({"plugin", fmt::format("the instruction {} of '{}' {}", instruction.name, instruction.owner, problem)});
}

void check_operand(const Instruction& instruction, std::int32_t number) {
  const bool is_defined = instruction.is_definition();
  if (begins_pair(number) || number == opcode::trap) {
    if (is_defined) {
      refuse(instruction, "cannot be replaced by a definition, since its operand is more than a number in one word");
    }
  } else if (instruction.operands.empty()) {
    return;
  } else if (number >= trap(0)) {
    refuse(instruction, "is a trap, and so can have no operand; pop the value instead");
  } else if (const OperandKind kind = instruction.operands.front();
             kind != OperandKind::integer && kind != OperandKind::label) {
    refuse(instruction, fmt::format("has a {} operand, but a word of sam-yaml holds only an integer or a label",
                                    operand_name(kind)));
  }
}

}  // namespace

Opcodes::Opcodes(const InstructionSet& instructions) {
  for (const Instruction* instruction : instructions.all()) {
    if (instruction->opcode) {
      add(*instruction, *instruction->opcode);
    }
  }
  if (numbered(opcode::bra) == nullptr || numbered(opcode::ket) == nullptr || numbered(opcode::trap) == nullptr) {
    throw Error({"setting", "the processor 'sam-yaml' needs the set 'sam-yaml' in instructions.sets"});
  }
  std::int32_t free = 0;
  for (const Instruction* instruction : instructions.all()) {
    if (instruction->opcode) {
      continue;
    }
    while (numbered(free) != nullptr && free < opcode::count) {
      ++free;
    }
    if (free == opcode::count) {
      refuse(*instruction, "cannot be given an opcode, since all 256 are in use");
    }
    add(*instruction, free);
  }
}

void Opcodes::add(const Instruction& instruction, std::int32_t number) {
  if (number < 0 || number >= trap(trap_count)) {
    refuse(instruction, fmt::format("has the number {}, which is neither an opcode nor a trap", number));
  }
  const bool as_trap = number >= trap(0);
  if (const Instruction* other = numbered(number)) {
    refuse(instruction, fmt::format("has the {} {}, which belongs to {} of '{}'", as_trap ? "trap number" : "opcode",
                                    as_trap ? number - trap(0) : number, other->name, other->owner));
  }
  check_operand(instruction, number);
  (as_trap ? traps_[number] : by_opcode_[static_cast<std::size_t>(number)]) = &instruction;
  numbers_[&instruction] = number;
}

const Instruction* Opcodes::numbered(std::int32_t number) const {
  if (number < opcode::count) {
    return by_opcode_[static_cast<std::size_t>(number)];
  }
  const auto found = traps_.find(number);
  return found == traps_.end() ? nullptr : found->second;
}

const Instruction* Opcodes::decode(Word word) const {
  const Instruction* known = opcode_of(word) == opcode::trap ? numbered(trap(unsigned_operand_of(word))) : nullptr;
  return known != nullptr ? known : numbered(opcode_of(word));
}

std::string Opcodes::spell(Word word, Word next) const {
  const std::int32_t code = opcode_of(word);
  const Instruction* instruction = decode(word);
  if (instruction == nullptr) {
    return fmt::format("0x{:08X}", static_cast<std::uint32_t>(word));
  }
  if (code == opcode::trap) {
    return "trap " + (is_trap(*instruction) ? support::ascii_upper(instruction->name)
                                            : std::to_string(unsigned_operand_of(word)));
  }
  std::string name = support::ascii_lower(instruction->name);
  if (instruction->operands.empty() || (begins_pair(code) && opcode_of(next) != code + 1)) {
    return name;
  }
  if (code == opcode::real) {
    return name + " " + spell_float(join_halves(word, next));
  }
  if (code == opcode::push) {
    return fmt::format("{} 0x{:X}", name, static_cast<std::uint32_t>(join_halves(word, next)));
  }
  const bool is_address = instruction->operands.front() == OperandKind::label;
  return fmt::format("{} {}", name, is_address ? unsigned_operand_of(word) : operand_of(word));
}

std::string spell_float(std::int32_t bits) {
  const auto value = std::bit_cast<float>(bits);
  return std::isnan(value) ? "nan" : fmt::format("{}", value);
}

}  // namespace samvm::sam_yaml
