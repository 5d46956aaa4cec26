#include "debugging/replay.hpp"

#include <algorithm>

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

Replay::Replay(const Blueprint& blueprint, std::shared_ptr<const Program> program, const TypedInput& input)
    : transcript_(console_bytes),
      typist_(input),
      terminal_(typist_, transcript_),
      machine_(blueprint, std::move(program), terminal_),
      watcher_(machine_),
      objects_(machine_) {}

void Replay::rewind() {
  transcript_.clear();
  typist_.rewind();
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
void Replay::guarded(Work work) {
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

std::string_view Replay::run_until(const Stops& stops, std::uint64_t last, Deadline deadline) {
  // A step may take a nanosecond or, with a large collection, milliseconds, so the stride is found by trying.
  std::uint64_t stride = 16;
  for (auto began = Clock::now(); can_go_on() && step() < last;) {
    const bool is_watched = stops.need_each_step() || step() < stops.watched_up_to;
    if (is_watched) {
      if (const std::string_view stop = take_step(stops); !stop.empty()) {
        return stop;
      }
    } else {
      use_breakpoints(stops.breakpoints);
      watcher_.leave();
      watched_last_ = false;
      guarded([&] { machine_.run(std::min(stride, last - step())); });
      if (is_at(stops.breakpoints)) {
        return "breakpoint";
      }
    }
    const auto now = Clock::now();
    if (now >= deadline) {
      break;
    }
    const bool was_quick = now - std::exchange(began, now) < std::chrono::milliseconds(1);
    if (!is_watched) {
      stride = was_quick ? stride * 2 : std::max<std::uint64_t>(stride / 2, 1);
    }
  }
  return "";
}

std::string_view Replay::take_step(const Stops& stops) {
  const Cell* cells = machine_.memory().cells();
  watched_cells_.clear();
  for (const std::int32_t address : stops.watches) {
    watched_cells_.push_back(cells[address]);
  }
  const Cell written_before = stops.written ? cells[*stops.written] : Cell();
  const std::size_t warnings_before = machine_.warnings().size();

  guarded([&] { watcher_.step(); });
  watched_last_ = !wants_input_;
  if (wants_input_) {
    return "";
  }

  // A collector's writes are not among a step's accesses, so values are compared too.
  const StepChanges& changes = watcher_.changes();
  if (stops.written &&
      (cells[*stops.written] != written_before || std::ranges::binary_search(changes.written, *stops.written))) {
    return "write";
  }
  if (stops.collection && changes.collection) {
    return "collection";
  }
  if (stops.warning && warnings_before <= *stops.warning && *stops.warning < machine_.warnings().size()) {
    return "warning";
  }
  for (std::size_t index = 0; index < watched_cells_.size(); ++index) {
    if (cells[stops.watches[index]] != watched_cells_[index]) {
      return "watch";
    }
  }
  return is_at(stops.breakpoints) ? "breakpoint" : "";
}

}  // namespace samvm::debugger
