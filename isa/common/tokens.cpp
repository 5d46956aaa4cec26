#include "common/tokens.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::common {
namespace {

using Kind = Token::Kind;

constexpr char32_t end_of_text = 0xFFFFFFFF;

bool is_digit(char32_t character) { return character >= '0' && character <= '9'; }

bool is_hex_digit(char32_t character) {
  return is_digit(character) || ((character | 0x20U) >= 'a' && (character | 0x20U) <= 'f');
}

bool is_minus(char32_t character) { return character == '-' || support::is_typeset_dash(character); }

/// Beyond ASCII, anything counts as a letter but the blocks of spaces, punctuation and signs.
bool is_letter(char32_t character) {
  if (character < 0x80) {
    return (character | 0x20U) >= 'a' && (character | 0x20U) <= 'z';
  }
  const bool is_sign = (character < 0xC0 && character != 0xAA && character != 0xB5 && character != 0xBA) ||
                       (character >= 0x2000 && character <= 0x206F) || character == 0x2212;
  return character != end_of_text && !is_sign && !support::is_typeset_space(character);
}

bool continues_plain_label(char32_t character) {
  return is_letter(character) || is_digit(character) || character == '_';
}

void refuse(Token& token, std::string message) {
  token.kind = Kind::error;
  token.text = std::move(message);
}

}  // namespace

bool continues_word(char32_t character) {
  return continues_plain_label(character) || character == '.' || character == '$';
}

char32_t Lexer::peek(int ahead) const {
  if (ahead == 0 && offset_ < text_.size() && static_cast<unsigned char>(text_[offset_]) < 0x80) {
    return static_cast<char32_t>(text_[offset_]);
  }
  std::size_t offset = offset_;
  char32_t character = end_of_text;
  for (int count = 0; count <= ahead; ++count) {
    character = offset < text_.size() ? support::next_code_point(text_, offset) : end_of_text;
  }
  return character;
}

char32_t Lexer::take() {
  if (offset_ == text_.size()) {
    return end_of_text;
  }
  char32_t character = static_cast<unsigned char>(text_[offset_]);
  if (character < 0x80) {
    ++offset_;
  } else {
    character = support::next_code_point(text_, offset_);
  }
  ++column_;
  if (character == '\n' || (character == '\r' && peek() != '\n')) {
    ++line_;
    column_ = 1;
  }
  return character;
}

void Lexer::skip_blanks() {
  while (true) {
    const char32_t character = peek();
    if (character == '/' && peek(1) == '/') {
      while (peek() != '\n' && peek() != '\r' && peek() != end_of_text) {
        take();
      }
    } else if (character == ' ' || (character >= '\t' && character <= '\r') ||
               (character >= 0x1C && character <= 0x1F)) {
      take();
    } else if (support::is_typeset_space(character)) {
      extended_form_ = "a no-break or other typeset space";
      take();
    } else {
      return;
    }
  }
}

Token Lexer::next() {
  skip_blanks();
  Token token;
  token.line = line_;
  token.column = column_;
  token.offset = offset_;
  const char32_t first = peek();
  if (first == end_of_text) {
    token.kind = Kind::end;
  } else if (is_digit(first) || is_minus(first) || first == '+' || (first == '.' && is_digit(peek(1)))) {
    read_number(token);
  } else if (continues_word(first)) {
    read_word(token);
  } else if (first == '"') {
    read_string(token);
  } else if (first == '\'') {
    read_character(token);
  } else if (first == ':') {
    take();
    token.kind = Kind::colon;
  } else {
    read_stray(token);
  }
  token.extended_form = std::exchange(extended_form_, {});
  return token;
}

void Lexer::restart_after(const Token& token, std::size_t length) {
  offset_ = token.offset + length;
  line_ = token.line;
  column_ = token.column + static_cast<int>(support::count_code_points(text_.substr(token.offset, length)));
}

void Lexer::read_word(Token& token) {
  const std::size_t start = offset_;
  bool plain = is_letter(peek());
  while (continues_word(peek())) {
    plain = continues_plain_label(take()) && plain;
  }
  token.kind = Kind::word;
  token.text = text_.substr(start, offset_ - start);
  if (!plain) {
    extended_form_ = "a label with '.' or '$', or one that starts with '_'";
  }
}

void Lexer::read_number(Token& token) {
  const auto take_while = [&](bool (*wanted)(char32_t)) {
    while (wanted(peek())) {
      token.text += static_cast<char>(take());
    }
  };
  if (!is_digit(peek()) && peek() != '.') {
    const char32_t sign = take();
    if (sign != '-') {
      extended_form_ = sign == '+' ? "a plus sign" : "a typeset dash as a minus sign";
    }
    token.text = sign == '+' ? "" : "-";
    skip_blanks();
    if (!is_digit(peek()) && !(peek() == '.' && is_digit(peek(1)))) {
      return refuse(token, support::quote(support::to_utf8(sign)) + " must be followed by a number");
    }
  }
  token.kind = Kind::integer;
  const bool hexadecimal = peek() == '0' && (peek(1) | 0x20U) == 'x' && is_hex_digit(peek(2));
  if (hexadecimal) {
    extended_form_ = "a hexadecimal number";
    token.text += static_cast<char>(take());
    token.text += static_cast<char>(take());
  }
  take_while(hexadecimal ? is_hex_digit : is_digit);
  if (!hexadecimal && peek() == '.') {
    token.kind = Kind::real;
    token.text += static_cast<char>(take());
    take_while(is_digit);
  }
  if (!hexadecimal && (peek() | 0x20U) == 'e' &&
      (is_digit(peek(1)) || ((is_minus(peek(1)) || peek(1) == '+') && is_digit(peek(2))))) {
    extended_form_ = "a float with an exponent";
    token.kind = Kind::real;
    token.text += static_cast<char>(take());
    if (!is_digit(peek())) {
      token.text += take() == '+' ? '+' : '-';
    }
    take_while(is_digit);
  }
  if (token.kind == Kind::integer) {
    // Hexadecimal may spell any 32 bits, as 0xFFFFFFFF does -1.
    const auto value = support::parse_integer(token.text);
    token.fits = value && *value >= INT32_MIN && *value <= (hexadecimal ? UINT32_MAX : INT32_MAX);
    token.bits = static_cast<std::int32_t>(value.value_or(0));
    if (value == INT32_MIN) {
      extended_form_ = "the number -2147483648";
    }
  }
  token.real = hexadecimal ? static_cast<float>(token.bits) : support::parse_float(token.text).value_or(0);
}

char32_t Lexer::read_literal_character(std::string& problem) {
  const char32_t character = take();
  if (character != '\\') {
    return character;
  }
  if (is_digit(peek())) {
    char32_t value = 0;
    for (int digits = 0; digits < 3 && is_digit(peek()); ++digits) {
      value = value * 10 + (take() - '0');
    }
    if (is_digit(peek())) {
      extended_form_ = "a digit straight after a decimal escape";
    }
    if (value > 255) {
      problem = fmt::format("the escape \\{} is out of range: it is decimal, and goes up to 255", std::uint32_t{value});
    }
    return value;
  }
  constexpr std::u32string_view letters = U"ntr\\\"'";
  constexpr std::u32string_view meanings = U"\n\t\r\\\"'";
  const char32_t letter = take();
  const std::size_t index = letters.find(letter);
  if (index == std::u32string_view::npos) {
    problem =
        fmt::format(R"(unknown escape '\{}'; there are \n \t \r \\ \" \' and \0 to \255)", support::to_utf8(letter));
    return letter;
  }
  return meanings[index];
}

void Lexer::read_string(Token& token) {
  take();
  token.kind = Kind::string;
  std::string problem;
  while (peek() != '"' && peek() != end_of_text) {
    support::append_utf8(token.text, read_literal_character(problem));
  }
  if (take() != '"') {
    const std::u32string characters = support::to_code_points(token.text.substr(0, token.text.find('\n')));
    problem = std::ranges::any_of(characters, support::is_typeset_quote)
                  ? "this string is closed by a typeset quote, as word processors make; type a plain \" instead"
                  : "this string is never closed by a \"";
  }
  if (!problem.empty()) {
    refuse(token, problem);
  }
}

void Lexer::read_character(Token& token) {
  take();
  token.kind = Kind::character;
  std::string problem;
  const char32_t character = read_literal_character(problem);
  token.bits = static_cast<std::int32_t>(character);
  if (character > 0xFFFF) {
    extended_form_ = "a character above U+FFFF";
  }
  if (peek() != '\'') {
    problem = support::is_typeset_quote(peek())
                  ? "this character is closed by a typeset quote, as word processors make; type a plain ' instead"
                  : R"(single quotes hold exactly one character, as in 'a' or '\n'; a string has double quotes)";
    while (character != '\'' && peek() != '\'' && peek() != '\n' && peek() != end_of_text) {
      take();
    }
  }
  if (peek() == '\'') {
    take();
  }
  if (!problem.empty()) {
    refuse(token, problem);
  }
}

void Lexer::read_stray(Token& token) {
  const char32_t character = take();
  const std::string shown = support::quote(support::to_utf8(character));
  if (support::is_typeset_quote(character)) {
    refuse(token, shown + " is a typeset quote, as slides and word processors make; type a plain \" or ' instead");
  } else if (character == 0x1B) {
    refuse(token, "this is a terminal's colour code; have the compiler write its output without colours");
  } else if (character == ';' || character == '#' || character == '/') {
    refuse(token, "unexpected " + shown + "; a comment starts with //");
  } else {
    refuse(token, "unexpected character " + shown + (character < ' ' ? "; is this a text file?" : ""));
  }
  // The rest of a /* comment */, and what follows on the line, would only give more errors of the same cause.
  if (character == '/' && peek() == '*') {
    while (peek() != end_of_text && !text_.substr(offset_).starts_with("*/")) {
      take();
    }
  }
  while (peek() != '\n' && peek() != '\r' && peek() != end_of_text) {
    take();
  }
}

bool is_plain_label(std::string_view name) {
  const std::u32string characters = support::to_code_points(name);
  return !characters.empty() && is_letter(characters.front()) && std::ranges::all_of(characters, continues_plain_label);
}

std::string to_literal(std::string_view utf8, char quote) {
  std::string literal(1, quote);
  bool after_number = false;
  for (const char32_t character : support::to_code_points(utf8)) {
    const bool is_control = character < ' ' || (character >= 0x7F && character < 0xA0);
    const std::size_t named = std::u32string_view(U"\n\t\r\\").find(character);
    // Older tools take a digit after a numbered escape as part of it.
    after_number = named == std::u32string_view::npos && (is_control || (after_number && is_digit(character)));
    if (after_number) {
      literal += fmt::format("\\{}", std::uint32_t{character});
    } else if (named != std::u32string_view::npos) {
      literal += {'\\', "ntr\\"[named]};
    } else {
      literal += character == static_cast<char32_t>(quote) ? "\\" : "";
      support::append_utf8(literal, character);
    }
  }
  return literal + quote;
}

std::optional<std::int32_t> operand_bits(const Token& token, OperandKind kind) {
  if (kind == OperandKind::real && (token.kind == Kind::real || token.kind == Kind::integer)) {
    return std::bit_cast<std::int32_t>(token.real);
  }
  const Kind wanted = kind == OperandKind::character ? Kind::character
                      : kind == OperandKind::string  ? Kind::string
                                                     : Kind::integer;
  return token.kind == wanted && token.fits ? std::optional(token.bits) : std::nullopt;
}

std::string_view describe(OperandKind kind) {
  switch (kind) {
    case OperandKind::integer:
      return "an integer from -2147483648 to 2147483647";
    case OperandKind::real:
      return "a float, such as 1.5";
    case OperandKind::character:
      return "a character, such as 'a'";
    case OperandKind::string:
      return "a string in double quotes";
    default:
      return "a label";
  }
}

std::string describe(const Token& token) {
  switch (token.kind) {
    case Kind::integer:
      return "the number " + support::quote(token.text);
    case Kind::real:
      return "the float " + support::quote(token.text);
    case Kind::character:
      return "a character";
    case Kind::string:
      return "a string";
    case Kind::colon:
      return "':'";
    case Kind::end:
      return "the end of the file";
    default:
      return support::quote(token.text);
  }
}

}  // namespace samvm::common
