#include "debugging/navigator.hpp"

#include <algorithm>

#include "debugging/call_stack.hpp"

namespace samvm::debugger {
namespace {

/// What is looked for is usually recent, and looking is slower than replaying, so a search backwards tries the latest
/// steps first, and then ever longer stretches before them.
constexpr std::uint64_t first_stretch = 50'000;
constexpr std::uint64_t stretch_growth = 16;

/// True if a step over that has come from one address to another has more of its line to run.
bool is_later_on_line(const Program& program, std::int32_t from, std::int32_t to) {
  const Statement* first = program.statement_at(from);
  const Statement* second = program.statement_at(to);
  return first != nullptr && second != nullptr && to > from && first->source == second->source &&
         first->line == second->line;
}

/// A call in start-up code is the whole run, which nobody means to step over.
bool is_start_up(const Program& program, std::int32_t address) {
  const Statement* statement = program.statement_at(address);
  return statement != nullptr && statement->is_start_up;
}

/// The stops, with a breakpoint after each call in progress. Nothing if a call is not among the statements.
std::optional<Stops> with_returns(Stops stops, const std::vector<Frame>& frames, const Program& program) {
  for (std::size_t index = 1; index < frames.size(); ++index) {
    const Statement* call = program.statement_at(frames[index].position);
    if (call == nullptr || call == &program.statements.back()) {
      return std::nullopt;
    }
    stops.breakpoints.push_back((call + 1)->address);
  }
  std::ranges::sort(stops.breakpoints);
  stops.breakpoints.erase(std::unique(stops.breakpoints.begin(), stops.breakpoints.end()), stops.breakpoints.end());
  return stops;
}

}  // namespace

void Navigator::begin(Move move) {
  move_ = std::move(move);
  waiting_move_ = {};
  stop_ = Stop::none;
  waiting_.reset();
}

void Navigator::seek(std::uint64_t step) {
  begin({});
  now_ = step;
}

void Navigator::run(Stops stops, std::uint64_t last) { begin(Forward{std::move(stops), last}); }

void Navigator::step_over(Stops stops) { begin(Stepping{std::move(stops), false}); }

void Navigator::step_out(Stops stops) { begin(Stepping{std::move(stops), true}); }

void Navigator::run_back(Stops stops, std::uint64_t last, std::uint64_t otherwise) {
  const bool can_stop = stops.need_each_step() || !stops.breakpoints.empty();
  const std::uint64_t end = can_stop ? last : 0;
  begin(Backward{std::move(stops), end - std::min(end, first_stretch), end, otherwise});
}

void Navigator::pause() {
  // Only a watched step has changes to show. Watching the next is immediate; watching the last means a replay.
  const bool goes_forwards = std::holds_alternative<Forward>(move_) || std::holds_alternative<Stepping>(move_);
  seek(goes_forwards && is_showable() && !is_ready() ? now_ + 1 : now_);
}

void Navigator::input_arrived() {
  if (!waiting_) {
    return;
  }
  if (std::holds_alternative<std::monostate>(waiting_move_)) {
    seek(goal_);
  } else {
    begin(std::move(waiting_move_));
  }
}

void Navigator::forget_future() {
  seek(now_);
  furthest_ = now_;
}

void Navigator::finish(Stop stop) {
  move_ = {};
  stop_ = stop;
}

/// Called whenever the machine has gone forwards.
void Navigator::take_machine_step_as_present() {
  if (replay_.wants_input()) {
    waiting_ = replay_.transcript();
    goal_ = now_;
    waiting_move_ = std::exchange(move_, {});
  }
  now_ = replay_.step();
  furthest_ = std::max(furthest_, now_);
}

/// Brings the machine to a step that is not after the present. False if the time ran out or the run does not get there.
bool Navigator::catch_up(std::uint64_t step, Deadline deadline) {
  if (!replay_.go_to(step, deadline)) {
    return false;
  }
  if (replay_.step() < step) {
    take_machine_step_as_present();
    finish(Stop::none);
    return false;
  }
  return true;
}

bool Navigator::is_ready() const {
  return is_showable() && (now_ == 0 || replay_.changes() != nullptr || !replay_.can_go_on());
}

/// The last step before the present is taken watched, so that its changes can be shown.
void Navigator::replay_to_present(Deadline deadline) {
  if (now_ == 0) {
    replay_.go_to(0, deadline);
  } else if (catch_up(now_ - 1, deadline)) {
    if (replay_.can_go_on()) {
      replay_.take_step();
    }
    take_machine_step_as_present();
  }
}

void Navigator::go_on(const Forward& move, Deadline deadline) {
  if (!catch_up(now_, deadline)) {
    return;
  }
  const Stop stop = replay_.run_until(move.stops, move.last, deadline);
  const bool has_arrived = replay_.step() >= move.last;
  take_machine_step_as_present();
  if (stop != Stop::none || !replay_.can_go_on() || has_arrived) {
    finish(stop);
  }
}

void Navigator::go_on(Stepping& move, Deadline deadline) {
  if (!catch_up(now_, deadline)) {
    return;
  }
  const Machine& machine = replay_.machine();
  const std::size_t depth = call_depth(machine);
  const std::int32_t position = machine.processor().progress().position;
  if (!move.begun) {
    move.depth = depth - (move.out ? 1 : 0);
  }
  Stop stop = Stop::none;
  const bool has_started_up = !move.out && move.depth == 1 && is_start_up(machine.program(), move.position);
  if (depth > move.depth && !has_started_up) {
    if (move.returns.breakpoints.empty()) {
      move.returns = with_returns(move.stops, call_stack(machine), machine.program()).value_or(Stops());
    }
    stop = move.returns.breakpoints.empty() ? replay_.take_step(move.stops)
                                            : replay_.run_until(move.returns, Machine::unlimited, deadline);
    const std::int32_t reached = machine.processor().progress().position;
    if (stop == Stop::breakpoint && !std::ranges::binary_search(move.stops.breakpoints, reached)) {
      stop = Stop::none;
    }
  } else if (!move.begun ||
             (!move.out && depth == move.depth && is_later_on_line(machine.program(), move.position, position))) {
    move.returns = {};
    stop = replay_.take_step(move.stops);
    if (!replay_.wants_input()) {
      move.position = position;
    }
  } else {
    finish(Stop::none);
    return;
  }
  move.begun = move.begun || move.out || !replay_.wants_input();
  take_machine_step_as_present();
  if (stop != Stop::none || !replay_.can_go_on()) {
    finish(stop);
  }
}

void Navigator::go_on(Backward& move, Deadline deadline) {
  if (move.begin < move.end) {
    if (!move.searching && !catch_up(move.begin, deadline)) {
      return;
    }
    move.searching = true;
    if (const Stop stop = replay_.run_until(move.stops, move.end, deadline); stop != Stop::none) {
      move.found = replay_.step();
      move.kind = stop;
    }
    if (replay_.step() < move.end && replay_.can_go_on()) {
      return;
    }
  }
  if (move.found > 0) {
    now_ = move.found;
    finish(move.kind);
  } else if (move.begin == 0) {
    now_ = move.otherwise;
    finish(Stop::nothing_found);
  } else {
    const std::uint64_t stretch = (move.end - move.begin) * stretch_growth;
    move.end = move.begin;
    move.begin -= std::min(move.begin, stretch);
    move.searching = false;
  }
}

void Navigator::work(Deadline deadline) {
  while (activity() != Activity::idle) {
    const bool was_running = activity() == Activity::running;
    if (auto* forward = std::get_if<Forward>(&move_)) {
      go_on(*forward, deadline);
    } else if (auto* stepping = std::get_if<Stepping>(&move_)) {
      go_on(*stepping, deadline);
    } else if (auto* backward = std::get_if<Backward>(&move_)) {
      go_on(*backward, deadline);
    } else {
      replay_to_present(deadline);
    }
    // An arrival is shown at once. Its changes need a replay, which can follow.
    const bool has_arrived = was_running && activity() == Activity::seeking && is_showable();
    if (has_arrived || std::chrono::steady_clock::now() >= deadline) {
      return;
    }
  }
}

Activity Navigator::activity() const {
  if (!std::holds_alternative<std::monostate>(move_)) {
    return Activity::running;
  }
  return is_ready() ? Activity::idle : Activity::seeking;
}

}  // namespace samvm::debugger
