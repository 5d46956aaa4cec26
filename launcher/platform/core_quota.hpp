// Linux's control groups, by which a container or a batch system gives a process only a share of the cores.
#pragma once

#include <optional>
#include <string>

namespace samvm::platform {

/// The whole cores that the process's quota is worth, and at least 1. Nothing if it has none. `root` is the folder
/// that holds `proc` and `sys`.
std::optional<unsigned> core_quota(const std::string& root);

}  // namespace samvm::platform
