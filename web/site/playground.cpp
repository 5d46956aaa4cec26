#include "site/playground.hpp"

#include <nlohmann/json.hpp>

#include "choosing/requests.hpp"
#include "debugging/json/describe.hpp"
#include "debugging/json/json_session.hpp"
#include "page.hpp"
#include "site/course.hpp"
#include "support/text.hpp"

namespace samvm::web {
namespace {

using workbench::Json;

Json texts_of(const Setting& list) {
  Json texts = Json::array();
  for (const Setting& item : list.list()) {
    texts.push_back(item.text());
  }
  return texts;
}

Json describe_language(const Blueprint& blueprint) {
  const Setting& syntax = blueprint.settings()["syntax"];
  const bool is_compiled = syntax["compiled"] && syntax["compiled"].boolean();
  Json instructions = Json::array();
  for (const Instruction* instruction : blueprint.instructions().all()) {
    if (!instruction->disabled && !is_compiled) {
      instructions.push_back(debugger::describe(*instruction));
    }
  }
  return {{"instructions", instructions},
          {"comments", texts_of(syntax["comments"])},
          {"keywords", texts_of(syntax["keywords"])}};
}

}  // namespace

debugger::Session& Playground::session() const {
  if (!session_) {
    throw debugger::BadCommand("no program is open");
  }
  return *session_;
}

void Playground::open(const MachineRequest& request, File file) {
  session_.reset();
  try {
    session_ = std::make_unique<debugger::Session>(host_, request, std::vector{file});
  } catch (const Error&) {
    // The machine does not load. Opened this way, a program has the reason among its errors, and can still be edited.
    session_ = std::make_unique<debugger::Session>(host_, request, std::vector<File>());
    session_->open(file.name, std::move(file.bytes));
  }
}

Playground::Reply Playground::answer(std::string_view route, std::string_view options, std::string body) {
  const Json fields = Json::parse(options);
  const auto text = [&](const char* key) { return fields.at(key).get<std::string>(); };
  if (route == "command") {
    return {debugger::json::command(session(), body)};
  }
  if (route == "language") {
    return {workbench::json_text(describe_language(Blueprint({text("machine")})))};
  }
  if (route == "identify") {
    const File file{text("name"), std::move(body), text("folder")};
    const std::string machine =
        assemble_for_course(file, fields.at("machines").get<std::vector<std::string>>()).machine;
    return {workbench::json_text({{"text", support::decode_source(file)->text()}, {"machine", machine}})};
  }
  if (route == "open") {
    MachineRequest request{text("machine")};
    if (fields.at("check").get<bool>()) {
      workbench::add_observer("check", request);
    }
    open(request, {text("name"), std::move(body), text("folder")});
    return {debugger::json::contents(*session_)};
  }
  if (route == "input") {
    return {workbench::json_text({{"lines", session().input().lines}, {"ended", session().input().ended}})};
  }
  if (route == "capture") {
    debugger::Recording recording = session().capture();
    return {std::move(recording.bytes), std::move(recording.cut)};
  }
  if (route == "page") {
    return {page_html(text("nonce"))};
  }
  throw debugger::BadCommand("there is no route " + support::quote(route));
}

}  // namespace samvm::web
