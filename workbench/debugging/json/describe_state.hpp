// The results of the debugger's commands, as JSON.
#pragma once

#include <string_view>

#include "debugging/json/describe.hpp"

namespace samvm::debugger {

Json describe(const State& state);
Json describe(const Slice& slice);

/// "running", "seeking", or an empty string.
std::string_view name_of(Activity activity);

}  // namespace samvm::debugger
