#include "debugging/replay.hpp"

#include <algorithm>

#include "debugging/call_stack.hpp"

namespace samvm::debugger {
namespace {

using Clock = std::chrono::steady_clock;

/// A few thousand lines: more than anyone scrolls through, and little enough to send with every step.
constexpr std::size_t console_bytes = 32768;

}  // namespace

std::uint64_t step_of(const Machine& machine) {
  const Progress& progress = machine.processor().progress();
  return progress.steps + (machine.error() && !progress.halted ? 1 : 0);
}

Replay::Replay(const workbench::Host& host, const Blueprint& blueprint, std::shared_ptr<const Program> program,
               const TypedInput& input)
    : transcript_(console_bytes),
      replay_terminal_(host, input, ReplayTerminal::Saving::unless_replayed),
      echoing_terminal_(replay_terminal_, transcript_),
      machine_(blueprint, std::move(program), echoing_terminal_),
      watcher_(machine_),
      objects_(machine_) {
  start_tracking_calls(machine_);
}

void Replay::rewind() {
  transcript_.clear();
  replay_terminal_.rewind();
  objects_.forget();
  watcher_.leave();
  machine_.reset();
  wants_input_ = false;
  half_done_ = false;
  watched_last_ = false;
}

void Replay::use_breakpoints(const std::vector<std::int32_t>& addresses) {
  if (addresses != breakpoints_) {
    breakpoints_ = addresses;
    machine_.set_breakpoints(addresses);
  }
}

bool Replay::is_at(const std::vector<std::int32_t>& breakpoints) const {
  return can_go_on() && std::ranges::binary_search(breakpoints, machine_.processor().progress().position);
}

/// Whatever is thrown through a run leaves an instruction half done.
template <class Work>
void Replay::run_machine(Work work) {
  half_done_ = true;
  try {
    work();
    half_done_ = false;
  } catch (const InputWanted&) {
    wants_input_ = true;
  }
}

bool Replay::go_to(std::uint64_t target, Deadline deadline) {
  if (half_done_ || step() > target) {
    use_breakpoints({});
    rewind();
  }
  run_until({}, target, deadline);
  return step() == target || !can_go_on();
}

Stop Replay::run_until(const Stops& stops, std::uint64_t last, Deadline deadline) {
  // A step may take a nanosecond or, with a large collection, milliseconds, so the stride is found by trying.
  std::uint64_t stride = 16;
  for (auto began = Clock::now(); can_go_on() && step() < last;) {
    const bool is_watched = stops.need_each_step() || step() < stops.watched_up_to;
    if (is_watched) {
      if (const Stop stop = take_step(stops); stop != Stop::none) {
        return stop;
      }
    } else {
      use_breakpoints(stops.breakpoints);
      watcher_.leave();
      watched_last_ = false;
      run_machine([&] { machine_.run(std::min(stride, last - step())); });
      if (is_at(stops.breakpoints)) {
        return Stop::breakpoint;
      }
    }
    const auto now = Clock::now();
    if (now >= deadline) {
      break;
    }
    const bool was_quick = now - std::exchange(began, now) < std::chrono::milliseconds(1);
    if (!is_watched && was_quick) {
      stride *= 2;
    } else if (!is_watched && stride > 1) {
      stride /= 2;
    }
  }
  return Stop::none;
}

Stop Replay::take_step(const Stops& stops) {
  const Cell* cells = machine_.memory().cells();
  watched_cells_.clear();
  for (const std::int32_t address : stops.watches) {
    watched_cells_.push_back(cells[address]);
  }
  const Cell written_before = stops.written ? cells[*stops.written] : Cell();
  const std::size_t warnings_before = machine_.warnings().size();

  run_machine([&] { watcher_.step(); });
  watched_last_ = !wants_input_;
  if (wants_input_) {
    return Stop::none;
  }

  // A collector's writes are not among a step's accesses, so values are compared too.
  const StepChanges& changes = watcher_.changes();
  if (stops.written &&
      (cells[*stops.written] != written_before || std::ranges::binary_search(changes.written, *stops.written))) {
    return Stop::write;
  }
  if (stops.collection && changes.collection) {
    return Stop::collection;
  }
  if (stops.warning && warnings_before <= *stops.warning && *stops.warning < machine_.warnings().size()) {
    return Stop::warning;
  }
  for (std::size_t index = 0; index < watched_cells_.size(); ++index) {
    if (cells[stops.watches[index]] != watched_cells_[index]) {
      return Stop::watch;
    }
  }
  return is_at(stops.breakpoints) ? Stop::breakpoint : Stop::none;
}

}  // namespace samvm::debugger
