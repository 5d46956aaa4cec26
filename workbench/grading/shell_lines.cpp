#include "grading/shell_lines.hpp"

#include <algorithm>

#include "grading/windows_shell.hpp"
#include "support/format.hpp"
#include "support/system.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

bool is_printable(std::string_view text) {
  return support::printable(text) == text && text.find('\t') == std::string_view::npos;
}

std::string in_octal(std::string_view bytes) {
  std::string escapes;
  for (const char byte : bytes) {
    escapes += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
  }
  return escapes;
}

/// With the backslash escapes that both printf and $'...' read.
std::string escaped(std::string_view text) {
  std::string result;
  for (std::size_t end = 0; end < text.size();) {
    const std::size_t start = end;
    support::next_code_point(text, end);
    const std::string_view character = text.substr(start, end - start);
    if (character == "\n" || character == "\\") {
      result += character == "\n" ? "\\n" : "\\\\";
    } else if (is_printable(character) && character != "'") {
      result += character;
    } else {
      result += in_octal(character);
    }
  }
  return result;
}

std::string shell_word(const std::string& word) {
  constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
  if (!word.empty() && word.find_first_not_of(harmless) == std::string::npos && word.front() != '=') {
    return word;
  }
  if (!is_printable(word)) {
    return "$'" + escaped(word) + "'";
  }
  std::string quoted = "'";
  for (const char character : word) {
    quoted += character == '\'' ? std::string("'\\''") : std::string(1, character);
  }
  return quoted + "'";
}

}  // namespace

std::string shell_line(const std::vector<std::string>& words) {
  if (support::is_windows) {
    return windows_shell_line(words);
  }
  std::string line;
  for (const std::string& word : words) {
    line += (line.empty() ? "" : " ") + shell_word(word);
  }
  return line;
}

bool suits_every_shell(std::string_view word) {
  // Inside double quotes, the shells differ on a backslash only if it is doubled or comes last.
  return !word.empty() && !word.ends_with('\\') && word.find("\\\\") == std::string_view::npos &&
         support::decode_bytes(word, support::Malformed::replace) == word &&
         std::ranges::all_of(support::to_code_points(word), is_plain_in_windows_shells);
}

std::string line_for_any_shell(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    const bool is_bare = shell_word(word) == word && !needs_windows_quotes(word);
    line += line.empty() ? "" : " ";
    line += !is_bare && suits_every_shell(word) ? '"' + word + '"' : shell_word(word);
  }
  return line;
}

std::string printf_command(std::string_view input) {
  std::string format;
  for (const char character : escaped(input)) {
    format.append(character == '%' ? 2 : 1, character);
  }
  return fmt::format("printf {}'{}'", format.starts_with('-') ? "-- " : "", format);
}

std::string input_text(std::string_view input) {
  std::string text;
  for (std::size_t end = 0; end < input.size();) {
    const std::size_t start = end;
    const char32_t character = support::next_code_point(input, end);
    const std::string_view bytes = input.substr(start, end - start);
    const bool looks_like_option = start == 0 && (character == U'-' || character == U'+');
    if (character == U'\n') {
      text += "\\n";
    } else if (character != U'\\' && !looks_like_option && is_printable(bytes) &&
               is_plain_in_windows_shells(character)) {
      text += bytes;
    } else {
      text += in_octal(bytes);
    }
  }
  // Windows PowerShell drops an empty argument.
  return text.empty() ? "\\c" : text;
}

}  // namespace samvm::grader
