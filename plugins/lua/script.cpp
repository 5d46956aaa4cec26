#include "script.hpp"

#include <algorithm>

#include "session.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::lua {
namespace {

using definitions::DefinitionText;

constexpr std::string_view name_characters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_0123456789";

/// Lua that ends in ".lua" would have to hold an assignment, a call or a comment.
bool is_path(const Setting& value) {
  const std::string text = value.name();
  return text.ends_with(".lua") && text.find_first_of("=(\n") == std::string::npos &&
         text.find("-- ") == std::string::npos;
}

DefinitionText read_text(const Setting& entry) {
  const Setting& value = entry["lua"];
  const bool is_map = value.kind == Setting::Kind::map;
  if (is_map) {
    value.allow_only({"file"});
  }
  const Setting& given = is_map ? value["file"] : value;
  if (!given) {
    entry.reject(
        fmt::format("the Lua of {} is missing; write it after 'lua:', or name a file that ends in .lua", entry.key));
  }
  if (!is_map && !is_path(value)) {
    return {value, "--"};
  }
  return DefinitionText(
      support::decode_source(support::read_file(given.path(), support::largest_machine_file, given.where)));
}

bool is_typeset(char32_t character) {
  return support::is_typeset_quote(character) || support::is_typeset_dash(character) ||
         support::is_typeset_space(character);
}

}  // namespace

Message split_message(std::string_view message) {
  const std::size_t colon = message.find_first_not_of(name_characters);
  const std::size_t end = message.find(": ");
  Message parts;
  if (end != std::string_view::npos && colon < end && message[colon] == ':') {
    parts.line = support::parse_int32(message.substr(colon + 1, end - colon - 1)).value_or(0);
  }
  parts.text = support::decode_bytes(message.substr(parts.line == 0 ? 0 : end + 2), support::Malformed::replace);
  return parts;
}

Script::Script(const DefinitionRequest& request)
    : name_(request.instruction.name),
      chunk_name_("=" + name_),
      text_(read_text(request.entry)),
      // On the script's first line, so that its lines keep their numbers.
      chunk_("local m, operand = ...; " + text_.text()) {
  Instruction& instruction = request.instruction;
  if (!instruction.operands.empty()) {
    operand_kind_ = instruction.operands.front();
  }
  if (operand_kind_ == OperandKind::label && instruction.flow == Flow::onward && !request.entry["replace"]) {
    instruction.flow = Flow::jumps;
  }
  check_syntax();
  find_used_instructions(request);
}

int Script::compile(lua_State* lua) const {
  return luaL_loadbufferx(lua, chunk_.data(), chunk_.size(), chunk_name_.c_str(), "t");
}

void Script::check_syntax() const {
  const std::unique_ptr<lua_State, void (*)(lua_State*)> lua(luaL_newstate(), lua_close);
  if (!lua) {
    throw std::bad_alloc();
  }
  if (compile(lua.get()) == LUA_OK) {
    return;
  }
  Message message = split_message(lua_tostring(lua.get(), -1));
  // Lua adds where an unclosed block began, by its own count of lines.
  constexpr std::string_view opened = " at line ";
  if (const std::size_t at = message.text.find(opened); at != std::string::npos) {
    const std::size_t begin = at + opened.size();
    const std::size_t length = message.text.find(')', begin) - begin;
    if (const auto line = support::parse_int32(message.text.substr(begin, length))) {
      message.text.replace(begin, length, std::to_string(locate(*line).line));
    }
  }
  Diagnostic error{"setting", fmt::format("the Lua of {} does not compile: {}", name_, message.text),
                   locate(std::max(message.line, 1))};
  if (error.where.source &&
      std::ranges::any_of(support::to_code_points(error.where.source->line(error.where.line)), is_typeset)) {
    error.notes.emplace_back("this line has a typeset quote, dash or space, as slides make; type a plain one instead");
  }
  throw Error(std::move(error));
}

/// Looking these up now finds a typo or a cycle before any student does, and gives a replacement its original.
void Script::find_used_instructions(const DefinitionRequest& request) {
  constexpr std::string_view call = "m:run";
  const Source lines("", text_.text());
  const auto line_count = std::ranges::count(lines.text(), '\n') + 1;
  for (int number = 1; number <= line_count; ++number) {
    const std::string_view line = lines.line(number).substr(0, lines.line(number).find("--"));
    for (std::size_t at = line.find(call); at != std::string_view::npos; at = line.find(call, at + 1)) {
      const std::size_t quote = line.find_first_not_of(" \t(", at + call.size());
      if (quote == std::string_view::npos || (line[quote] != '"' && line[quote] != '\'')) {
        continue;
      }
      const std::string_view name = line.substr(quote + 1, line.find(line[quote], quote + 1) - quote - 1);
      used_[support::ascii_upper(name)] = &request.find(name, text_.locate(number, static_cast<int>(quote) + 2));
    }
  }
}

const Instruction* Script::find_used(std::string_view name) const {
  const auto found = used_.find(support::ascii_upper(name));
  return found == used_.end() ? nullptr : found->second;
}

void Script::run(DefinitionContext& context, const Operand& operand) const {
  context.machine().state<Session>().run(*this, context, operand);
}

}  // namespace samvm::lua
