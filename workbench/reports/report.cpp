#include "reports/report.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "support/format.hpp"

namespace samvm::workbench {
namespace {

Json to_json(const CellView& cell) { return {{"type", cell.type}, {"value", cell.value}, {"text", cell.text}}; }

Json to_json(const std::vector<Diagnostic>& diagnostics, Json (*convert)(const Diagnostic&)) {
  Json list = Json::array();
  std::ranges::transform(diagnostics, std::back_inserter(list), convert);
  return list;
}

}  // namespace

std::string json_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

Json to_json(const Diagnostic& diagnostic) {
  const Location& where = diagnostic.where;
  Json json = {
      {"kind", diagnostic.kind}, {"message", diagnostic.message}, {"file", where.source ? where.source->name() : ""},
      {"line", where.line},      {"column", where.column},        {"notes", diagnostic.notes}};
  if (where.origin.source) {
    json["origin"] = {{"file", where.origin.source->name()}, {"line", where.origin.line}};
  }
  return json;
}

Json warning_to_json(const Diagnostic& warning) {
  Json json = to_json(warning);
  json["severity"] = warning.is_note ? "note" : "warning";
  return json;
}

std::vector<Diagnostic> with_notes_last(std::vector<Diagnostic> warnings) {
  std::ranges::stable_sort(warnings, {}, &Diagnostic::is_note);
  return warnings;
}

std::vector<std::pair<std::string, std::int64_t>> heap_figures(const Machine& machine) {
  const Heap* heap = machine.memory().heap();
  const HeapStatistics figures = heap == nullptr ? HeapStatistics() : heap->statistics();
  return {
      {"allocations", figures.allocations},
      {"collections", figures.collections},
      {"objects", figures.objects},
      {"cells", figures.cells},
      {"peak_cells", figures.peak_cells},
      {"peak_live_cells", figures.peak_live_cells},
      {"cells_marked", figures.cells_marked},
      {"cells_moved", figures.cells_moved},
      {"largest_free_block", figures.largest_free_block},
  };
}

std::string run_report(const Machine& machine, const std::optional<Diagnostic>& error, const std::string& output,
                       std::vector<Diagnostic> earlier_warnings) {
  const Processor& processor = machine.processor();
  const Result result = processor.result();
  Json report = {{"machine", machine.blueprint().name()},
                 {"status", status_name(machine.status())},
                 {"steps", processor.progress().steps},
                 {"cost", processor.progress().cost},
                 {"result", result.value ? to_json(*result.value) : Json()},
                 {"stack", Json::array()}};
  if (result.string) {
    report["result"]["string"] = *result.string;
  }
  for (const CellView& cell : processor.view(machine.memory().cells(), processor.stack())) {
    report["stack"].push_back(to_json(cell));
  }
  for (const Register& each : processor.registers()) {
    report["registers"][std::string(each.name)] = each.value;
  }
  for (const auto& [name, value] : heap_figures(machine)) {
    report["heap"][name] = value;
  }
  report["output"] = output;
  earlier_warnings.insert(earlier_warnings.end(), machine.warnings().begin(), machine.warnings().end());
  report["warnings"] = to_json(with_notes_last(std::move(earlier_warnings)), warning_to_json);
  if (error) {
    report["error"] = to_json(*error);
  }
  for (const Result::Field& field : result.fields) {
    report[field.name] = field.value;
  }
  return json_text(report) + '\n';
}

std::string assembly_error_report(const Blueprint& blueprint, const Assembly& assembly) {
  const Json report = {{"machine", blueprint.name()},
                       {"status", "assembly-error"},
                       {"steps", 0},
                       {"cost", 0},
                       {"result", nullptr},
                       {"stack", Json::array()},
                       {"output", ""},
                       {"warnings", to_json(assembly.warnings, warning_to_json)},
                       {"error", to_json(assembly.errors.at(0))},
                       {"errors", to_json(assembly.errors, workbench::to_json)}};
  return json_text(report) + '\n';
}

std::string statistics_table(const Machine& machine) {
  const auto row = [](std::string name, auto value) {
    std::ranges::replace(name, '_', ' ');
    return fmt::format("{:<19}{:>14}\n", name, value);
  };
  const Progress& progress = machine.processor().progress();
  std::string table =
      row("machine", machine.blueprint().name()) + row("steps", progress.steps) + row("cost", progress.cost);
  if (machine.memory().heap() != nullptr) {
    table += row("heap policy", machine.settings()["heap.policy"].text());
    for (const auto& [name, value] : heap_figures(machine)) {
      table += row(name, value);
    }
  }
  return table;
}

}  // namespace samvm::workbench
