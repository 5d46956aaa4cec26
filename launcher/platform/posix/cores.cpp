#include "platform/cores.hpp"

#include <algorithm>
#include <thread>

#include "platform/core_quota.hpp"

#if defined(__linux__)
#include <sched.h>
#endif

namespace samvm::platform {

unsigned usable_cores() {
  unsigned cores = std::max(std::thread::hardware_concurrency(), 1U);
#if defined(__linux__)
  cpu_set_t allowed{};
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    cores = static_cast<unsigned>(CPU_COUNT(&allowed));
  }
#endif
  return std::min(cores, core_quota("/").value_or(cores));
}

}  // namespace samvm::platform
