// A chart in the shape of a slide.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "plots/svg.hpp"

namespace samvm::workbench {

struct Series {
  std::string name;
  std::vector<Point> points = {};  ///< In order of x.
  std::vector<double> marks = {};  ///< The x of each event or failure, in order. They go in a lane above the plot.
};

struct Chart {
  enum class Kind : std::uint8_t {
    history,  ///< Unbroken lines, on linear scales. A mark is an event, drawn as a tick.
    lines,    ///< Lines with a symbol at each point. A mark is a point that is missing, drawn as a cross.
    bars,     ///< As `lines`, where x is an index into `categories`.
  };

  Kind kind = Kind::lines;
  std::string title;
  std::string subtitle = {};
  std::string x_title = {};
  std::string y_title = {};
  std::string mark_name = {};                  ///< What the legend calls a mark.
  std::vector<std::string> legend_title = {};  ///< Its lines.
  std::vector<std::string> categories = {};
  std::vector<Series> series = {};
};

/// The chart as an SVG document.
std::string draw(const Chart& chart);

}  // namespace samvm::workbench
