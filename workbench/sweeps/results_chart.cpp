// Decides what goes where in a sweep's plot.
#include <algorithm>
#include <cmath>
#include <optional>

#include "support/numbers.hpp"
#include "support/text.hpp"
#include "sweeps/results.hpp"

namespace samvm::workbench {
namespace {

std::optional<double> number_in(const std::string& text) {
  if (const auto whole = support::parse_integer(support::plain(text))) {
    return static_cast<double>(*whole);
  }
  const auto number = support::parse_double(support::plain(text));
  return number && std::abs(*number) < 1e100 ? number : std::nullopt;
}

bool is_numeric(const Variation& variation) {
  return variation.values.size() > 1 &&
         std::ranges::all_of(variation.values, [](const std::string& value) { return number_in(value).has_value(); });
}

/// The key for the x axis: one that takes numbers if there is any, and of those the first with the most values.
std::size_t choose_x(const std::vector<Variation>& variations) {
  const auto merit = [](const Variation& variation) {
    return std::pair(is_numeric(variation), variation.values.size());
  };
  return static_cast<std::size_t>(std::ranges::max_element(variations, {}, merit) - variations.begin());
}

/// The series that starts at a combination, and goes through each value of the variation `x`.
Series series_from(const Results& results, std::size_t first, std::size_t x, const std::string& column) {
  const Grid& grid = results.grid;
  const Variation& along = grid.variations()[x];
  Series series;
  const std::vector<std::string> values = grid.values(first);
  for (std::size_t other = 0; other < values.size(); ++other) {
    if (other != x) {
      series.name += (series.name.empty() ? "" : ", ") + values[other];
    }
  }
  if (series.name.empty()) {
    series.name = column;
  }

  const bool by_number = is_numeric(along);
  for (std::size_t index = 0; index < along.values.size(); ++index) {
    const std::size_t combination = grid.with_choice(first, x, index);
    const double place = by_number ? number_in(along.values[index]).value_or(0) : static_cast<double>(index);
    // The figures of a run that failed are those of part of a run, and would mislead beside whole ones.
    if (!results.outcomes[combination].halted()) {
      series.marks.push_back(place);
    } else if (const auto height = number_in(results.cell(combination, column))) {
      series.points.push_back({place, *height});
    }
  }
  std::ranges::stable_sort(series.points, {}, &Point::x);
  std::ranges::sort(series.marks);
  return series;
}

}  // namespace

Chart chart_of(const Results& results, const std::string& column) {
  const std::vector<Variation>& variations = results.grid.variations();
  const std::size_t x = choose_x(variations);
  const std::string quantity = column == results.least_key ? "least " + column : column;
  Chart chart{.kind = is_numeric(variations[x]) ? Chart::Kind::lines : Chart::Kind::bars,
              .title = quantity + " by " + variations[x].key,
              .x_title = variations[x].key,
              .y_title = column == "work" ? "work (cells marked or moved)" : quantity,
              .mark_name = "run failed",
              .categories = variations[x].values};
  for (std::size_t other = 0; other < variations.size(); ++other) {
    if (other != x) {
      chart.legend_title.push_back(variations[other].key);
    }
  }
  for (std::size_t combination = 0; combination < results.grid.size(); ++combination) {
    if (results.grid.choice(combination, x) == 0) {
      chart.series.push_back(series_from(results, combination, x, column));
    }
  }
  return chart;
}

}  // namespace samvm::workbench
