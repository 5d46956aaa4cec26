// Reading a program as the views do: its lines, cut down to fit in a row of a table, and the order of its statements.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

#include "samvm/program.hpp"
#include "support/text.hpp"

namespace samvm::support {

/// The text made printable, with each run of blanks as one space and none at either end, and cut short at `longest`
/// characters.
inline std::string abridge(std::string_view utf8, std::size_t longest) {
  utf8 = trim(utf8);
  std::string kept;
  std::size_t offset = 0;
  for (std::size_t length = 0; offset < utf8.size() && length < longest;) {
    const char32_t character = next_code_point(utf8, offset);
    const bool is_blank = character == ' ' || character == '\t';
    if (!is_blank || !kept.ends_with(' ')) {
      append_utf8(kept, is_blank ? ' ' : character);
      ++length;
    }
  }
  return printable(kept) + (offset < utf8.size() ? "..." : "");
}

/// The line that a place is on, abridged. Empty if the place is in no file.
inline std::string abridged_line(const Location& where) {
  return where.source ? abridge(where.source->line(where.line), 60) : "";
}

/// A statement's `spelling`, with the name of the variable that it loads or stores after it, if the program has one.
inline std::string with_variable(const std::string& spelling, const Program& program, const Statement& statement) {
  using Base = StackEffect::Base;
  const Base base = statement.instruction->effect ? statement.instruction->effect->base : Base::none;
  if (base == Base::frame_base && !statement.instruction->operands.empty()) {
    for (const DebugInfo::Variable& variable : program.debug.variables_at(statement.address)) {
      if (variable.offset == statement.operand) {
        return spelling + " (" + variable.name + ")";
      }
    }
  }
  if (base == Base::zero) {
    const auto& globals = program.debug.globals;
    if (const auto global = std::ranges::find(globals, statement.operand, &DebugInfo::Global::cell);
        global != globals.end()) {
      return spelling + " (" + global->name + ")";
    }
  }
  return spelling;
}

/// The address of the instruction after the one at an address. Where no statement says, the next word's.
inline std::int32_t address_after(const Program& program, std::int32_t address) {
  const Statement* statement = program.statement_at(address);
  return statement != nullptr && statement != &program.statements.back() ? statement[1].address : address + 1;
}

}  // namespace samvm::support
