#include "common/check/wording.hpp"

#include <cstdlib>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::check {

void report_unwritten(Findings& findings, std::int32_t place, Tag tag, std::string_view what) {
  if (!findings.wanted(Mistake::never_written, place)) {
    return;
  }
  std::vector<std::string> notes;
  if (tag.kind() != Tag::Kind::untouched) {
    if (tag.first() != Tag::none) {
      notes.push_back(fmt::format("the cell was made by {}", findings.cite(tag.first())));
    }
    if (tag.second() != Tag::none) {
      notes.push_back(fmt::format("it was read by {}, before anything was stored in it", findings.cite(tag.second())));
    }
    if (std::string note = findings.note_on_cell(tag.first(), tag.second()); !note.empty()) {
      notes.push_back(std::move(note));
    }
  }
  findings.report_in_calls(
      Mistake::never_written, place,
      fmt::format("uninitialised value: a never-written cell decides {}, in {}", what, findings.spell(place)),
      std::move(notes));
}

std::string explain_stray_return(const std::string& call, std::int32_t cells_above) {
  const std::string cells = support::count_of(std::abs(cells_above), "cell");
  std::string cause = "the return address was replaced";
  if (cells_above > 0) {
    cause = fmt::format("the function left {} on top of the return address", cells);
  } else if (cells_above < 0) {
    cause = fmt::format("the function popped {} too many", cells);
  }
  return fmt::format("if it is meant to return from {}, then {}", call, cause);
}

}  // namespace samvm::check
