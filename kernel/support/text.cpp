#include "support/text.hpp"

#include <utf8.h>

#include <algorithm>
#include <bit>
#include <iterator>

#include "support/format.hpp"

namespace samvm::support {
namespace {

using namespace std::string_view_literals;

bool is_control(char32_t code_point) {
  const bool reorders_text =
      (code_point >= 0x202A && code_point <= 0x202E) || (code_point >= 0x2066 && code_point <= 0x2069);
  return (code_point < 0x20 && code_point != '\t') || (code_point >= 0x7F && code_point < 0xA0) || reorders_text;
}

std::string shift_letters(std::string_view text, char from, char to) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= from && letter < from + 26) {
      letter = static_cast<char>(letter - from + to);
    }
  }
  return result;
}

}  // namespace

char32_t next_code_point(std::string_view utf8, std::size_t& offset) {
  const auto lead = static_cast<unsigned char>(utf8[offset]);
  if (lead < 0x80) {
    ++offset;
    return lead;
  }
  // The first byte of a sequence starts with as many 1 bits as the sequence has bytes.
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  const std::string_view sequence = utf8.substr(offset, length);
  if (!utf8::is_valid(sequence.begin(), sequence.end())) {
    ++offset;
    return replacement_character;
  }
  offset += sequence.size();
  return utf8::unchecked::peek_next(sequence.begin());
}

void append_utf8(std::string& text, char32_t code_point) {
  if (code_point < 0x80) {
    text += static_cast<char>(code_point);
    return;
  }
  const bool valid = code_point <= 0x10FFFF && (code_point < 0xD800 || code_point > 0xDFFF);
  utf8::unchecked::append(valid ? code_point : replacement_character, std::back_inserter(text));
}

std::string to_utf8(char32_t code_point) {
  std::string text;
  append_utf8(text, code_point);
  return text;
}

std::u32string to_code_points(std::string_view utf8) {
  std::u32string code_points;
  for (std::size_t offset = 0; offset < utf8.size();) {
    code_points += next_code_point(utf8, offset);
  }
  return code_points;
}

std::size_t count_code_points(std::string_view utf8) {
  const auto starts_one = [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; };
  return static_cast<std::size_t>(std::count_if(utf8.begin(), utf8.end(), starts_one));
}

bool is_typeset_space(char32_t code_point) {
  return code_point == 0xA0 || (code_point >= 0x2000 && code_point <= 0x200B) || code_point == 0x202F ||
         code_point == 0x205F || code_point == 0x2060 || code_point == 0x3000 || code_point == 0xFEFF;
}

bool is_typeset_dash(char32_t code_point) {
  return code_point == 0x2212 || (code_point >= 0x2010 && code_point <= 0x2014);
}

bool is_typeset_quote(char32_t code_point) { return code_point >= 0x2018 && code_point <= 0x201F; }

std::string plain(std::string_view utf8) {
  std::string text;
  for (const char32_t code_point : to_code_points(utf8)) {
    if (is_typeset_space(code_point)) {
      text += ' ';
    } else if (is_typeset_dash(code_point)) {
      text += '-';
    } else {
      append_utf8(text, code_point);
    }
  }
  return std::string(trim(text));
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  return first == std::string_view::npos ? ""sv : text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::string ascii_upper(std::string_view text) { return shift_letters(text, 'a', 'A'); }

std::string ascii_lower(std::string_view text) { return shift_letters(text, 'A', 'a'); }

std::string printable(std::string_view utf8) {
  std::string text;
  for (const char32_t code_point : to_code_points(utf8)) {
    if (code_point == '\n') {
      text += "\\n";
    } else if (!is_control(code_point)) {
      append_utf8(text, code_point);
    } else if (code_point <= 0xFF) {
      text += fmt::format("\\x{:02x}", static_cast<unsigned>(code_point));
    } else {
      text += fmt::format("\\u{:04x}", static_cast<unsigned>(code_point));
    }
  }
  return text;
}

std::string quote(std::string_view utf8) {
  constexpr int longest = 60;
  std::size_t end = 0;
  for (int count = 0; count < longest && end < utf8.size(); ++count) {
    next_code_point(utf8, end);
  }
  return fmt::format("'{}{}'", printable(utf8.substr(0, end)), end < utf8.size() ? "..." : "");
}

std::string count_of(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace samvm::support
