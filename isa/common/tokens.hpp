// Splits free-form assembly into words, numbers and literals. The bodies of definitions are written in these tokens on
// every machine.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "samvm/instruction.hpp"

namespace samvm::common {

struct Token {
  enum class Kind : std::uint8_t { word, integer, real, character, string, colon, error, end };

  Kind kind = Kind::end;
  std::string text = {};  ///< A word or a number as written, a string's contents, or an error's message.
  std::int32_t bits = 0;  ///< An integer's or a character's value, or a float's bits.
  float real = 0;         ///< A number's value as a float.
  bool fits = true;       ///< False for an integer beyond 32 bits, which can still be a float.
  int line = 0;
  int column = 0;
  std::size_t offset = 0;               ///< Of its first byte in the text.
  std::string_view extended_form = {};  ///< A spelling in it, or just before it, that older tools lack.
};

class Lexer {
 public:
  /// The text is UTF-8, and must outlive the lexer.
  explicit Lexer(std::string_view text) : text_(text) {}

  Token next();
  /// Goes on from `length` bytes after the start of an earlier token, on its line.
  void restart_after(const Token& token, std::size_t length);
  /// The line and column just after the latest token.
  [[nodiscard]] std::pair<int, int> position() const { return {line_, column_}; }

 private:
  [[nodiscard]] char32_t peek(int ahead = 0) const;
  char32_t take();
  void skip_blanks();
  void read_word(Token& token);
  void read_number(Token& token);
  void read_string(Token& token);
  void read_character(Token& token);
  char32_t read_literal_character(std::string& problem);
  void read_stray(Token& token);

  std::string_view text_;
  std::size_t offset_ = 0;
  int line_ = 1;
  int column_ = 1;
  std::string_view extended_form_;
};

/// True for a character that a word may hold.
bool continues_word(char32_t character);

/// True if a label of this name needs no quotes, even for older tools.
bool is_plain_label(std::string_view name);

/// A string or a character as a literal that the lexer reads back, between the given quotes.
std::string to_literal(std::string_view utf8, char quote);

/// The bits of a token as an operand of a kind, or nothing if it is not of that kind. A string's are 0. Of labels,
/// only one given as a number has bits.
std::optional<std::int32_t> operand_bits(const Token& token, OperandKind kind);

/// What an operand of a kind looks like, for messages: "an integer, such as 5".
std::string_view describe(OperandKind kind);

/// A token, for messages: "the float 1.5".
std::string describe(const Token& token);

}  // namespace samvm::common
