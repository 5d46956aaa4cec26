#include "assembler/line.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::ssm {
namespace {

bool is_in_word(char32_t character) {
  return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
         (character >= '0' && character <= '9') || character == '_' || character == '-' || character >= 0xA0;
}

/// What a student who wrote a stray character probably meant.
std::string_view advice_on(char32_t character) {
  switch (character) {
    case ',':
      return "; operands are separated by blanks alone";
    case '.':
      return "; SSM has no floats or directives, and a label cannot hold a '.'";
    case '+':
      return "; write a positive number without a sign";
    case '\'':
      return "; write a character as its code, such as 97 for a";
    case '#':
    case '/':
      return "; a comment starts with ';' or '//'";
    case ':':
      return "; a line may have one label, as its first word";
    default:
      return "; names are made of letters, digits, '_' and '-'";
  }
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {
    // Room for a mnemonic and its operands, so that most lines allocate once.
    line_.tokens.reserve(4);
  }

  Line scan() {
    while (offset_ < text_.size() && line_.error.empty() && !at_comment()) {
      const char32_t character = peek();
      if (character <= ' ') {
        take();
      } else if (character == '"') {
        scan_string();
      } else if (is_in_word(character)) {
        scan_word();
      } else if (character == ':' && !line_.label && line_.tokens.size() == 1 && !line_.tokens.front().is_string) {
        line_.label = line_.tokens.front();
        line_.tokens.clear();
        take();
      } else if (offset_ > 0 && text_.substr(offset_ - 1).starts_with("\x1b[")) {
        line_.error = "this is a terminal's colour code; have the compiler write its output without colours";
        line_.error_column = column_ - 1;
      } else {
        line_.error = fmt::format("unexpected {}{}", support::quote(support::to_utf8(character)), advice_on(character));
        line_.error_column = column_;
        line_.name_in_error = name_around_offset();
      }
    }
    return std::move(line_);
  }

 private:
  [[nodiscard]] bool at_comment() const { return text_[offset_] == ';' || text_.substr(offset_).starts_with("//"); }

  [[nodiscard]] char32_t peek() const {
    std::size_t offset = offset_;
    return support::next_code_point(text_, offset);
  }

  char32_t take() {
    ++column_;
    return support::next_code_point(text_, offset_);
  }

  /// What was meant as one name, such as `end.if`. Empty if the character here is in a number or between words.
  [[nodiscard]] std::string_view name_around_offset() const {
    constexpr std::string_view separators = " \t:;,\"'/";
    const std::size_t before = text_.find_last_of(separators, offset_);
    if (before == offset_) {
      return {};
    }
    const std::string_view rest = text_.substr(before == std::string_view::npos ? 0 : before + 1);
    const std::string_view name = rest.substr(0, rest.find_first_of(separators));
    const bool is_number = name.find_first_not_of("0123456789+-.") == std::string_view::npos;
    return is_number || name.size() < 2 ? std::string_view() : name;
  }

  void add(const Token& token) {
    if (line_.tokens.size() < Line::most_tokens) {
      line_.tokens.push_back(token);
    }
  }

  void scan_word() {
    const std::size_t begin = offset_;
    const int column = column_;
    while (offset_ < text_.size() && is_in_word(peek())) {
      take();
    }
    add({text_.substr(begin, offset_ - begin), column});
  }

  /// The end of the line closes a string as well as a quote does.
  void scan_string() {
    const int column = column_;
    take();
    const std::size_t begin = offset_;
    while (offset_ < text_.size() && peek() != '"') {
      if (take() == '\\' && offset_ < text_.size()) {
        take();
      }
    }
    add({text_.substr(begin, offset_ - begin), column, true});
    if (offset_ < text_.size()) {
      take();
    }
  }

  std::string_view text_;
  std::size_t offset_ = 0;
  int column_ = 1;
  Line line_;
};

}  // namespace

Line split_line(std::string_view text) { return Scanner(text).scan(); }

std::optional<std::int32_t> number_in(std::string_view word) {
  const bool negative = word.starts_with('-');
  word.remove_prefix(negative ? 1 : 0);
  const bool hexadecimal = word.starts_with("0x");
  word.remove_prefix(hexadecimal ? 2 : 0);
  if (word.empty()) {
    return std::nullopt;
  }
  const std::string_view digits = hexadecimal ? "0123456789abcdef" : "0123456789";
  std::uint32_t value = 0;
  for (const char digit : support::ascii_lower(word)) {
    const std::size_t worth = digits.find(digit);
    if (worth == std::string_view::npos) {
      return std::nullopt;
    }
    value = static_cast<std::uint32_t>(value * digits.size() + worth);
  }
  return static_cast<std::int32_t>(negative ? 0 - value : value);
}

std::string unescaped(const Token& token) {
  std::string text;
  for (std::size_t offset = 0; offset < token.text.size(); ++offset) {
    if (token.text[offset] == '\\' && offset + 1 < token.text.size()) {
      ++offset;
    }
    text += token.text[offset];
  }
  return text;
}

std::string to_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char character : text) {
    if (character == '"' || character == '\\') {
      literal += '\\';
    }
    literal += character;
  }
  return literal + '"';
}

}  // namespace samvm::ssm
