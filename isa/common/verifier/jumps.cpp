#include "common/verifier/jumps.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "common/verifier/functions.hpp"
#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::check {
namespace {

using Does = Operation::Does;

class JumpJudge {
 public:
  JumpJudge(const Code& code, const std::vector<bool>& is_reached, const Findings& findings)
      : code_(&code), is_reached_(&is_reached), findings_(&findings) {
    for (Index index = 0; index < code.size(); ++index) {
      if ((code.does(index, Does::jumps) || code.does(index, Does::branches)) &&
          is_reached[static_cast<std::size_t>(index)]) {
        jumps_to_[code[index].target].push_back(index);
      }
    }
  }

  /// A label that nothing uses is common and harmless. It is a sign only where a jump is plainly wanted.
  [[nodiscard]] std::optional<Flaw> judge_label(Index label) const {
    if (!code_->arrivals_at(label).is_unused_label() || !is_generated(label) || label == 0) {
      return std::nullopt;
    }
    if (!reached(label)) {
      return cut_off(label);
    }
    if (std::optional<Flaw> flaw = loop_without_its_jump(label)) {
      return flaw;
    }
    return branch_without_its_jump(label);
  }

 private:
  [[nodiscard]] bool reached(Index index) const {
    return index >= 0 && index < code_->size() && (*is_reached_)[static_cast<std::size_t>(index)];
  }
  [[nodiscard]] std::string name_at(Index index) const { return findings_->function_name((*code_)[index].place); }
  [[nodiscard]] std::string cite(Index index) const { return findings_->cite((*code_)[index].place); }
  [[nodiscard]] std::string line(Index index) const { return findings_->line((*code_)[index].place); }

  /// A compiler numbers its labels, and makes one only to jump to it. A person also names parts of a program.
  [[nodiscard]] bool is_generated(Index label) const {
    return name_at(label).find_first_of("0123456789") != std::string::npos;
  }

  /// The jumps to the nearest labels before and after this one, any of which may have been meant for it.
  [[nodiscard]] std::vector<std::string> notes_on_neighbours(Index label) const {
    constexpr std::size_t most_cited = 3;
    std::vector<std::string> cited;
    const auto after = jumps_to_.upper_bound(label);
    for (const auto& neighbour : {after, after == jumps_to_.begin() ? jumps_to_.end() : std::prev(after)}) {
      if (neighbour != jumps_to_.end()) {
        // Where several jumps share a label, one of the two that are nearest to the unused label is the stray.
        std::vector<Index> nearest(std::min<std::size_t>(neighbour->second.size(), 2));
        std::partial_sort_copy(neighbour->second.begin(), neighbour->second.end(), nearest.begin(), nearest.end(),
                               [&](Index one, Index other) { return std::abs(one - label) < std::abs(other - label); });
        for (const Index jump : nearest) {
          cited.insert(nearest.size() > 1 ? cited.begin() : cited.end(), cite(jump));
        }
      }
    }
    cited.resize(std::min(cited.size(), most_cited));
    for (std::string& each : cited) {
      each = fmt::format("is {} meant to go to {}?", each, name_at(label));
    }
    return cited;
  }

  /// Code that follows a jump, and that nothing leads to.
  [[nodiscard]] std::optional<Flaw> cut_off(Index label) const {
    Index before = label - 1;
    for (int count = 0; count < 4 && !reached(before) && code_->does(before, Does::jumps); ++count) {
      --before;
    }
    // Code that goes back to the label's own function is no function that merely goes unused.
    if (!reached(before) || !code_->does(before, Does::jumps) || code_->does(label, Does::jumps) ||
        leads_to_return(*code_, label) || !rejoins(label)) {
      return std::nullopt;
    }
    return Flaw{Mistake::wrong_jump, label,
                fmt::format("nothing jumps to {}, so the code there never runs", name_at(label)),
                notes_on_neighbours(label)};
  }

  [[nodiscard]] bool rejoins(Index label) const {
    constexpr int furthest = 2000;
    for (Index next = label; next < label + furthest && next < code_->size(); ++next) {
      if (reached(next) || (code_->does(next, Does::jumps) && reached((*code_)[next].target))) {
        return !code_->arrivals_at(next).is_called;
      }
      if (code_->does(next, Does::returns) || code_->does(next, Does::halts)) {
        break;
      }
    }
    return false;
  }

  /// The label starts a test that jumps forward out of a loop, but nothing comes back to it.
  [[nodiscard]] std::optional<Flaw> loop_without_its_jump(Index label) const {
    const std::string name = support::ascii_lower(name_at(label));
    // Without such a name it could as well be the label of an `if`.
    if (name.find("loop") == std::string::npos && name.find("while") == std::string::npos) {
      return std::nullopt;
    }
    constexpr int longest_test = 64;
    Index test = label;
    while (test < label + longest_test && !code_->does(test, Does::branches) && code_->goes_on(test) &&
           !code_->arrivals_at(test + 1).has_label) {
      ++test;
    }
    const Index exit = (*code_)[test].target;
    const bool is_an_end = name.find("end") != std::string::npos || name.find("done") != std::string::npos ||
                           name.find("exit") != std::string::npos || name.find("after") != std::string::npos;
    if (!code_->does(test, Does::branches) || exit <= test || is_an_end) {
      return std::nullopt;
    }
    Flaw flaw{Mistake::wrong_jump,
              exit - 1,
              fmt::format("nothing jumps back to {} at {}, so that loop never repeats", name_at(label), line(label)),
              {"the loop's last instruction is here, and it is left by " + cite(test)}};
    return flaw;
  }

  /// The label ends the second of two branches, and the first runs into the second and does not jump here.
  [[nodiscard]] std::optional<Flaw> branch_without_its_jump(Index label) const {
    if (leads_to_return(*code_, label) || leads_to_return(*code_, label + 1) || !code_->goes_on(label - 1) ||
        code_->does(label - 1, Does::branches)) {
      return std::nullopt;
    }
    constexpr int most_labels = 8;
    auto second = jumps_to_.lower_bound(label);
    for (int count = 0; count < most_labels && second != jumps_to_.begin(); ++count) {
      --second;
      const Index branch = second->second.front();
      const bool is_run_into = reached(second->first - 1) && code_->goes_on(second->first - 1);
      if (code_->does(branch, Does::branches) && branch < second->first && is_run_into &&
          have_one_number(second->first, label)) {
        return Flaw{
            Mistake::wrong_jump,
            second->first - 1,
            fmt::format("this branch runs on into the other one, at {}", name_at(second->first)),
            {fmt::format("is a jump to {} at {} missing here? nothing jumps there", name_at(label), line(label))}};
      }
    }
    return std::nullopt;
  }

  /// The labels of one `if` have the same number, or numbers that follow each other.
  [[nodiscard]] bool have_one_number(Index one, Index other) const {
    const auto number_of = [&](Index label) {
      const std::string name = name_at(label);
      const std::size_t end = name.find_last_of("0123456789") + 1;
      const std::size_t start = end == 0 ? 0 : name.find_last_not_of("0123456789", end - 1) + 1;
      return support::parse_int32(name.substr(start, end - start));
    };
    const auto first = number_of(one);
    const auto second = number_of(other);
    return first && second && std::abs(*first - *second) <= 1;
  }

  const Code* code_;
  const std::vector<bool>* is_reached_;
  const Findings* findings_;
  std::map<Index, std::vector<Index>> jumps_to_;
};

}  // namespace

std::vector<Flaw> find_wrong_jumps(const Code& code, const std::vector<bool>& is_reached, const Findings& findings) {
  constexpr std::size_t most_flaws = 10;
  const JumpJudge judge(code, is_reached, findings);
  std::vector<Flaw> flaws;
  for (Index index = 0; index < code.size() && flaws.size() < most_flaws; ++index) {
    if (std::optional<Flaw> flaw = judge.judge_label(index)) {
      flaws.push_back(std::move(*flaw));
    }
  }
  return flaws;
}

}  // namespace samvm::check
