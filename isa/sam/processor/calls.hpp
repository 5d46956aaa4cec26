// What SaM's instructions mean for the call stack. A plain run tracks no calls, so that it pays nothing for them.
#pragma once

#include <vector>

#include "processor/state.hpp"

namespace samvm::sam {

/// True for a statement that may start or end a call: a call, a computed jump, or one that may cut the stack back.
bool affects_calls(const Program& program, const Statement& statement);

/// Ends the calls whose return addresses are at or above `sp`, unless the innermost has moved its own to the top.
void unwind_calls(State& state, std::int32_t sp);

/// Does the work of record_calls() for all but the usual calls and returns.
void record_unusual_calls(State& state, Flow flow, std::int32_t site, std::int32_t target);

/// Follows an instruction at `site` that affects_calls(), and has just run alone. `target` may be detail::no_jump.
SAMVM_INLINE void record_calls(State& state, Flow flow, std::int32_t site, std::int32_t target) {
  const auto sp = static_cast<std::int32_t>(state.sp);
  const bool has_jumped = target != detail::no_jump;
  if (has_jumped && flow == Flow::returns) {
    state.calls.leave(site, target, sp);
  } else if (has_jumped && flow == Flow::calls && sp > 0 && state.memory->cells()[sp - 1] == Cell::code(site + 1)) {
    state.calls.enter(site, target, site + 1, sp - 1, static_cast<std::int32_t>(state.fbr));
  } else if (flow == Flow::calls || state.calls.innermost().slot >= sp) {
    record_unusual_calls(state, flow, site, target);
  }
}

/// For a run that was not tracked, enters a call for each return address on the stack. It misses any call whose
/// return address was overwritten.
void guess_calls(const State& state, const Program& program, std::int32_t position, CallStack& calls);

/// The frames of these calls. Each begins at its saved FBR, if that is under its return address.
std::vector<Frame> frames_of(const State& state, const Program& program, std::int32_t position, const CallStack& calls);

}  // namespace samvm::sam
