#include "sweeps/results.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "reports/csv.hpp"
#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::workbench {
namespace {

using Row = std::vector<std::string>;

struct Figure {
  const char* name;
  std::int64_t (*of)(const Outcome& outcome);
};

/// Scripts read the CSV by these names and in this order, so a new one goes at the end.
constexpr std::array<Figure, 12> figures = {{
    {"steps", [](const Outcome& run) { return static_cast<std::int64_t>(run.steps); }},
    {"collections", [](const Outcome& run) { return run.heap.collections; }},
    {"allocations", [](const Outcome& run) { return run.heap.allocations; }},
    {"cost", [](const Outcome& run) { return static_cast<std::int64_t>(run.cost); }},
    {"objects", [](const Outcome& run) { return run.heap.objects; }},
    {"cells", [](const Outcome& run) { return run.heap.cells; }},
    {"peak_cells", [](const Outcome& run) { return run.heap.peak_cells; }},
    {"peak_live_cells", [](const Outcome& run) { return run.heap.peak_live_cells; }},
    {"cells_marked", [](const Outcome& run) { return run.heap.cells_marked; }},
    {"cells_moved", [](const Outcome& run) { return run.heap.cells_moved; }},
    {"largest_free_block", [](const Outcome& run) { return run.heap.largest_free_block; }},
    {"work", [](const Outcome& run) { return run.heap.cells_marked + run.heap.cells_moved; }},
}};

std::string joined(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) {
    text += text.empty() ? word : " " + word;
  }
  return text;
}

/// The heading, and a row for each run that was made.
std::vector<Row> rows_of(const Results& results, const std::vector<std::string>& columns) {
  std::vector<Row> rows(1);
  std::ranges::transform(results.grid.variations(), std::back_inserter(rows[0]), &Variation::key);
  rows[0].insert(rows[0].end(), columns.begin(), columns.end());
  for (std::size_t combination = 0; combination < results.outcomes.size(); ++combination) {
    if (!results.outcomes[combination].status.empty()) {
      Row& row = rows.emplace_back(results.grid.values(combination));
      for (const std::string& column : columns) {
        row.push_back(results.cell(combination, column));
      }
    }
  }
  return rows;
}

/// Pads a column's cells to one width: numbers on the right, and text on the left.
void align(std::vector<Row>& rows, std::size_t column) {
  std::size_t width = 0;
  bool is_numeric = true;
  for (Row& row : rows) {
    std::string& cell = row[column];
    cell = support::printable(cell);
    width = std::max(width, support::count_code_points(cell));
    is_numeric = is_numeric && (&row == &rows.front() || cell.empty() || support::parse_double(cell));
  }
  for (Row& row : rows) {
    std::string& cell = row[column];
    cell.insert(is_numeric ? 0 : cell.size(), width - support::count_code_points(cell), ' ');
  }
}

}  // namespace

std::vector<std::string> Results::numeric_columns() const {
  std::vector<std::string> names = columns();
  std::erase_if(names,
                [](const std::string& name) { return name == "status" || name == "error" || name == "warnings"; });
  return names;
}

std::vector<std::string> Results::columns() const {
  std::vector<std::string> names = {"status", "result"};
  if (!least_key.empty()) {
    names.insert(names.begin(), least_key);
  }
  std::ranges::transform(figures, std::back_inserter(names), &Figure::name);
  names.insert(names.end(), {"error", "warnings"});
  return names;
}

std::string Results::cell(std::size_t combination, const std::string& column) const {
  const Outcome& outcome = outcomes[combination];
  if (const auto* figure = std::ranges::find(figures, column, &Figure::name); figure != figures.end()) {
    return std::to_string(figure->of(outcome));
  }
  if (column == "status") {
    return std::string(outcome.status);
  }
  if (column == "result") {
    return outcome.result;
  }
  if (column == "error") {
    return outcome.error ? outcome.error->kind : "";
  }
  if (column == "warnings") {
    std::vector<std::string> kinds;
    std::ranges::transform(outcome.warnings, std::back_inserter(kinds), &Diagnostic::kind);
    return joined(kinds);
  }
  return outcome.least ? std::to_string(*outcome.least) : "";
}

std::string Results::csv() const {
  std::string text;
  for (const Row& row : rows_of(*this, columns())) {
    text += csv_row(row);
  }
  return text;
}

std::string Results::table(const std::string& column) const {
  const auto any_run = [&](auto test) { return std::ranges::any_of(outcomes, test); };
  const bool allocated = any_run([](const Outcome& run) { return run.heap.allocations > 0; });
  const std::map<std::string, bool> is_shown = {
      {least_key, true},
      {"status", true},
      {"result", true},
      {"steps", true},
      {"collections", allocated},
      {"cost", any_run([](const Outcome& run) { return run.cost != run.steps; })},
      {"peak_live_cells", allocated},
      {"work", allocated},
      {"error", any_run([](const Outcome& run) { return run.error.has_value(); })},
      {"warnings", any_run([](const Outcome& run) { return !run.warnings.empty(); })},
  };
  std::vector<std::string> shown = columns();
  std::erase_if(shown, [&](const std::string& name) {
    return name != column && !(is_shown.contains(name) && is_shown.at(name));
  });

  std::vector<Row> rows = rows_of(*this, shown);
  for (std::size_t index = 0; index < rows.front().size(); ++index) {
    align(rows, index);
  }
  std::string text;
  for (const Row& row : rows) {
    for (const std::string& each : row) {
      text += each + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string Results::troubles() const {
  struct Trouble {
    std::string first;
    std::int64_t runs = 0;
  };
  std::map<std::string, Trouble> by_kind;
  for (std::size_t combination = 0; combination < outcomes.size(); ++combination) {
    const auto count = [&](const Diagnostic& diagnostic) {
      Trouble& trouble = by_kind[diagnostic.kind];
      if (trouble.runs++ == 0) {
        trouble.first = fmt::format("{}\n  {}", support::printable(joined(grid.settings(combination))),
                                    support::printable(diagnostic.message));
      }
    };
    if (const auto& error = outcomes[combination].error) {
      count(*error);
    }
    std::ranges::for_each(outcomes[combination].warnings, count);
  }
  std::string text;
  for (const auto& [kind, trouble] : by_kind) {
    text += fmt::format("samvm: note: {} in {}, {}with {}\n", support::quote(kind),
                        support::count_of(trouble.runs, "run"), trouble.runs > 1 ? "first " : "", trouble.first);
  }
  return text;
}

}  // namespace samvm::workbench
