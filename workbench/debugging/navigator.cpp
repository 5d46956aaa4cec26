#include "debugging/navigator.hpp"

#include <algorithm>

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

/// True for an instruction that a compiler added to start the program: it has no place in the source of its own, but
/// shares that of the first instruction. A call there is the whole run, which nobody means to step over.
bool is_start_up(const Program& program, std::int32_t address) {
  const Statement* statement = program.statement_at(address);
  if (statement == nullptr) {
    return false;
  }
  const Statement& first = program.statements.front();
  return statement != &first && statement->source == first.source && statement->line == first.line &&
         statement->column == first.column;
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

void Navigator::begin(Journey journey) {
  journey_ = std::move(journey);
  interrupted_ = {};
  reason_ = "";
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
  const bool goes_forwards = std::holds_alternative<Forward>(journey_) || std::holds_alternative<Stepping>(journey_);
  seek(goes_forwards && is_showable() && !is_settled() ? now_ + 1 : now_);
}

void Navigator::input_arrived() {
  if (!waiting_) {
    return;
  }
  if (std::holds_alternative<std::monostate>(interrupted_)) {
    seek(goal_);
  } else {
    begin(std::move(interrupted_));
  }
}

void Navigator::forget_future() {
  seek(now_);
  furthest_ = now_;
}

void Navigator::finish(std::string_view reason) {
  journey_ = {};
  reason_ = reason;
}

/// Makes the machine's step the present, after it has gone forwards.
void Navigator::moved() {
  if (replay_.wants_input()) {
    waiting_ = replay_.transcript();
    goal_ = now_;
    interrupted_ = std::exchange(journey_, {});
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
    moved();
    finish("");
    return false;
  }
  return true;
}

bool Navigator::is_settled() const {
  return is_showable() && (now_ == 0 || replay_.changes() != nullptr || !replay_.can_go_on());
}

/// The last step before the present is taken watched, so that its changes can be shown.
void Navigator::settle(Deadline deadline) {
  if (now_ == 0) {
    replay_.go_to(0, deadline);
  } else if (catch_up(now_ - 1, deadline)) {
    if (replay_.can_go_on()) {
      replay_.take_step();
    }
    moved();
  }
}

void Navigator::go_on(const Forward& journey, Deadline deadline) {
  if (!catch_up(now_, deadline)) {
    return;
  }
  const std::string_view stop = replay_.run_until(journey.stops, journey.last, deadline);
  const bool has_arrived = replay_.step() >= journey.last;
  moved();
  if (!stop.empty() || !replay_.can_go_on() || has_arrived) {
    finish(stop);
  }
}

void Navigator::go_on(Stepping& journey, Deadline deadline) {
  if (!catch_up(now_, deadline)) {
    return;
  }
  const Machine& machine = replay_.machine();
  const std::vector<Frame> frames = machine.processor().frames();
  const std::int32_t position = machine.processor().progress().position;
  if (!journey.begun) {
    journey.depth = frames.size() - (journey.out ? 1 : 0);
  }
  std::string_view stop;
  const bool has_started_up = !journey.out && journey.depth == 1 && is_start_up(machine.program(), journey.position);
  if (frames.size() > journey.depth && !has_started_up) {
    if (journey.returns.breakpoints.empty()) {
      journey.returns = with_returns(journey.stops, frames, machine.program()).value_or(Stops());
    }
    stop = journey.returns.breakpoints.empty() ? replay_.take_step(journey.stops)
                                               : replay_.run_until(journey.returns, Machine::unlimited, deadline);
    const std::int32_t reached = machine.processor().progress().position;
    if (stop == "breakpoint" && !std::ranges::binary_search(journey.stops.breakpoints, reached)) {
      stop = "";
    }
  } else if (!journey.begun || (!journey.out && frames.size() == journey.depth &&
                                is_later_on_line(machine.program(), journey.position, position))) {
    journey.returns = {};
    stop = replay_.take_step(journey.stops);
    journey.position = replay_.wants_input() ? journey.position : position;
  } else {
    finish("");
    return;
  }
  journey.begun = journey.begun || journey.out || !replay_.wants_input();
  moved();
  if (!stop.empty() || !replay_.can_go_on()) {
    finish(stop);
  }
}

void Navigator::go_on(Backward& journey, Deadline deadline) {
  if (journey.begin < journey.end) {
    if (!journey.searching && !catch_up(journey.begin, deadline)) {
      return;
    }
    journey.searching = true;
    if (const std::string_view stop = replay_.run_until(journey.stops, journey.end, deadline); !stop.empty()) {
      journey.found = replay_.step();
      journey.kind = stop;
    }
    if (replay_.step() < journey.end && replay_.can_go_on()) {
      return;
    }
  }
  if (journey.found > 0) {
    now_ = journey.found;
    finish(journey.kind);
  } else if (journey.begin == 0) {
    now_ = journey.otherwise;
    finish("none");
  } else {
    const std::uint64_t stretch = (journey.end - journey.begin) * stretch_growth;
    journey.end = journey.begin;
    journey.begin -= std::min(journey.begin, stretch);
    journey.searching = false;
  }
}

void Navigator::work(Deadline deadline) {
  while (!activity().empty()) {
    const bool was_running = activity() == "running";
    if (auto* forward = std::get_if<Forward>(&journey_)) {
      go_on(*forward, deadline);
    } else if (auto* stepping = std::get_if<Stepping>(&journey_)) {
      go_on(*stepping, deadline);
    } else if (auto* backward = std::get_if<Backward>(&journey_)) {
      go_on(*backward, deadline);
    } else {
      settle(deadline);
    }
    // An arrival is shown at once. Its changes need a replay, which can follow.
    const bool has_arrived = was_running && activity() == "seeking" && is_showable();
    if (has_arrived || std::chrono::steady_clock::now() >= deadline) {
      return;
    }
  }
}

std::string_view Navigator::activity() const {
  if (!std::holds_alternative<std::monostate>(journey_)) {
    return "running";
  }
  return is_settled() ? "" : "seeking";
}

}  // namespace samvm::debugger
