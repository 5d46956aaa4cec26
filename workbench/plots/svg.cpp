#include "plots/svg.hpp"

#include <algorithm>
#include <cmath>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::workbench {
namespace {

/// The width of an average letter, as a share of the font's size, in the widest of the usual sans-serif fonts.
constexpr double letter_width = 0.6;

std::string escaped(std::string_view text) {
  std::string safe;
  for (const char32_t character : support::to_code_points(support::printable(text))) {
    if (character == '<' || character == '>' || character == '&') {
      safe += fmt::format("&#{};", static_cast<unsigned>(character));
    } else {
      // XML has no way to write these two.
      support::append_utf8(safe,
                           character == 0xFFFE || character == 0xFFFF ? support::replacement_character : character);
    }
  }
  return safe;
}

}  // namespace

double Lettering::width_of(std::string_view text) const {
  return static_cast<double>(support::count_code_points(support::printable(text))) * size * letter_width;
}

std::string Lettering::fitted(std::string_view text, double width) const {
  std::u32string letters = support::to_code_points(support::printable(text));
  const auto room = static_cast<std::size_t>(std::max(std::round(width / (size * letter_width)), 3.0));
  if (letters.size() > room) {
    letters.replace(room / 2, letters.size() - room + 1, U"\u2026");
  }
  std::string shortened;
  for (const char32_t letter : letters) {
    support::append_utf8(shortened, letter);
  }
  return shortened;
}

Svg::Svg(double width, double height, std::string_view title)
    : text_(fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
                        R"(role="img" font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round">)"
                        "\n<title>{2}</title>\n",
                        width, height, escaped(title))) {
  box({0, 0}, {width, height}, "#ffffff");
}

void Svg::line(const std::vector<Point>& points, const Pen& pen) { stroke("polyline", points, pen); }

void Svg::outline(const std::vector<Point>& corners, const Pen& pen) { stroke("polygon", corners, pen); }

void Svg::stroke(std::string_view element, const std::vector<Point>& points, const Pen& pen) {
  std::string list;
  for (const Point point : points) {
    list += fmt::format("{}{:.1f},{:.1f}", list.empty() ? "" : " ", point.x, point.y);
  }
  text_ +=
      fmt::format(R"(<{} points="{}" fill="none" stroke="{}" stroke-width="{}")", element, list, pen.colour, pen.width);
  text_ += pen.dashes == "none" ? "/>\n" : fmt::format(" stroke-dasharray=\"{}\"/>\n", pen.dashes);
}

void Svg::box(Point corner, Point opposite, std::string_view colour) {
  text_ += fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\" fill=\"{}\"/>\n",
                       std::min(corner.x, opposite.x), std::min(corner.y, opposite.y), std::abs(opposite.x - corner.x),
                       std::abs(opposite.y - corner.y), colour);
}

void Svg::text(Point at, std::string_view text, const Lettering& lettering) {
  // Slide programs ignore dominant-baseline, so the baseline is worked out here.
  text_ += fmt::format(R"(<text x="{:.1f}" y="{:.1f}" font-size="{}" text-anchor="{}" fill="#222222")", at.x,
                       at.y + 0.35 * lettering.size, lettering.size, lettering.anchor);
  text_ += lettering.bold ? R"( font-weight="bold")" : "";
  text_ += lettering.upright ? fmt::format(" transform=\"rotate(-90 {:.1f} {:.1f})\"", at.x, at.y) : "";
  text_ += fmt::format(">{}</text>\n", escaped(text));
}

}  // namespace samvm::workbench
