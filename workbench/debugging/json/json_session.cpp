#include "debugging/json/json_session.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "debugging/json/describe.hpp"
#include "debugging/json/describe_state.hpp"
#include "support/text.hpp"

namespace samvm::debugger::json {
namespace {

/// Short enough that Pause seems immediate, and long enough that the answers cost little.
constexpr std::chrono::milliseconds time_for_each_command(60);
constexpr std::int32_t most_cells_asked = 1024;

/// The fields of a command. One that is absent is 0 or empty.
class Fields {
 public:
  explicit Fields(std::string_view text) : json_(nlohmann::json::parse(text, nullptr, false)) {
    if (!json_.is_object()) {
      throw BadCommand("a command is a JSON object");
    }
  }

  [[nodiscard]] bool is_for(std::uint64_t revision) const {
    return !json_.contains("revision") || json_["revision"] == revision;
  }

  [[nodiscard]] std::string text(const char* key) const {
    return json_.contains(key) && json_[key].is_string() ? json_[key].get<std::string>() : "";
  }

  template <class Number>
  [[nodiscard]] Number number(const char* key, Number most = std::numeric_limits<Number>::max()) const {
    return json_.contains(key) ? whole_number(json_[key], most) : 0;
  }

  [[nodiscard]] std::vector<std::int32_t> addresses(const char* key) const {
    std::vector<std::int32_t> addresses;
    if (json_.contains(key)) {
      for (const nlohmann::json& item : json_[key]) {
        addresses.push_back(whole_number<std::int32_t>(item, INT32_MAX));
      }
    }
    return addresses;
  }

 private:
  template <class Number>
  static Number whole_number(const nlohmann::json& value, Number most) {
    if (!value.is_number_unsigned() || value.get<std::uint64_t>() > static_cast<std::uint64_t>(most)) {
      throw BadCommand("a number in the command is out of range");
    }
    return value.get<Number>();
  }

  nlohmann::json json_;
};

Command read_command(const std::string& action, const Fields& fields) {
  static const std::map<std::string, Command> without_fields = {
      {"step", commands::Step{}},
      {"back", commands::Back{}},
      {"over", commands::Over{}},
      {"out", commands::Out{}},
      {"run-back", commands::ContinueBack{}},
      {"next-collection", commands::NextCollection{}},
      {"last-collection", commands::LastCollection{}},
      {"pause", commands::Pause{}},
      {"reset", commands::Reset{}},
      {"end-input", commands::EndInput{}},
      {"forget-input", commands::ForgetInput{}},
  };
  if (const auto found = without_fields.find(action); found != without_fields.end()) {
    return found->second;
  }
  if (action == "run") {
    const auto most_steps = fields.number<std::uint64_t>("number");
    return most_steps == 0 ? commands::Continue{} : commands::Continue{most_steps};
  }
  if (action == "seek") {
    return commands::Seek{fields.number<std::uint64_t>("number")};
  }
  if (action == "last-write") {
    return commands::LastWrite{fields.number<std::int32_t>("number")};
  }
  if (action == "warning") {
    return commands::GoToWarning{fields.number<std::size_t>("number")};
  }
  if (action == "input") {
    return commands::Input{fields.text("text")};
  }
  throw BadCommand("there is no action " + support::quote(action));
}

Json asked_cells(const Session& session, const Fields& fields) {
  const auto begin = fields.number<std::int32_t>("number", session.machine().memory().size() - 1);
  const std::optional<Slice> slice = session.cells({begin, begin + fields.number("count", most_cells_asked)});
  return slice ? describe(*slice) : Json();
}

}  // namespace

std::string contents(const Session& session) {
  Json answer = {{"revision", session.revision()}, {"capture", session.has_capture()}, {"program", nullptr}};
  const auto& chosen = session.workspace().chosen();
  if (session.can_run()) {
    answer["program"] = describe_program(session.machine(), session.lines(), chosen->assembly.warnings);
  } else if (!session.errors().empty()) {
    answer["program"] =
        describe_errors(chosen ? chosen->blueprint.name() : "", session.workspace().files(), session.errors());
  }
  return workbench::json_text(answer);
}

std::string poll(Session& session) {
  session.reload_if_changed();
  return workbench::json_text(
      {{"revision", session.revision()}, {"step", session.can_run() ? session.outcome().step : 0}});
}

std::string command(Session& session, std::string_view text) {
  const Fields fields(text);
  Json answer = {{"revision", session.revision()}, {"activity", ""}};
  // A command for an earlier form of the program would mean other addresses. The answer tells the page to catch up.
  if (!session.can_run() || !fields.is_for(session.revision())) {
    return workbench::json_text(answer);
  }
  const std::string action = fields.text("action");
  if (action == "cells") {
    answer["slice"] = asked_cells(session, fields);
    return workbench::json_text(answer);
  }
  const auto heap_from = fields.number<std::int32_t>("heapFrom");
  session.set_breakpoints({.addresses = fields.addresses("breakpoints")});
  session.set_watches(fields.addresses("watches"));
  if (action != "continue") {
    session.obey(read_command(action, fields));
  }
  answer["activity"] = name_of(session.work(std::chrono::steady_clock::now() + time_for_each_command).activity);
  if (const std::optional<State> state = session.state(heap_from)) {
    answer["state"] = describe(*state);
  }
  return workbench::json_text(answer);
}

}  // namespace samvm::debugger::json
