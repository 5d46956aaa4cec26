#include "running/stack_trace.hpp"

#include <utility>

#include "running/quiet_run.hpp"

namespace samvm::workbench {
namespace {

/// A fault is worth the second that this many ordinary steps take. An infinite loop always runs to its limit, so it
/// gets only the hundredth of a second that nobody notices.
constexpr std::uint64_t most_steps_to_a_fault = 500'000'000;
constexpr std::uint64_t most_steps_to_a_limit = 5'000'000;
constexpr std::chrono::seconds longest_replay(3);

}  // namespace

std::optional<Diagnostic> error_with_stack_trace(const Machine& first, std::shared_ptr<const Program> program,
                                                 const Transcript& transcript, const Host& host) {
  const std::uint64_t steps = first.processor().progress().steps;
  const std::uint64_t most_steps = first.status() == Status::fault ? most_steps_to_a_fault : most_steps_to_a_limit;
  if (!first.error() || was_stopped_by_the_clock(first) || steps > most_steps) {
    return first.error();
  }
  const std::unique_ptr<QuietRun> second = QuietRun::prepare(first.blueprint(), std::move(program), transcript, host);
  if (!second || second->machine().track_calls() == nullptr || !second->run(steps + 1, longest_replay)) {
    return first.error();
  }
  const Machine& repeated = second->machine();
  const bool ends_alike = repeated.error() && repeated.error()->message == first.error()->message &&
                          repeated.processor().progress().steps == steps;
  return ends_alike ? repeated.error() : first.error();
}

}  // namespace samvm::workbench
