// The argument of --vary: a key, and the values that it takes in turn.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace samvm::workbench {

/// Far more than a plot or a table can show, and few enough for their rows to be held in memory.
inline constexpr std::size_t most_combinations = 100'000;

struct Variation {
  std::string key;
  std::vector<std::string> values = {};  ///< As they would be given to --set. Never empty.
  /// The indexes of the values to check beforehand: those of a list, and the ends and second value of a range.
  std::vector<std::size_t> to_check = {};
};

/// Reads `KEY=A,B,C`, where any item may be a range `FROM..TO:STEP`. Throws an Error.
Variation parse_variation(const std::string& text);

}  // namespace samvm::workbench
