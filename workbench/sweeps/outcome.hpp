// What one run of a sweep came to.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "samvm/diagnostic.hpp"
#include "samvm/heap.hpp"

namespace samvm::workbench {

struct Outcome {
  /// The status of a combination that the machine does not accept, such as a stack larger than the memory.
  static constexpr std::string_view invalid = "invalid";

  std::string_view status = {};  ///< As in a JSON report, or `invalid`. Empty if the run was not made.
  std::string result = {};       ///< Empty unless it halted.
  std::uint64_t steps = 0;
  std::uint64_t cost = 0;
  HeapStatistics heap = {};
  // Neither keeps its source, of which each run has a copy: the place is at the start of the message.
  std::optional<Diagnostic> error = {};
  std::vector<Diagnostic> warnings = {};  ///< The first of each kind.

  std::optional<std::int64_t> least = {};  ///< With --least, the value that this run had, if one was found.

  [[nodiscard]] bool halted() const { return status == "halted"; }
};

}  // namespace samvm::workbench
