#include "platform/cores.hpp"

#include <algorithm>
#include <bit>

#include "platform/windows/system.hpp"

namespace samvm::platform {

unsigned usable_cores() {
  DWORD_PTR allowed = 0;
  DWORD_PTR all = 0;
  GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
  // There is no mask for a process that spans several groups of processors.
  return allowed != 0 ? std::popcount(allowed) : std::max<DWORD>(GetActiveProcessorCount(ALL_PROCESSOR_GROUPS), 1);
}

}  // namespace samvm::platform
