// Changes that a front end makes to the machine that the user asked for.
#pragma once

#include <string>

#include "samvm/blueprint.hpp"

namespace samvm::workbench {

/// Adds an observer, by name, to those that the machine file lists.
void add_observer(const std::string& name, MachineRequest& request);

}  // namespace samvm::workbench
