// The function that runs an instruction alone in a watched run. It is chosen once, so that each step is one call.
#pragma once

#include "processor/state.hpp"

namespace samvm::sam {

/// Runs the instruction of the core's slot. Returns its jump, or detail::no_jump.
using SingleRun = std::int32_t (*)(detail::Core& core, const Operand& operand);

/// If the instruction `is_tracked`, the function also records what it does to the calls in progress.
SingleRun single_run_for(const Instruction& instruction, bool is_tracked);

}  // namespace samvm::sam
