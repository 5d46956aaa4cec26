// The one place where the debugger learns which calls are in progress.
#pragma once

#include <cstddef>
#include <vector>

#include "samvm/machine.hpp"

namespace samvm::debugger {

/// Call it before the first step. A function then stays in call_stack() whatever the program overwrites, and
/// call_depth() takes constant time. A processor that tracks no calls still answers both, from its stack.
inline void start_tracking_calls(Machine& machine) { machine.track_calls(); }

/// The calls in progress, innermost first, and then the outermost code. Never empty.
inline std::vector<Frame> call_stack(const Machine& machine) { return machine.processor().frames(); }

/// The size of call_stack().
inline std::size_t call_depth(const Machine& machine) { return machine.processor().call_depth() + 1; }

}  // namespace samvm::debugger
