#include "lexer.hpp"

#include <algorithm>
#include <array>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::bali {
namespace {

/// Nearly every token becomes an instruction, so this bounds the memory that compiling takes.
constexpr std::int32_t most_tokens = 10'000'000;

constexpr std::array<std::string_view, 8> keywords = {"break", "else", "false", "if", "int", "return", "true", "while"};

/// What a student brings from Java or C, and what to write in its place.
struct Habit {
  std::string_view text;
  std::string_view advice;
};
constexpr std::array<Habit, 8> habits = {{
    {"<=", "write a <= b as !(a > b)"},
    {">=", "write a >= b as !(a < b)"},
    {"!=", "write a != b as !(a == b)"},
    {"&&", "write '&', which evaluates both sides"},
    {"||", "write '|', which evaluates both sides"},
    {"%", "write a % b as a - a / b * b"},
    {"++", "write x = x + 1"},
    {"/*", "a comment starts with '//'"},
}};

bool is_letter(char32_t character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

bool is_digit(char32_t character) { return character >= '0' && character <= '9'; }

bool is_blank(char32_t character) {
  return character == ' ' || (character >= '\t' && character <= '\r') || support::is_typeset_space(character);
}

}  // namespace

void Lexer::refuse(Place place, std::string message, std::string kind) const {
  throw Error({std::move(kind), std::move(message), {source_, place.line, place.column}});
}

char32_t Lexer::peek() const {
  if (rest_.empty()) {
    return 0;
  }
  const auto byte = static_cast<unsigned char>(rest_.front());
  std::size_t length = 0;
  return byte < 0x80 ? byte : support::next_code_point(rest_, length);
}

bool Lexer::is_at_letter() const { return is_letter(peek()); }

void Lexer::take() {
  std::size_t length = 0;
  const bool ends_line = support::next_code_point(rest_, length) == '\n';
  ++place_.column;
  if (ends_line) {
    place_ = {place_.line + 1, 1};
  }
  rest_.remove_prefix(length);
}

void Lexer::skip_blanks_and_comments() {
  while (is_blank(peek()) || rest_.starts_with("//")) {
    if (is_blank(peek())) {
      take();
    } else {
      rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    }
  }
}

Token Lexer::next() {
  skip_blanks_and_comments();
  if (rest_.empty()) {
    return {Token::Kind::end, "", place_};
  }
  if (++count_ > most_tokens) {
    refuse(place_, fmt::format("the file has more than {} tokens", most_tokens), "program-too-large");
  }
  return is_letter(peek()) || is_digit(peek()) ? read_word() : read_symbol();
}

Token Lexer::read_word() {
  Token token{Token::Kind::name, rest_, place_};
  while (is_letter(peek()) || is_digit(peek()) || peek() == '_') {
    take();
  }
  token.text.remove_suffix(rest_.size());
  if (std::ranges::all_of(token.text, is_digit)) {
    token.kind = Token::Kind::number;
  } else if (is_digit(token.text.front())) {
    refuse(token.place,
           support::quote(token.text) + " is neither a decimal number nor a name, which starts with a letter");
  } else if (std::ranges::find(keywords, token.text) != keywords.end()) {
    token.kind = Token::Kind::keyword;
  }
  return token;
}

Token Lexer::read_symbol() {
  for (const Habit& habit : habits) {
    if (rest_.starts_with(habit.text)) {
      refuse(place_, fmt::format("Bali has no '{}'; {}", habit.text, habit.advice));
    }
  }
  if (rest_.starts_with("\x1b[")) {
    refuse(place_, "this is a terminal's colour code; save the program without colours");
  }
  Token token{Token::Kind::symbol, rest_.substr(0, rest_.starts_with("==") ? 2 : 1), place_};
  if (support::is_typeset_dash(peek())) {
    token.text = "-";
  } else if (std::string_view("(){},;=|&<>+-*/!").find(rest_.front()) == std::string_view::npos) {
    refuse(place_, "unexpected " + support::quote(support::to_utf8(peek())) +
                       "; Bali has only whole numbers, and names that start with a letter from a to z");
  }
  for (std::size_t count = 0; count < token.text.size(); ++count) {
    take();
  }
  return token;
}

}  // namespace samvm::bali
