// The options that attach an observer plugin to a run.
#pragma once

#include <vector>

#include "common/command.hpp"
#include "samvm/blueprint.hpp"

namespace samvm::launcher {

/// The views' options; then `more`.
std::vector<Option> view_options(const std::vector<Option>& more = {});

/// Adds the observer of each view that the arguments ask for.
void add_views(const Arguments& arguments, MachineRequest& request);

}  // namespace samvm::launcher
