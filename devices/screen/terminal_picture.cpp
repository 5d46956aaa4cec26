#include "terminal_picture.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "support/format.hpp"

namespace samvm::devices {
namespace {

constexpr std::string_view upper_half_block = "\u2580";

/// One level for the square of `scale` pixels a side that stands in this column and row: in grey its mean, and
/// otherwise its darkest, or a thin line would fall into pieces.
int level_of_square(const Picture& picture, std::int32_t column, std::int32_t row, std::int32_t scale, bool in_grey) {
  std::int64_t sum = 0;
  std::uint8_t darkest = Picture::white;
  for (std::int32_t y = row * scale; y < (row + 1) * scale; ++y) {
    for (std::int32_t x = column * scale; x < (column + 1) * scale; ++x) {
      sum += picture.get(x, y);
      darkest = std::min(darkest, picture.get(x, y));
    }
  }
  return in_grey ? static_cast<int>(sum / (scale * scale)) : darkest;
}

/// The nearest grey of the 256 colours that all terminals have: black, 24 greys from level 8 in tens, and white.
int terminal_colour(int level) {
  if (level < 4) {
    return 16;
  }
  return level > 246 ? 231 : 232 + std::min(23, (level - 3) / 10);
}

std::string_view plain_block(int upper, int lower) {
  constexpr std::array<std::string_view, 4> blocks = {" ", upper_half_block, "\u2584", "\u2588"};
  return blocks.at((upper < 128 ? 1 : 0) + (lower < 128 ? 2 : 0));
}

}  // namespace

std::string draw_as_text(const Picture& picture, std::int32_t columns, bool in_grey) {
  const std::int32_t scale = (picture.width() + columns - 1) / columns;
  std::string text;
  for (std::int32_t row = 0; row * scale < picture.height(); row += 2) {
    // A picture of odd height ends half-way down its last line, and the terminal's own background shows below it.
    const bool has_lower = (row + 1) * scale < picture.height();
    std::pair<int, int> in_force = {-1, -1};
    for (std::int32_t column = 0; column * scale < picture.width(); ++column) {
      const int upper = level_of_square(picture, column, row, scale, in_grey);
      const int lower = level_of_square(picture, column, row + 1, scale, in_grey);
      if (const std::pair colours = {terminal_colour(upper), terminal_colour(lower)}; in_grey && colours != in_force) {
        text += fmt::format("\x1b[38;5;{}{}m", colours.first, has_lower ? fmt::format(";48;5;{}", colours.second) : "");
        in_force = colours;
      }
      text += in_grey ? upper_half_block : plain_block(upper, lower);
    }
    text += in_grey ? "\x1b[0m\n" : "\n";
  }
  return text;
}

}  // namespace samvm::devices
