#include "assembler/sam_program.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>

#include "common/tokens.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam {
namespace {

std::string spell_label(const std::string& name) {
  return common::is_plain_label(name) ? name : common::to_literal(name, '"');
}

/// With no exponent, since the Java simulator reads none. An infinity is a number too large for a float.
std::string spell_float(float value) {
  if (std::isinf(value)) {
    return (value < 0 ? "-1" : "1") + std::string(39, '0') + ".0";
  }
  std::array<char, 64> buffer{};
  const std::string text(
      buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, std::chars_format::fixed).ptr);
  return text.find('.') == std::string::npos ? text + ".0" : text;
}

}  // namespace

std::string SamProgram::spell(const Statement& statement) const {
  const Instruction& instruction = *statement.instruction;
  if (instruction.operands.empty()) {
    return instruction.name;
  }
  std::string operand = std::to_string(statement.operand);
  const OperandKind kind = instruction.operands.front();
  if (kind == OperandKind::real) {
    operand = spell_float(std::bit_cast<float>(statement.operand));
  } else if (kind == OperandKind::character) {
    operand = common::to_literal(support::to_utf8(static_cast<char32_t>(statement.operand)), '\'');
  } else if (kind == OperandKind::string) {
    operand = common::to_literal(strings[static_cast<std::size_t>(statement.operand)], '"');
  } else if (kind == OperandKind::label) {
    const Symbol* symbol = symbol_before(statement.operand);
    if (symbol != nullptr && symbol->address == statement.operand) {
      operand = spell_label(symbol->name);
    }
  }
  return instruction.name + " " + operand;
}

std::string SamProgram::listing() const {
  std::string text;
  auto symbol = symbols.begin();
  const auto add_labels_up_to = [&](std::int32_t address) {
    for (; symbol != symbols.end() && symbol->address <= address; ++symbol) {
      text += spell_label(symbol->name) + ":\n";
    }
  };
  for (const Statement& statement : statements) {
    add_labels_up_to(statement.address);
    text += fmt::format("    {:<27} // {}\n", spell(statement), statement.address);
  }
  add_labels_up_to(INT32_MAX);
  return text;
}

}  // namespace samvm::sam
