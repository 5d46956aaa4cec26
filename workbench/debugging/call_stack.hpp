// The one place where the debugger learns which calls are in progress.
#pragma once

#include <cstddef>
#include <vector>

#include "samvm/machine.hpp"

namespace samvm::debugger {

/// The calls in progress, innermost first, and then the outermost code. Never empty.
inline std::vector<Frame> call_stack(const Machine& machine) { return machine.processor().frames(); }

/// The size of call_stack().
inline std::size_t call_depth(const Machine& machine) { return call_stack(machine).size(); }

}  // namespace samvm::debugger
