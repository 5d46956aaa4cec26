#include "definition_text.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::definitions {
namespace {

/// Finding a column means counting from the start of its line, which would be slow for many scalars on a vast line.
constexpr int furthest_column = 4096;

bool is_blank(char32_t character) {
  return character == ' ' || (character >= '\t' && character <= '\r') || support::is_typeset_space(character);
}

/// How many hexadecimal digits follow the letter of an escape.
int digits_after(char32_t letter) {
  switch (letter) {
    case 'x':
      return 2;
    case 'u':
      return 4;
    case 'U':
      return 8;
    default:
      return 0;
  }
}

/// Walks through a scalar as the file spells it, one visible character of its value at a time.
class Spelling {
 public:
  explicit Spelling(const Location& start) : line_(start.line) {
    const std::string& file = start.source->text();
    const std::string_view line = start.source->line(start.line);
    rest_ = line.empty() ? line : std::string_view(file).substr(static_cast<std::size_t>(line.data() - file.data()));
    while (column_ < start.column && !rest_.empty()) {
      take();
    }
    skip_anchor_and_tag();
    if (peek() == '|' || peek() == '>') {
      while (!rest_.empty() && peek() != '\n') {
        take();
      }
    } else if (peek() == '"' || peek() == '\'') {
      quote_ = take();
    }
  }

  /// The line and column of the next visible character.
  std::pair<int, int> next() {
    skip_blanks();
    const std::pair place(line_, column_);
    const char32_t first = take();
    if (quote_ == '\'' && first == '\'') {
      take();
    } else if (quote_ == '"' && first == '\\') {
      // JSON's two escapes for a character above U+FFFF are one character of the value.
      const bool is_pair = support::ascii_lower(rest_.substr(0, 2)) == "ud" && rest_.size() > 2 && rest_[2] >= '8';
      for (int left = digits_after(take()) + (is_pair ? 6 : 0); left > 0; --left) {
        take();
      }
    }
    return place;
  }

 private:
  [[nodiscard]] char32_t peek() const {
    std::size_t length = 0;
    return rest_.empty() ? 0 : support::next_code_point(rest_, length);
  }

  char32_t take() {
    std::size_t length = 0;
    const char32_t character = rest_.empty() ? 0 : support::next_code_point(rest_, length);
    rest_.remove_prefix(length);
    ++column_;
    if (character == '\n') {
      ++line_;
      column_ = 1;
    }
    return character;
  }

  void skip_blanks() {
    constexpr std::string_view escaped_blanks = "ntrvf_ \t\n";
    while (true) {
      if (quote_ == '"' && peek() == '\\' && rest_.size() > 1 && escaped_blanks.find(rest_[1]) != std::string::npos) {
        take();
      } else if (!is_blank(peek())) {
        return;
      }
      take();
    }
  }

  void skip_anchor_and_tag() {
    while (peek() == '&' || peek() == '!') {
      while (!rest_.empty() && !is_blank(peek())) {
        take();
      }
      skip_blanks();
    }
  }

  std::string_view rest_;
  int line_;
  int column_ = 1;
  char32_t quote_ = 0;
};

}  // namespace

DefinitionText::DefinitionText(const Setting& scalar, std::string_view comment_mark)
    : text_(scalar.text()), start_(scalar.where) {
  if (!start_.source || start_.column > furthest_column) {
    return;
  }
  Spelling spelling(start_);
  std::pair in_text(1, 1);
  Location comment;
  for (std::size_t offset = 0; offset < text_.size();) {
    const bool starts_comment = std::string_view(text_).substr(offset).starts_with(comment_mark);
    const char32_t character = support::next_code_point(text_, offset);
    if (!is_blank(character)) {
      const auto [line, column] = places_.emplace_back(Place{in_text, spelling.next()}).in_file;
      if (comment.source && comment.line != line) {
        throw Error({"setting",
                     "YAML joins these lines into one, so this comment would hide all that follows it",
                     comment,
                     {fmt::format("to keep the lines apart, write '{}: |' and start on the next line", scalar.key)}});
      }
      if (starts_comment) {
        comment = {start_.source, line, column};
      }
    }
    ++in_text.second;
    if (character == '\n') {
      in_text = {in_text.first + 1, 1};
      comment = {};
    }
  }
}

DefinitionText::DefinitionText(const std::shared_ptr<const Source>& file)
    : text_(file->text()), start_{file}, is_whole_file_(true) {}

Location DefinitionText::locate(int line, int column) const {
  if (is_whole_file_) {
    return {start_.source, line, column};
  }
  if (places_.empty()) {
    return start_;
  }
  const auto found = std::ranges::lower_bound(places_, std::pair(line, column), {}, &Place::in_text);
  const Place& place = found == places_.end() ? places_.back() : *found;
  return {start_.source, place.in_file.first, place.in_file.second};
}

std::string definition_note(std::string_view instruction, const Location& where) {
  return fmt::format("in the definition of {}, at {}", instruction, to_text(where));
}

}  // namespace samvm::definitions
