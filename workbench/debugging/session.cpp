#include "debugging/session.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "debugging/capture_file.hpp"
#include "debugging/state.hpp"
#include "support/text.hpp"

namespace samvm::debugger {
namespace {

/// Short enough that Pause seems immediate, and long enough that the answers cost little.
constexpr std::chrono::milliseconds time_for_each_command(60);
constexpr std::int32_t most_cells_asked = 1024;
constexpr std::size_t most_watches = 64;
/// Most moves are this short. Watching them costs less than the replay that would otherwise find the last step's
/// changes.
constexpr std::uint64_t short_move = 2000;

[[noreturn]] void refuse(const std::string& problem) { throw Error({"request", problem}); }

std::int64_t whole_number(const nlohmann::json& json, std::int64_t least, std::int64_t most) {
  if (!json.is_number_integer() || json.get<std::int64_t>() < least || json.get<std::int64_t>() > most) {
    refuse("a number in the command is out of range");
  }
  return json.get<std::int64_t>();
}

std::vector<std::int32_t> addresses(const nlohmann::json& list, std::int32_t most) {
  std::vector<std::int32_t> result;
  for (const nlohmann::json& item : list) {
    result.push_back(static_cast<std::int32_t>(whole_number(item, 0, most)));
  }
  return result;
}

}  // namespace

/// A command of the page's, checked. page/types.js describes its fields.
struct Session::Order {
  std::string action;
  std::int64_t number = 0;
  std::int64_t count = 0;
  std::string text;
  std::vector<std::int32_t> breakpoints;
  Viewpoint viewpoint;

  Order(nlohmann::json& json, std::int32_t memory_size) {
    const auto number_at = [&](const char* key, std::int64_t most) {
      return json.contains(key) ? whole_number(json[key], 0, most) : 0;
    };
    const auto text_at = [&](const char* key) { return json[key].is_string() ? json[key].get<std::string>() : ""; };
    action = text_at("action");
    text = text_at("text");
    number = number_at("number", action == "cells" || action == "last-write" ? memory_size - 1 : INT64_MAX);
    count = number_at("count", most_cells_asked);
    breakpoints = addresses(json["breakpoints"], INT32_MAX);
    std::ranges::sort(breakpoints);
    viewpoint = {addresses(json["watches"], memory_size - 1),
                 static_cast<std::int32_t>(number_at("heapFrom", INT32_MAX))};
    if (viewpoint.watches.size() > most_watches) {
      refuse("too many cells are watched");
    }
  }
};

Session::Session(MachineRequest request, std::vector<File> files, std::string_view input)
    : workspace_(std::move(request)) {
  given_input_.add(input);
  input_ = given_input_;
  if (!files.empty() && is_capture(files.front())) {
    opened_capture_ = std::move(files.front().bytes);
  } else if (!files.empty()) {
    workspace_.open_named(std::move(files));
  }
  restart();
}

void Session::restart() {
  ++revision_;
  navigator_.reset();
  errors_ = workspace_.errors();
  if (const auto& chosen = workspace_.chosen(); chosen && chosen->assembly.program) {
    try {
      navigator_ = std::make_unique<Navigator>(chosen->blueprint, chosen->assembly.program, input_);
    } catch (const Error& error) {
      errors_ = {error.diagnostic()};
    }
  }
}

void Session::open(const std::string& name, std::string bytes) {
  opened_capture_.clear();
  input_ = given_input_;
  workspace_.open_sent(name, std::move(bytes));
  restart();
}

std::string Session::poll() {
  if (workspace_.refresh()) {
    restart();
  }
  return workbench::json_text({{"revision", revision_}, {"step", navigator_ ? navigator_->now() : 0}});
}

std::string Session::contents() const {
  Json answer = {{"revision", revision_}, {"capture", !opened_capture_.empty()}, {"program", nullptr}};
  if (navigator_) {
    answer["program"] = describe_program(navigator_->replay().machine());
  } else if (!errors_.empty()) {
    const auto& chosen = workspace_.chosen();
    answer["program"] = describe_errors(chosen ? chosen->blueprint.name() : "", workspace_.files(), errors_);
  }
  return workbench::json_text(answer);
}

/// Drops the input that the program has not yet read, so that the user can try other input from here.
void Session::forget_input() {
  if (!navigator_->is_showable()) {
    refuse("the machine is still on its way to this step");
  }
  input_.lines.resize(navigator_->replay().lines_read());
  input_.ended = false;
  navigator_->forget_future();
}

void Session::obey(const Order& order) {
  Navigator& navigator = *navigator_;
  const std::string& action = order.action;
  const std::uint64_t now = navigator.now();
  const std::uint64_t before = now - std::min<std::uint64_t>(now, 1);
  Stops stops;
  if (action == "run" || action == "over" || action == "out" || action == "run-back") {
    stops.breakpoints = order.breakpoints;
    stops.watches = order.viewpoint.watches;
    stops.watched_up_to = action == "run-back" ? 0 : now + short_move;
  }
  stops.collection = action.ends_with("-collection");

  if (action == "step" || action == "back") {
    navigator.seek(action == "step" ? now + 1 : before);
  } else if (action == "seek") {
    navigator.seek(static_cast<std::uint64_t>(order.number));
  } else if (action == "run" && order.number > 0) {
    stops.watched_up_to = now + static_cast<std::uint64_t>(order.number);
    navigator.run(stops, stops.watched_up_to);
  } else if (action == "run" || action == "next-collection") {
    navigator.run(stops);
  } else if (action == "over") {
    navigator.step_over(stops);
  } else if (action == "out") {
    navigator.step_out(stops);
  } else if (action == "run-back" || action == "last-collection") {
    navigator.run_back(stops, before, stops.collection ? now : 0);
  } else if (action == "last-write") {
    stops.written = static_cast<std::int32_t>(order.number);
    navigator.run_back(stops, now, now);
  } else if (action == "warning") {
    stops.warning = static_cast<std::size_t>(order.number);
    navigator.run_back(stops, now, now);
  } else if (action == "pause") {
    navigator.pause();
  } else if (action == "reset") {
    input_ = given_input_;
    navigator.seek(0);
    navigator.forget_future();
  } else if (action == "input" || action == "end-input") {
    if (input_.ended) {
      refuse("the input has been ended");
    }
    input_.ended = action == "end-input";
    input_.add(input_.ended ? "" : order.text + '\n');
    navigator.input_arrived();
  } else if (action == "forget-input") {
    forget_input();
  } else if (action != "continue") {
    refuse("there is no action " + support::quote(action));
  }
}

std::string Session::command(std::string_view text) {
  nlohmann::json json = nlohmann::json::parse(text, nullptr, false);
  if (!json.is_object()) {
    refuse("a command is a JSON object");
  }
  Json answer = {{"revision", revision_}, {"activity", ""}};
  // A command for an earlier form of the program would mean other addresses. The answer tells the page to catch up.
  if (!navigator_ || (json.contains("revision") && json["revision"] != revision_)) {
    return workbench::json_text(answer);
  }
  const Machine& machine = navigator_->replay().machine();
  const Order order(json, machine.memory().size());
  if (order.action == "cells") {
    const Range range{static_cast<std::int32_t>(order.number), static_cast<std::int32_t>(order.number + order.count)};
    answer["slice"] = navigator_->is_showable() ? describe_slice(machine, range) : Json();
    return workbench::json_text(answer);
  }
  obey(order);
  try {
    navigator_->work(std::chrono::steady_clock::now() + time_for_each_command);
  } catch (const Error&) {
    // The host failed the run, as with a full disk. The machine is half way through a step, so it starts again.
    restart();
    throw;
  }
  answer["activity"] = navigator_->activity();
  if (navigator_->is_showable()) {
    answer["state"] = describe_state(*navigator_, input_, order.viewpoint);
  }
  return workbench::json_text(answer);
}

Recording Session::capture() const {
  if (!opened_capture_.empty()) {
    return {opened_capture_, 0, ""};
  }
  if (!navigator_) {
    refuse("there is no program to capture");
  }
  // In a run too long to keep whole, the steps that lead up to the present are the ones wanted.
  const std::uint64_t now = navigator_->now();
  const std::uint64_t from = now - std::min(now, default_capture_steps);
  ReplayTerminal terminal(input_);
  const auto& chosen = *workspace_.chosen();
  return Recorder(chosen.blueprint, chosen.assembly.program, terminal).record(from, default_capture_steps);
}

}  // namespace samvm::debugger
