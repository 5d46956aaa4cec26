// Draws lines, shapes and text as an SVG file that needs no script, font or other file.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace samvm::workbench {

struct Point {
  double x = 0;
  double y = 0;
};

struct Pen {
  std::string_view colour;
  double width = 1;
  std::string_view dashes = "none";
};

struct Lettering {
  double size = 16;
  std::string_view anchor = "start";  ///< Or "middle" or "end".
  bool bold = false;
  bool upright = false;  ///< Turned to read from bottom to top.

  /// About how wide a text will be. Only the viewer knows the font.
  [[nodiscard]] double width_of(std::string_view text) const;
  /// The text, with its middle left out if it would be wider than `width`.
  [[nodiscard]] std::string fitted(std::string_view text, double width) const;
};

/// Positions are in pixels from the top left. Any text may be given: it is escaped.
class Svg {
 public:
  /// `title` is what a screen reader says.
  Svg(double width, double height, std::string_view title);

  void line(const std::vector<Point>& points, const Pen& pen);
  void outline(const std::vector<Point>& corners, const Pen& pen);
  void box(Point corner, Point opposite, std::string_view colour);
  /// `at.y` is the middle of the letters' height.
  void text(Point at, std::string_view text, const Lettering& lettering);

  [[nodiscard]] std::string document() const { return text_ + "</svg>\n"; }

 private:
  void stroke(std::string_view element, const std::vector<Point>& points, const Pen& pen);

  std::string text_;
};

}  // namespace samvm::workbench
