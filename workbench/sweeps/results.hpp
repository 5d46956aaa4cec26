// A sweep's outcomes, as a table, as CSV and as a chart.
#pragma once

#include <string>
#include <vector>

#include "plots/chart.hpp"
#include "sweeps/grid.hpp"
#include "sweeps/outcome.hpp"

namespace samvm::workbench {

struct Results {
  Grid grid;
  std::string least_key;          ///< The key of --least, or empty.
  std::vector<Outcome> outcomes;  ///< One for each combination.

  /// The columns after those of the varied keys.
  [[nodiscard]] std::vector<std::string> columns() const;
  /// Those of them that can be plotted.
  [[nodiscard]] std::vector<std::string> numeric_columns() const;
  /// The cell of one of columns().
  [[nodiscard]] std::string cell(std::size_t combination, const std::string& column) const;

  /// Every column.
  [[nodiscard]] std::string csv() const;
  /// The columns that fit a terminal, `column` among them, for the runs that were made.
  [[nodiscard]] std::string table(const std::string& column) const;
  /// For each kind of failure and warning, how many runs had it and what the first of them said.
  [[nodiscard]] std::string troubles() const;
};

/// One column against one of the varied keys, with a series for each combination of the others.
Chart chart_of(const Results& results, const std::string& column);

}  // namespace samvm::workbench
