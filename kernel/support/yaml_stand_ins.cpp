#include "support/yaml_stand_ins.hpp"

#include <optional>

#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::support {
namespace {

constexpr std::size_t escape_length = 6;

unsigned char byte_for(char32_t stand_in) { return static_cast<unsigned char>(stand_in & 0xFFU); }

/// The value of the `\uXXXX` that the text starts with, or 0.
std::uint32_t escaped_value(std::u32string_view text) {
  if (text.size() < escape_length || !text.starts_with(U"\\u")) {
    return 0;
  }
  std::string number = "0x";
  append_for_parser(number, text.substr(2, 4));
  return static_cast<std::uint32_t>(parse_integer(number).value_or(0));
}

}  // namespace

void append_for_parser(std::string& text, std::u32string_view characters) {
  for (const char32_t character : characters) {
    if (character < 0x80 || character == question_mark_stand_in || character == filler) {
      text += static_cast<char>(byte_for(character));
    } else {
      append_utf8(text, character);
    }
  }
}

void join_surrogate_escapes(std::u32string& line, std::size_t index) {
  const std::u32string_view rest = std::u32string_view(line).substr(index);
  const std::uint32_t high = escaped_value(rest);
  if (high < 0xD800 || high > 0xDBFF) {
    return;
  }
  const std::uint32_t low = escaped_value(rest.substr(escape_length));
  if (low < 0xDC00 || low > 0xDFFF) {
    return;
  }
  const std::uint32_t code_point = 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
  std::u32string escape = to_code_points(fmt::format("\\U{:08X}", code_point));
  escape.resize(2 * escape_length, filler);
  line.replace(index, escape.size(), escape);
}

std::string without_stand_ins(std::string_view scalar) {
  std::string text;
  text.reserve(scalar.size());
  for (std::size_t offset = 0; offset < scalar.size();) {
    const std::size_t start = offset;
    const auto byte = static_cast<unsigned char>(scalar[start]);
    next_code_point(scalar, offset);
    if (byte < 0x80 || offset > start + 1) {
      text += scalar.substr(start, offset - start);
    } else if (byte == byte_for(question_mark_stand_in)) {
      text += '?';
    } else if (byte != byte_for(filler)) {
      // For the escapes \_ and \N, yaml-cpp gives the character's number as one byte.
      append_utf8(text, byte);
    }
  }
  return text;
}

}  // namespace samvm::support
