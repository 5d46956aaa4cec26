#include "tables.hpp"

#include <algorithm>
#include <numeric>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::profile {
namespace {

using Line = std::vector<std::string>;

Line figures(Work work, Work run) {
  const double share = run.cost == 0 ? 0 : 100 * static_cast<double>(work.cost) / static_cast<double>(run.cost);
  return {std::to_string(work.steps), std::to_string(work.cost), fmt::format("{:.1f}%", share)};
}

std::string lay_out(const std::vector<Column>& columns, const std::vector<Line>& lines) {
  std::vector<std::size_t> widths(columns.size());
  for (const Line& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      widths[column] = std::max(widths[column], support::count_code_points(line[column]));
    }
  }
  std::string text;
  for (const Line& line : lines) {
    for (std::size_t column = 0; column < line.size(); ++column) {
      const std::string padding(widths[column] - support::count_code_points(line[column]), ' ');
      text += "  " + (columns[column].is_text ? line[column] + padding : padding + line[column]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace

std::string to_text(const Table& table, Work run, std::size_t most_rows) {
  std::vector<std::size_t> order(table.rows.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](std::size_t row) { return std::pair(table.rows[row].cost, table.rows[row].steps); });

  std::vector<Column> columns = {{"steps"}, {"cost"}, {"share"}};
  columns.insert(columns.end(), table.columns.begin(), table.columns.end());
  std::vector<Line> lines(1);
  for (const Column& column : columns) {
    lines.front().push_back(column.heading);
  }
  Work others;
  for (const std::size_t row : order) {
    if (lines.size() > most_rows) {
      others += table.rows[row];
      continue;
    }
    Line& line = lines.emplace_back(figures(table.rows[row], run));
    const Line cells = table.cells(row);
    line.insert(line.end(), cells.begin(), cells.end());
  }
  if (order.size() <= most_rows) {
    return lay_out(columns, lines);
  }
  lines.push_back(figures(others, run));
  std::string text = lay_out(columns, lines);
  text.pop_back();
  return fmt::format("{}  in {} more; profile.rows sets how many are shown\n", text, order.size() - most_rows);
}

}  // namespace samvm::profile
