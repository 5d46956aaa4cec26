#include "plots/chart.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "plots/scale.hpp"
#include "support/format.hpp"

namespace samvm::workbench {
namespace {

constexpr double page_width = 960;
constexpr double page_height = 540;
constexpr double margin = 24;
constexpr double below_titles = 86;
constexpr double lane_height = 15;
constexpr std::size_t most_lanes = 8;
constexpr double legend_row = 24;
constexpr double legend_sample = 40;
/// With more points than this in a line, their symbols would hide it.
constexpr std::size_t most_symbols = 50;

/// Okabe and Ito's palette for colour-blind readers, without its yellow, which is faint on white. Dashes and symbols
/// differ too, for print and for lines that lie on one another. The three cycles have no common factor.
constexpr std::array<std::string_view, 7> colours = {"#0072B2", "#E69F00", "#009E73", "#CC79A7",
                                                     "#000000", "#D55E00", "#56B4E9"};
constexpr std::array<std::string_view, 3> dashes = {"none", "9 5", "2 4"};
struct Symbol {
  int corners;
  double radius;
  double turn;  ///< In sides, from having a corner at the top.
};
constexpr std::array<Symbol, 5> symbols = {{{12, 4, 0}, {4, 7, 0.5}, {3, 6, 0}, {4, 6, 0}, {3, 6, 0.5}}};

constexpr Lettering plain_text{};
constexpr Pen axis_pen{"#222222", 1.5};
constexpr Pen grid_pen{"#e2e2e2"};

Scale x_scale_of(const Chart& chart) {
  if (chart.kind == Chart::Kind::bars) {
    return Scale::of_names(chart.categories);
  }
  std::vector<double> values;
  for (const Series& series : chart.series) {
    std::ranges::transform(series.points, std::back_inserter(values), &Point::x);
    values.insert(values.end(), series.marks.begin(), series.marks.end());
  }
  return chart.kind == Chart::Kind::history ? Scale::linear(values) : Scale::fitting(values, false);
}

Scale y_scale_of(const Chart& chart) {
  std::vector<double> values;
  for (const Series& series : chart.series) {
    std::ranges::transform(series.points, std::back_inserter(values), &Point::y);
  }
  if (chart.kind == Chart::Kind::lines) {
    return Scale::fitting(values, true);
  }
  values.push_back(0);
  return Scale::linear(values);
}

class Drawing {
 public:
  explicit Drawing(const Chart& chart)
      : chart_(&chart), svg_(page_width, page_height, chart.title), x_(x_scale_of(chart)), y_(y_scale_of(chart)) {
    lay_out();
    draw_titles();
    draw_axes();
    std::size_t lane = 0;
    for (std::size_t index = 0; index < chart.series.size(); ++index) {
      if (chart.kind == Chart::Kind::bars) {
        draw_bars(index);
      } else {
        draw_line(index);
      }
      if (!chart.series[index].marks.empty()) {
        draw_marks(index, lane++ % most_lanes);
      }
    }
    draw_legend();
  }

  [[nodiscard]] std::string document() const { return svg_.document(); }

 private:
  void lay_out() {
    double widest_tick = 0;
    for (const Scale::Tick& tick : y_.ticks()) {
      widest_tick = std::max(widest_tick, plain_text.width_of(tick.label));
    }
    for (const std::string& line : chart_->legend_title) {
      legend_width_ = std::max(legend_width_, plain_text.width_of(line));
    }
    for (const Series& series : chart_->series) {
      legend_width_ = std::max(legend_width_, legend_sample + plain_text.width_of(series.name));
      lanes_ = std::min(lanes_ + (series.marks.empty() ? 0 : 1), most_lanes);
    }
    if (lanes_ > 0) {
      legend_width_ = std::max(legend_width_, legend_sample + plain_text.width_of(chart_->mark_name));
    }
    legend_width_ = std::min(legend_width_, page_width / 3);
    left_ = margin + 34 + std::min(widest_tick, page_width / 4);
    right_ = page_width - 2 * margin - legend_width_;
    top_ = below_titles + (lanes_ == 0 ? 0 : static_cast<double>(lanes_) * lane_height + 14);
  }

  [[nodiscard]] double across(double x) const { return left_ + x_.share(x) * (right_ - left_); }
  [[nodiscard]] double up(double y) const { return bottom_ - y_.share(y) * (bottom_ - top_); }

  [[nodiscard]] Pen pen_of(std::size_t index) const {
    const std::string_view colour = colours.at(index % colours.size());
    // A history is too jagged for dashes to show, so there the lines differ in weight.
    return chart_->kind == Chart::Kind::history ? Pen{colour, index == 0 ? 2 : 3.5}
                                                : Pen{colour, 2.5, dashes.at(index % dashes.size())};
  }

  void draw_titles() {
    const Lettering heading{.size = 22, .bold = true};
    svg_.text({margin, 28}, heading.fitted(chart_->title, page_width - 2 * margin), heading);
    svg_.text({margin, 56}, plain_text.fitted(chart_->subtitle, page_width), plain_text);
    const auto title_of = [](const std::string& title, const Scale& scale) {
      return scale.is_logarithmic() ? title + " (log scale)" : title;
    };
    svg_.text({(left_ + right_) / 2, page_height - margin}, title_of(chart_->x_title, x_), {18, "middle"});
    svg_.text({margin + 6, (top_ + bottom_) / 2}, title_of(chart_->y_title, y_), {18, "middle", false, true});
  }

  void draw_axes() {
    for (const Scale::Tick& tick : y_.ticks()) {
      svg_.line({{left_, up(tick.value)}, {right_, up(tick.value)}}, grid_pen);
      svg_.text({left_ - 10, up(tick.value)}, tick.label, {16, "end"});
    }
    const double room = (right_ - left_) / static_cast<double>(x_.ticks().size());
    Lettering lettering{16, "middle"};
    for (const Scale::Tick& tick : x_.ticks()) {
      if (lettering.width_of(tick.label) > room) {
        lettering.size = 13;
      }
    }
    for (const Scale::Tick& tick : x_.ticks()) {
      const bool is_name = chart_->kind == Chart::Kind::bars;
      svg_.line({{across(tick.value), bottom_}, {across(tick.value), bottom_ + 6}}, axis_pen);
      svg_.text({across(tick.value), bottom_ + 20}, is_name ? lettering.fitted(tick.label, room) : tick.label,
                lettering);
    }
    svg_.line({{left_, top_}, {left_, bottom_}, {right_, bottom_}}, axis_pen);
  }

  void draw_line(std::size_t index) {
    const Series& series = chart_->series[index];
    std::vector<Point> stretch;
    const auto finish_stretch = [&] {
      svg_.line(stretch, pen_of(index));
      if (chart_->kind == Chart::Kind::lines && (series.points.size() <= most_symbols || stretch.size() == 1)) {
        for (const Point point : stretch) {
          draw_symbol(point, index);
        }
      }
      stretch.clear();
    };
    auto gap = chart_->kind == Chart::Kind::lines ? series.marks.begin() : series.marks.end();
    for (const Point point : series.points) {
      // A line is not drawn across a point that is missing.
      const auto next_gap = std::lower_bound(gap, series.marks.end(), point.x);
      if (next_gap != gap && !stretch.empty()) {
        finish_stretch();
      }
      gap = next_gap;
      stretch.push_back({across(point.x), up(point.y)});
    }
    if (!stretch.empty()) {
      finish_stretch();
    }
  }

  void draw_symbol(Point centre, std::size_t index) {
    const Symbol symbol = symbols.at(index % symbols.size());
    std::vector<Point> corners;
    for (int corner = 0; corner < symbol.corners; ++corner) {
      const double angle = 2 * std::numbers::pi * (corner + symbol.turn) / symbol.corners;
      corners.push_back({centre.x + symbol.radius * std::sin(angle), centre.y - symbol.radius * std::cos(angle)});
    }
    svg_.outline(corners, {pen_of(index).colour, 2});
  }

  /// The bars of one category stand side by side, and fill most of its place.
  [[nodiscard]] double bar_width() const { return 0.8 / static_cast<double>(chart_->series.size()); }
  [[nodiscard]] double bar_offset(std::size_t index) const {
    return chart_->kind == Chart::Kind::bars ? (static_cast<double>(index) + 0.5) * bar_width() - 0.4 : 0;
  }

  void draw_bars(std::size_t index) {
    for (const Point point : chart_->series[index].points) {
      const double middle = point.x + bar_offset(index);
      const Point corner{across(middle - 0.45 * bar_width()), up(0)};
      const Point opposite{across(middle + 0.45 * bar_width()), up(point.y)};
      svg_.box(corner, opposite, pen_of(index).colour);
      const Lettering lettering{14, "middle"};
      const std::string label = readable_number(point.y, 3);
      if (lettering.width_of(label) <= opposite.x - corner.x) {
        svg_.text({across(middle), std::min(corner.y, opposite.y) - 10}, label, lettering);
      }
    }
  }

  void draw_marks(std::size_t index, std::size_t lane) {
    for (const double x : chart_->series[index].marks) {
      draw_mark({across(x + bar_offset(index)), below_titles + static_cast<double>(lane) * lane_height},
                pen_of(index).colour);
    }
  }

  void draw_mark(Point at, std::string_view colour) {
    if (chart_->kind == Chart::Kind::history) {
      svg_.line({{at.x, at.y - 7}, {at.x, at.y + 7}}, axis_pen);
    } else {
      svg_.line({{at.x - 5, at.y - 5}, {at.x + 5, at.y + 5}, at, {at.x - 5, at.y + 5}, {at.x + 5, at.y - 5}},
                {colour, 2.5});
    }
  }

  void draw_legend() {
    const double left = right_ + margin + 6;
    const double middle = left + 15;
    double y = below_titles;
    const auto name_row = [&](double indent, const std::string& name, const Lettering& lettering) {
      svg_.text({left + indent, y}, lettering.fitted(name, legend_width_ - indent), lettering);
      y += legend_row;
    };
    if (lanes_ > 0) {
      draw_mark({middle, y}, axis_pen.colour);
      name_row(legend_sample, chart_->mark_name, plain_text);
      y += 8;
    }
    for (const std::string& line : chart_->legend_title) {
      name_row(0, line, {.bold = true});
    }
    for (std::size_t index = 0; index < chart_->series.size(); ++index) {
      if (y > bottom_ && index + 1 < chart_->series.size()) {
        name_row(0, fmt::format("and {} more", chart_->series.size() - index), plain_text);
        return;
      }
      if (chart_->kind == Chart::Kind::bars) {
        svg_.box({left + 5, y - 7}, {left + 25, y + 7}, pen_of(index).colour);
      } else {
        svg_.line({{left, y}, {left + 30, y}}, pen_of(index));
      }
      if (chart_->kind == Chart::Kind::lines) {
        draw_symbol({middle, y}, index);
      }
      name_row(legend_sample, chart_->series[index].name, plain_text);
    }
  }

  const Chart* chart_;
  Svg svg_;
  Scale x_;
  Scale y_;
  std::size_t lanes_ = 0;
  double legend_width_ = 0;
  // The edges of the plot, inside the axes.
  double left_ = 0;
  double right_ = 0;
  double top_ = 0;
  double bottom_ = page_height - margin - 48;
};

}  // namespace

std::string draw(const Chart& chart) { return Drawing(chart).document(); }

}  // namespace samvm::workbench
