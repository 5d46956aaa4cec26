#include "running/stack_trace.hpp"

#include <utility>

#include "running/quiet_run.hpp"

namespace samvm::workbench {
namespace {

/// This many ordinary steps take about a hundredth of a second, which nobody notices.
constexpr std::uint64_t most_steps_for_stack_trace = 5'000'000;

}  // namespace

std::optional<Diagnostic> error_with_stack_trace(const Machine& first, std::shared_ptr<const Program> program,
                                                 const Transcript& transcript, const Host& host) {
  const std::uint64_t steps = first.processor().progress().steps;
  if (!first.error() || was_stopped_by_the_clock(first) || steps > most_steps_for_stack_trace) {
    return first.error();
  }
  const std::unique_ptr<QuietRun> second = QuietRun::prepare(first.blueprint(), std::move(program), transcript, host);
  if (!second || second->machine().track_calls() == nullptr || !second->run(steps + 1)) {
    return first.error();
  }
  const Machine& repeated = second->machine();
  const bool ends_alike = repeated.error() && repeated.error()->message == first.error()->message &&
                          repeated.processor().progress().steps == steps;
  return ends_alike ? repeated.error() : first.error();
}

}  // namespace samvm::workbench
