// Words the chain of calls that led to a fault.
#pragma once

#include <string>
#include <vector>

#include "samvm/processor.hpp"

namespace samvm {

/// A line for each call, innermost first, with recursion folded. None if no call is in progress.
std::vector<std::string> describe_calls(const std::vector<Frame>& frames, const Program& program);

/// The named variables of the innermost call, with their values. Empty if the program names none.
std::string describe_variables(const std::vector<Frame>& frames, const Machine& machine);

}  // namespace samvm
