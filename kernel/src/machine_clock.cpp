// How a Machine keeps to its limits on steps and time, and hears Ctrl-C, without slowing a run.

#include <algorithm>
#include <utility>

#include "src/blueprint_parts.hpp"
#include "src/machine_run.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm {
namespace {

/// Cells of work between looks at the clock: well under a millisecond's worth.
constexpr std::uint64_t work_between_checks = std::uint64_t{1} << 16U;

/// A processor gets its budget in slices, between which the clock is watched. They grow while steps are quick, since
/// ending one exactly takes some slow steps, and shrink when steps are slow.
constexpr std::uint64_t longest_slice = std::uint64_t{1} << 20U;
constexpr std::chrono::milliseconds slice_time(5);

/// Quick steps say nothing of the next ones. Shipped code calls spend() when a step is slow, and a plugin's
/// instructions call pace(). Observers, and processors and kinds of definition from elsewhere, need do neither.
constexpr std::uint64_t longest_slice_of_unknown_cost = 512;

/// For pace(). One look in this many turns costs too little to measure.
constexpr std::uint16_t most_turns_between_looks = 255;
constexpr std::chrono::milliseconds time_between_looks(2);

}  // namespace

void Machine::advance(std::uint64_t budget) {
  Run& run = *run_;
  const Progress& progress = run.processor->progress();
  const std::uint64_t pause_at = budget < unlimited - progress.steps ? progress.steps + budget : unlimited;
  const bool knows_costs = !run.memory.watched() && blueprint_.parts_->reports_slow_steps;
  const std::uint64_t longest = knows_costs ? longest_slice : longest_slice_of_unknown_cost;
  Run::Clock::time_point slice_began_at = run.resumed_at;
  while (!progress.halted && progress.steps < pause_at) {
    if (progress.steps >= run.step_limit) {
      const std::string steps = support::count_of(static_cast<std::int64_t>(progress.steps), "step");
      throw LimitReached("steps", "the program was still running after " + steps,
                         {"if this is not an infinite loop, raise limits.steps (--max-steps)"});
    }
    run.slice = std::clamp<std::uint64_t>(run.slice, 1, longest);
    const std::uint64_t first_step = progress.steps;
    run_slice(std::min({run.slice, pause_at - first_step, run.step_limit - first_step}));
    if (progress.halted || is_at_breakpoint()) {
      return;
    }
    const Run::Clock::time_point now = Run::Clock::now();
    const bool was_quick = now - std::exchange(slice_began_at, now) < slice_time;
    run.slice = was_quick ? run.slice * 4 : run.slice / 4;
    const bool is_overdue = now - run.checked_at > slice_time;
    spend(is_overdue ? work_between_checks : progress.steps - first_step);
  }
}

void Machine::set_pace(std::size_t kind) {
  const Run::Clock::time_point now = Run::Clock::now();
  const bool was_quick = now - std::exchange(run_->looked_at.at(kind), now) < time_between_looks;
  std::uint16_t& turns = run_->turns_between_looks.at(kind);
  turns = was_quick ? std::min<std::uint16_t>(2 * turns + 1, most_turns_between_looks) : turns / 4;
  turns_left_.at(kind) = turns;
  // Front ends reach the device and the heap between runs too, and expect no exception there.
  if (run_->is_running && now - run_->checked_at > slice_time) {
    check_clock();
  }
}

void Machine::spend(std::uint64_t work) {
  run_->unchecked_work += work;
  if (run_->unchecked_work >= work_between_checks) {
    run_->unchecked_work = 0;
    check_clock();
  }
}

void Machine::check_clock() {
  run_->checked_at = Run::Clock::now();
  if (terminal_->interrupted()) {
    throw LimitReached("interrupted", "the run was interrupted here");
  }
  if (run_->time_limit == unlimited) {
    return;
  }
  const auto elapsed = run_->time_before + (run_->checked_at - run_->resumed_at);
  if (std::chrono::duration<double, std::milli>(elapsed).count() > static_cast<double>(run_->time_limit)) {
    throw LimitReached("time", fmt::format("the program was still running after {} ms", run_->time_limit),
                       {"if this is not an infinite loop, raise limits.time (--timeout)"});
  }
}

}  // namespace samvm
