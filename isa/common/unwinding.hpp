// Tells a program that leaves functions with a jump from one that has only popped too much.
#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>

#include "samvm/calls.hpp"

namespace samvm::common {

/// True if a jump to `target`, made while return addresses are off the stack, goes out of the innermost function.
/// If it stays inside, the function has yet to return, and the student must see that it is the one at fault.
/// No machine marks where a function ends, so it is taken to end before any code of the function that would go on.
inline bool jumps_out_of_function(const CallStack& calls, std::int32_t target, std::int32_t stack_end) {
  const std::span<const CallStack::Call> all = calls.in_progress();
  const auto first_lost = std::ranges::lower_bound(all, stack_end, {}, &CallStack::Call::slot);
  if (first_lost == all.end()) {
    return false;
  }
  const std::int32_t entry = all.back().entry;
  const std::int32_t survivor_entry = first_lost == all.begin() ? 0 : std::prev(first_lost)->entry;
  const auto is_passed = [&](std::int32_t address) { return entry < address && address <= target; };
  return target < entry || (survivor_entry != entry && (is_passed(survivor_entry) || is_passed(first_lost->site)));
}

}  // namespace samvm::common
