#include "support/suggest.hpp"

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace samvm::support {
namespace {

/// Longer names are not compared, since the work grows with the square of their length.
constexpr std::size_t longest_name = 63;

/// The number of insertions, deletions, changes and swaps of neighbours that turn one text into the other.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::array<std::array<std::size_t, longest_name + 1>, 3> rows{};
  for (std::size_t row = 0; row <= from.size(); ++row) {
    auto& current = rows[row % 3];
    const auto& above = rows[(row + 2) % 3];
    for (std::size_t column = 0; column <= to.size(); ++column) {
      if (row == 0 || column == 0) {
        current[column] = row + column;
        continue;
      }
      const std::size_t change = from[row - 1] == to[column - 1] ? 0 : 1;
      current[column] = std::min({above[column] + 1, current[column - 1] + 1, above[column - 1] + change});
      if (row > 1 && column > 1 && from[row - 1] == to[column - 2] && from[row - 2] == to[column - 1]) {
        current[column] = std::min(current[column], rows[(row + 1) % 3][column - 2] + 1);
      }
    }
  }
  return rows[from.size() % 3][to.size()];
}

}  // namespace

std::string nearest(std::string_view typed, const std::vector<std::string>& candidates) {
  const std::string wanted = ascii_lower(typed);
  std::size_t to_beat = std::max<std::size_t>(1, (wanted.size() + 1) / 3) + 1;
  std::string best;
  for (const std::string& candidate : candidates) {
    const auto [shorter, longer] = std::minmax({wanted.size(), candidate.size()});
    if (longer > longest_name || longer - shorter >= to_beat) {
      continue;
    }
    const std::size_t distance = edit_distance(wanted, ascii_lower(candidate));
    if (distance < to_beat) {
      to_beat = distance;
      best = candidate;
    }
  }
  return best;
}

std::string likely_meant(std::string_view typed, const std::vector<std::string>& candidates) {
  std::string best = nearest(typed, candidates);
  const auto begun = std::ranges::find_if(candidates, [wanted = ascii_lower(typed)](const std::string& candidate) {
    return wanted.size() >= 4 && candidate.size() <= longest_name && ascii_lower(candidate).starts_with(wanted);
  });
  if (best.empty() && begun != candidates.end()) {
    best = *begun;
  }
  return best;
}

std::string did_you_mean(std::string_view typed, const std::vector<std::string>& candidates) {
  const std::string best = likely_meant(typed, candidates);
  return best.empty() ? "" : "; did you mean " + quote(best) + "?";
}

std::string list_of(const std::vector<std::string>& names, std::string_view conjunction) {
  std::string text;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (index > 0) {
      text += index + 1 < names.size() ? ", " : " " + std::string(conjunction) + " ";
    }
    text += names[index];
  }
  return text;
}

}  // namespace samvm::support
