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

std::string describe(Cell cell) {
  const std::string text = to_text(cell);
  return fmt::format("{} {}", type_name(cell.type()), cell.type() == Type::character ? support::quote(text) : text);
}

}  // namespace samvm::check
