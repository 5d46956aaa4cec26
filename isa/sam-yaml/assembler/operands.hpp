// The values of operands. Each function throws an Error, at `where`, that says what is wrong with the text.
#pragma once

#include <string>
#include <string_view>

#include "common/labels.hpp"
#include "opcodes.hpp"

namespace samvm::sam_yaml {

/// What the names in an operand can stand for.
struct Names {
  const common::Labels& labels;
  const InstructionSet& instructions;
  const Opcodes& opcodes;
};

/// True for a letter or `_`, followed by those or digits.
bool is_name(std::string_view text);

/// The instruction that a mnemonic names, in any letter case and with `isset` for `iset`. Null if there is none.
const Instruction* find_mnemonic(const InstructionSet& instructions, std::string_view mnemonic);

/// Numbers and names joined by `+` and `-`, wrapped to 32 bits.
std::int32_t evaluate(std::string_view text, const Names& names, const Location& where);

/// The bits of a float.
std::int32_t float_bits(std::string_view text, const Location& where);

/// The trap of this name, which is in upper case.
const Instruction& find_trap(std::string_view name, const Names& names, const Location& where);

}  // namespace samvm::sam_yaml
