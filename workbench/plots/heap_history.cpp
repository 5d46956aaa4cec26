#include "plots/heap_history.hpp"

#include <algorithm>

#include "plots/live_cells.hpp"
#include "plots/scale.hpp"
#include "reports/usage_error.hpp"
#include "support/format.hpp"

namespace samvm::workbench {
namespace {

/// The run is told apart into this many moments, which is more than the plot has pixels across.
constexpr std::uint64_t columns = 1000;
constexpr std::size_t most_points = 16 * columns;
/// Tracing a large heap at every pause would take far longer than the run. It may look at this many cells, and at
/// one more for each step.
constexpr std::uint64_t tracing_allowance = 20'000'000;

/// With more collections than this, the teeth of the saw would run together into a block of colour.
constexpr std::uint64_t most_teeth = 200;

/// Cuts the run into equal parts, and keeps the highest point of each, the lowest too if `with_troughs`, and both ends.
std::vector<Point> extremes(const std::vector<Point>& points, std::uint64_t parts, bool with_troughs) {
  const double width = std::max(points.back().x, 1.0) / static_cast<double>(parts);
  const auto part_of = [&](Point point) { return std::min(static_cast<std::uint64_t>(point.x / width), parts - 1); };
  const auto is_lower = [](Point one, Point other) { return one.y < other.y; };
  std::vector<Point> kept = {points.front()};
  for (auto begin = points.begin(); begin != points.end();) {
    const auto end = std::find_if(begin, points.end(), [&](Point point) { return part_of(point) != part_of(*begin); });
    const auto [lowest, highest] = std::minmax_element(begin, end, is_lower);
    if (with_troughs) {
      kept.insert(kept.end(), {*std::min(lowest, highest), *std::max(lowest, highest)});
    } else {
      kept.push_back(*highest);
    }
    begin = end;
  }
  kept.push_back(points.back());
  return kept;
}

/// Fewer points, which draw the same picture.
std::vector<Point> thinned(const std::vector<Point>& points) {
  return points.size() <= 2 * columns ? points : extremes(points, columns, true);
}

}  // namespace

HeapHistory::HeapHistory(Machine& machine) : machine_(&machine) {
  if (machine.memory().heap() == nullptr) {
    usage_error(fmt::format("--heap-plot shows a heap policy at work, and {} has none", machine.blueprint().name()));
  }
  machine.attach(*this);
}

HeapHistory::~HeapHistory() { machine_->detach(*this); }

void HeapHistory::run() {
  // Watching each step would slow the run many times over. Without that the count of steps is exact only at a pause,
  // so the pauses are never more than a column apart.
  take_sample();
  while (machine_->status() == Status::paused) {
    machine_->run(1 + machine_->processor().progress().steps / columns);
    take_sample();
  }
}

void HeapHistory::take_sample() {
  const std::int64_t used = machine_->memory().heap()->statistics().cells;
  record(used_, used);
  if (cells_traced_ <= tracing_allowance + machine_->processor().progress().steps ||
      machine_->status() != Status::paused) {
    record(live_, count_live_cells(*machine_));
    cells_traced_ += static_cast<std::uint64_t>(used + machine_->processor().stack().size());
  }
}

void HeapHistory::on_heap(const HeapEvent& event) {
  if (event.kind == HeapEvent::Kind::collecting) {
    record(used_, machine_->memory().heap()->statistics().cells);
    record(collections_, 0);
  } else if (event.kind == HeapEvent::Kind::collected) {
    const std::int64_t survivors = machine_->memory().heap()->statistics().cells;
    record(used_, survivors);
    record(live_, survivors);
  }
}

void HeapHistory::record(std::vector<Point>& line, std::int64_t cells) const {
  line.push_back({static_cast<double>(machine_->processor().progress().steps), static_cast<double>(cells)});
  if (line.size() > most_points) {
    line = thinned(line);
  }
}

Chart HeapHistory::chart() const {
  const Setting& settings = machine_->settings();
  const std::int64_t collections = machine_->memory().heap()->statistics().collections;
  const auto& sources = machine_->program().sources;
  Chart chart{.kind = Chart::Kind::history,
              .title = "The heap of " + (sources.empty() ? "the program" : sources.front()->name()),
              .subtitle = machine_->blueprint().name(),
              .x_title = "steps",
              .y_title = "cells",
              .mark_name = "collection",
              .series = {{"used", thinned(used_)}, {"live", thinned(live_)}}};
  if (static_cast<std::uint64_t>(collections) > most_teeth) {
    chart.series = {{"used, at its peaks", extremes(used_, most_teeth / 2, false)},
                    {"live, at its peaks", extremes(live_, most_teeth / 2, false)}};
  }
  for (const char* key : {"heap.policy", "heap.threshold", "memory.size"}) {
    chart.subtitle += settings[key] ? fmt::format(", {} {}", key, settings[key].text()) : "";
  }
  chart.subtitle +=
      fmt::format(": {} collection{}", readable_number(static_cast<double>(collections)), collections == 1 ? "" : "s");
  if (machine_->error()) {
    chart.subtitle += fmt::format("; stopped ({})", machine_->error()->kind);
  }
  std::ranges::transform(thinned(collections_), std::back_inserter(chart.series.front().marks), &Point::x);
  return chart;
}

}  // namespace samvm::workbench
