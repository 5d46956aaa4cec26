#include "values.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::check {

void report_mistyped(Findings& findings, std::int32_t place, Cell cell, Tag tag, Use use) {
  if (!tag.is_written() || !findings.wanted(Mistake::wrong_type, place)) {
    return;
  }
  const bool needs_float = use == Use::real;
  const std::string taken_as = to_text(Cell(needs_float ? Type::real : Type::integer, cell.as_int()));
  findings.report_in_calls(Mistake::wrong_type, place,
                           fmt::format("{} uses {} as {}", findings.spell(place), describe(cell),
                                       needs_float           ? "a float"
                                       : use == Use::address ? "an address"
                                                             : "an integer"),
                           {fmt::format("nothing converts it, so its bits are read as {}; {}", taken_as,
                                        needs_float ? "use ITOF first, or the instruction for integers"
                                                    : "use FTOI first, or the instruction for floats")});
}

std::string note_on_terminator(const Machine& machine, const Findings& findings, std::int32_t allocator) {
  constexpr std::int32_t furthest = 200;
  for (std::int32_t place = allocator + 1; place < allocator + furthest; ++place) {
    const Statement* statement = machine.program().statement_at(place);
    if (statement == nullptr || statement->instruction->flow == Flow::returns) {
      break;
    }
    if (statement->instruction->operands == std::vector{OperandKind::character} && statement->operand == 0) {
      return fmt::format("if {} is meant to end a string, it is not stored in this cell", findings.cite(place));
    }
  }
  return "";
}

std::string describe(Cell cell) {
  const std::string text = to_text(cell);
  return fmt::format("{} {}", type_name(cell.type()), cell.type() == Type::character ? support::quote(text) : text);
}

}  // namespace samvm::check
