// Mistakes in the use of a value of the wrong type.
#pragma once

#include <string>

#include "common/check/wording.hpp"

namespace samvm::check {

/// True if a cell is a float where `use` needs none, or the reverse.
constexpr bool is_mistyped(Cell cell, Use use) {
  // Zero has the same bits as an integer and as a float, and compilers use PUSHIMM 0 for a slot of any type.
  return (cell.type() == Type::real) != (use == Use::real) && cell.as_int() != 0;
}

/// Reports a cell that is_mistyped(). One that was never written has its type by chance, and is let pass.
SAMVM_COLD void report_mistyped(Findings& findings, std::int32_t place, Cell cell, Tag tag, Use use);

/// A note on the '\0' that was probably meant to end the string which `allocator` makes. Empty if there is none.
std::string note_on_terminator(const Machine& machine, const Findings& findings, std::int32_t allocator);

/// A cell for a message: `INT 3`.
std::string describe(Cell cell);

}  // namespace samvm::check
