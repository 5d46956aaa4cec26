#include "debugging/json/describe.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "support/text.hpp"

namespace samvm::debugger {
namespace {

Json describe_source(const Source& source) { return {{"name", source.name()}, {"text", source.text()}}; }

/// Adds the statements, and the help of the instructions that they use.
void add_code(const Program& program, Json& json) {
  Json instructions = Json::array();
  Json statements = Json::array();
  Json start_up = Json::array();
  std::unordered_map<const Instruction*, std::size_t> indexes;
  for (const Statement& statement : program.statements) {
    const auto [entry, is_new] = indexes.try_emplace(statement.instruction, indexes.size());
    if (is_new) {
      instructions.push_back(describe(*statement.instruction));
    }
    statements.push_back({statement.address, statement.source, statement.line, statement.column, entry->second,
                          program.spell(statement)});
    if (statement.is_start_up) {
      start_up.push_back(statement.address);
    }
  }
  json["instructions"] = std::move(instructions);
  json["statements"] = std::move(statements);
  json["start_up"] = std::move(start_up);
}

/// Adds what the program's compiler has said of its source, if it has said anything.
void add_debug_info(const DebugInfo& debug, Json& json) {
  if (debug.lines.empty() && debug.functions.empty() && debug.variables.empty() && debug.globals.empty()) {
    return;
  }
  Json& out = json["debug"];
  for (const char* list : {"sources", "lines", "functions", "variables", "globals"}) {
    out[list] = Json::array();
  }
  std::unordered_map<const Source*, int> numbers = {{nullptr, -1}};
  for (const auto& [address, origin] : debug.lines) {
    const auto [number, is_new] = numbers.try_emplace(origin.source.get(), static_cast<int>(numbers.size()) - 1);
    if (is_new) {
      out["sources"].push_back(describe_source(*origin.source));
    }
    out["lines"].push_back({address, number->second, origin.line});
  }
  for (const auto& [address, name] : debug.functions) {
    out["functions"].push_back(Json::array({address, name}));
  }
  for (const auto& [address, name, offset] : debug.variables) {
    out["variables"].push_back({address, name, offset});
  }
  for (const auto& [name, cell] : debug.globals) {
    out["globals"].push_back(Json::array({name, cell}));
  }
}

Json empty_program(const std::string& machine) {
  Json json = {{"machine", machine},      {"memory", 0},      {"typed_heap", false}, {"collects", false},
               {"code_in_memory", false}, {"screen", nullptr}};
  for (const char* list : {"sources", "labels", "instructions", "statements", "openers", "line_entries", "start_up",
                           "registers", "zones", "warnings", "errors"}) {
    json[list] = Json::array();
  }
  return json;
}

}  // namespace

Json describe_program(const Machine& machine, const SourceLines& lines, const std::vector<Diagnostic>& warnings) {
  constexpr std::array roles = {"plain", "program_address", "memory_address", "frame_base", "stack_pointer"};
  Json json = empty_program(machine.blueprint().name());
  json["memory"] = machine.memory().size();
  // A heap policy knows a pointer by its type. Without one, any number may be an object's address.
  const Heap* heap = machine.memory().heap();
  json["typed_heap"] = heap != nullptr;
  json["collects"] = heap != nullptr && !heap->needs_free();
  json["code_in_memory"] = !machine.program().words.empty();
  for (const auto& source : machine.program().sources) {
    json["sources"].push_back(describe_source(*source));
  }
  for (const Symbol& symbol : machine.program().symbols) {
    json["labels"].push_back(Json::array({symbol.name, symbol.address}));
  }
  add_code(machine.program(), json);
  add_debug_info(machine.program().debug, json);
  json["openers"] = lines.block_openers();
  Json& entries = json["line_entries"];
  for (const SourceLines::Entry& entry : lines.entries()) {
    entries.push_back({entry.line.source, entry.line.line, entry.address});
  }
  json["warnings"] = describe(warnings);
  for (const Register& each : machine.processor().registers()) {
    json["registers"].push_back({{"name", each.name}, {"role", roles.at(static_cast<std::size_t>(each.role))}});
  }
  for (const Zone& zone : machine.memory().zones()) {
    json["zones"].push_back({{"name", zone.name}, {"begin", zone.range.begin}, {"end", zone.range.end}});
  }
  if (const Pixels* pixels = machine.video().ability<Pixels>()) {
    json["screen"] = {{"width", pixels->width()}, {"height", pixels->height()}};
  }
  return json;
}

Json describe_errors(const std::string& machine, const std::vector<File>& files,
                     const std::vector<Diagnostic>& errors) {
  Json json = empty_program(machine);
  std::vector<std::string> names;
  const auto add_source = [&](const std::shared_ptr<const Source>& source) {
    if (source && std::ranges::count(names, source->name()) == 0) {
      names.push_back(source->name());
      json["sources"].push_back(describe_source(*source));
    }
  };
  for (const File& file : files) {
    try {
      add_source(support::decode_source(file));
    } catch (const Error&) {
      // The file is not text, which one of the errors says.
    }
  }
  for (const Diagnostic& error : errors) {
    add_source(error.where.source);
    json["errors"].push_back(workbench::to_json(error));
  }
  return json;
}

Json describe_cell(std::int32_t address, Type kind, const CellView& view) {
  Json cell = {address, view.type, view.value, view.text, static_cast<int>(kind)};
  if (!view.note.empty() || !view.colour.empty() || view.depth != 0) {
    cell.insert(cell.end(), {view.note, view.colour, view.depth});
  }
  return cell;
}

Json describe(const ShownCell& cell) { return describe_cell(cell.address, cell.kind, cell.view); }

Json describe(const Call& call) { return {call.frame.name, call.frame.begin, call.called_at.value_or(-1)}; }

Json describe(const Instruction& instruction) {
  Json operands = Json::array();
  for (const OperandKind kind : instruction.operands) {
    operands.push_back(operand_name(kind));
  }
  return {{"name", instruction.name},
          {"operands", operands},
          {"stack", instruction.stack},
          {"summary", instruction.summary}};
}

Json describe(Range range) { return {range.begin, range.end}; }

Json describe(const std::vector<Register>& registers) {
  Json values = Json::array();
  for (const Register& each : registers) {
    values.push_back(each.value);
  }
  return values;
}

Json describe(const std::vector<Diagnostic>& diagnostics) {
  Json list = Json::array();
  for (const Diagnostic& diagnostic : diagnostics) {
    list.push_back(workbench::warning_to_json(diagnostic));
  }
  return list;
}

Json describe(const Collection& collection) {
  constexpr std::size_t most_listed = 500;
  Json moved = Json::array();
  Json died = Json::array();
  for (std::size_t index = 0; index < std::min(collection.moved.size(), most_listed); ++index) {
    const Collection::Move& move = collection.moved[index];
    moved.push_back({move.object.begin, move.object.end, move.destination});
  }
  for (std::size_t index = 0; index < std::min(collection.died.size(), most_listed); ++index) {
    died.push_back(describe(collection.died[index]));
  }
  return {{"counts", {collection.moved.size(), collection.died.size(), collection.stayed}},
          {"moved", moved},
          {"died", died}};
}

Json describe(const Transcript& transcript) {
  constexpr std::array kinds = {"output", "prompt", "input"};
  Json pieces = Json::array();
  for (const Transcript::Piece& piece : transcript.pieces()) {
    pieces.push_back(Json::array({kinds.at(static_cast<std::size_t>(piece.kind)), piece.text}));
  }
  return pieces;
}

}  // namespace samvm::debugger
