// Splits a line of SSM assembly into its label and its words.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace samvm::ssm {

struct Token {
  std::string_view text;  ///< As written; for a string, what is between its quotes.
  int column = 0;
  bool is_string = false;
};

struct Line {
  /// Only the first few words of a line can matter. The rest are checked and dropped.
  static constexpr std::size_t most_tokens = 256;

  std::optional<Token> label;
  std::vector<Token> tokens;  ///< The mnemonic and its operands.
  std::string error;          ///< Empty if the line is well formed.
  int error_column = 0;
  std::string_view name_in_error;  ///< If the error is a wrong character in a name, the whole of that name.
};

/// The tokens are views of `text`, which is one line without its end.
Line split_line(std::string_view text);

/// The value of a word that is a decimal or 0x number of any length, modulo 2^32.
std::optional<std::int32_t> number_in(std::string_view word);

/// A token's text, without a string's backslashes.
std::string unescaped(const Token& token);

/// A string that split_line() and unescaped() read back as `text`.
std::string to_literal(std::string_view text);

}  // namespace samvm::ssm
