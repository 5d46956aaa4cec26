#include "grading/windows_shell.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

bool is_shown_as_itself(char32_t character) {
  const std::string text = support::to_utf8(character);
  return character != U'\t' && support::printable(text) == text;
}

std::string powershell_quoted(std::string_view word) {
  std::string quoted = "\"";
  for (const char32_t character : support::to_code_points(word)) {
    if (!is_shown_as_itself(character)) {
      quoted += fmt::format("$([char]::ConvertFromUtf32({}))", static_cast<std::uint32_t>(character));
    } else {
      quoted += (is_plain_in_windows_shells(character) ? "" : "`") + support::to_utf8(character);
    }
  }
  return quoted + '"';
}

}  // namespace

bool needs_windows_quotes(std::string_view word) {
  constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=./\\:";
  const auto is_harmless = [&](char32_t character) {
    constexpr char32_t first_accented_letter = 0xC0;
    constexpr char32_t first_punctuation = 0x1680;
    return character < 0x80 ? harmless.find(static_cast<char>(character)) != std::string_view::npos
                            : character >= first_accented_letter && character < first_punctuation;
  };
  // PowerShell splits a word such as -Dfile.encoding in two.
  const bool would_be_split = word.starts_with('-') && word.find_first_of(".:") != std::string_view::npos;
  return word.empty() || would_be_split || !std::ranges::all_of(support::to_code_points(word), is_harmless);
}

std::string windows_quoted(std::string_view word) {
  std::string quoted = "\"";
  std::size_t backslashes = 0;
  // Backslashes are plain, except for those just before a quote, which are doubled.
  for (const char character : word) {
    if (character == '"') {
      quoted.append(backslashes + 1, '\\');
    }
    backslashes = character == '\\' ? backslashes + 1 : 0;
    quoted += character;
  }
  return quoted.append(backslashes, '\\') + '"';
}

bool is_plain_in_windows_shells(char32_t character) {
  // PowerShell takes curly quotes for straight ones.
  return std::u32string_view(U"\"%!$`\u201C\u201D\u201E").find(character) == std::u32string_view::npos &&
         is_shown_as_itself(character);
}

std::string windows_shell_line(const std::vector<std::string>& words) {
  const auto suits_both = [](const std::string& word) {
    return std::ranges::all_of(support::to_code_points(word), is_plain_in_windows_shells);
  };
  // To PowerShell, a line that starts with a quote is only a string.
  const bool is_for_both = std::ranges::all_of(words, suits_both) && !needs_windows_quotes(words.front());
  std::string line = is_for_both ? "" : "&";
  for (const std::string& word : words) {
    line += line.empty() ? "" : " ";
    if (!needs_windows_quotes(word)) {
      line += word;
    } else {
      line += is_for_both ? windows_quoted(word) : powershell_quoted(word);
    }
  }
  return line;
}

}  // namespace samvm::grader
