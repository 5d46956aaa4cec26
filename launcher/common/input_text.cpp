#include "common/input_text.hpp"

#include <charconv>
#include <optional>

#include "samvm/diagnostic.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

constexpr std::size_t octal_digits = 3;

std::optional<char> octal_byte(std::string_view digits) {
  unsigned char byte = 0;
  const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), byte, 8);
  if (problem != std::errc() || end - digits.data() != octal_digits) {
    return std::nullopt;
  }
  return static_cast<char>(byte);
}

}  // namespace

std::string unescape_input(std::string_view text) {
  constexpr std::string_view letters = "nt\\";
  constexpr std::string_view meanings = "\n\t\\";
  std::string input;
  while (!text.empty() && !text.starts_with("\\c")) {
    if (!text.starts_with('\\')) {
      input += text.front();
      text.remove_prefix(1);
    } else if (text.size() > 1 && letters.find(text[1]) != std::string_view::npos) {
      input += meanings[letters.find(text[1])];
      text.remove_prefix(2);
    } else if (const std::optional<char> byte = octal_byte(text.substr(1, octal_digits))) {
      input += *byte;
      text.remove_prefix(1 + octal_digits);
    } else {
      throw Error({"usage",
                   "--input-text has an unknown escape at " + support::quote(text),
                   {},
                   {R"(write \n for a line end, \t for a tab, \\ for a backslash, or \101 for a byte in octal)"}});
    }
  }
  return input;
}

}  // namespace samvm::launcher
