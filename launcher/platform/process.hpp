// Runs a command that may hang, print without end or leave children behind.
#pragma once

#include "host/host.hpp"

namespace samvm::platform {

/// Host::run_command. The command's processes end even if samvm is killed. Any thread may call this.
/// Throws std::system_error if the operating system fails.
workbench::CommandResult run_process(const workbench::CommandRequest& request);

}  // namespace samvm::platform
