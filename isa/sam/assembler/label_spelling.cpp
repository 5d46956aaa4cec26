#include "assembler/label_spelling.hpp"

#include <algorithm>

#include "common/tokens.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam {

std::string_view intended_name(std::string_view text) {
  constexpr std::u32string_view signs = U"-+*@?!%&<>=~^|\\#()[]{}";
  std::size_t end = 0;
  for (std::size_t offset = 0; offset < text.size(); end = offset) {
    const char32_t character = support::next_code_point(text, offset);
    const bool starts_comment = character == '#' && (end == 0 || offset == text.size() || text[offset] <= ' ');
    const bool is_sign = signs.find(character) != std::u32string_view::npos || support::is_typeset_dash(character);
    if (starts_comment || (!is_sign && !common::continues_word(character))) {
      break;
    }
  }
  return text.substr(0, end);
}

std::string why_not_a_label(std::string_view name) {
  const std::u32string characters = support::to_code_points(name);
  const auto sign = std::ranges::find_if_not(characters, common::continues_word);
  const std::string start = support::quote(name) + " cannot be a label, because ";
  if (sign == characters.end()) {
    return start + "it starts with a digit; start it with a letter";
  }
  if (*sign == '-' || support::is_typeset_dash(*sign)) {
    return start + "it has a hyphen '-'; write '_' instead";
  }
  return start + fmt::format("it has {}; use letters, digits and '_'", support::quote(support::to_utf8(*sign)));
}

}  // namespace samvm::sam
