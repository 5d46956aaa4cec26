#include "platform/core_quota.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <fstream>

namespace samvm::platform {
namespace {

namespace fs = std::filesystem;

/// One group's own quota. The first version of control groups has it in two files, and the second in one.
std::optional<unsigned> quota_of(const fs::path& group) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) {
    return std::nullopt;
  }
  return static_cast<unsigned>(std::clamp<std::int64_t>(quota / period, 1, INT32_MAX));
}

}  // namespace

std::optional<unsigned> core_quota(const std::string& root) {
  std::optional<unsigned> least;
  std::ifstream groups(fs::path(root) / "proc/self/cgroup");
  // Each line reads NUMBER:CONTROLLERS:PATH. The second version names no controller.
  std::string number;
  std::string controllers;
  std::string path;
  while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') && std::getline(groups, path)) {
    if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos) {
      continue;
    }
    const fs::path top = fs::path(root) / "sys/fs/cgroup" / (controllers.empty() ? "" : "cpu");
    // Every group above it has a say too. Inside a container, the top one is the container's own.
    for (fs::path group = fs::path(path).relative_path();; group = group.parent_path()) {
      if (const std::optional<unsigned> quota = quota_of(top / group)) {
        least = std::min(*quota, least.value_or(*quota));
      }
      if (group.empty()) {
        break;
      }
    }
  }
  return least;
}

}  // namespace samvm::platform
