// Measures how much of a heap is live, without disturbing it and whatever its policy.
#pragma once

#include <cstdint>

#include "samvm/machine.hpp"

namespace samvm::workbench {

/// The cells of the objects that the stack and the frame base lead to. The machine has a heap, and is between steps.
std::int64_t count_live_cells(const Machine& machine);

}  // namespace samvm::workbench
