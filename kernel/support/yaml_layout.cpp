#include "support/yaml_layout.hpp"

#include <algorithm>

#include "support/guesses.hpp"
#include "support/text.hpp"
#include "support/yaml_stand_ins.hpp"

namespace samvm::support {

YamlLayout::YamlLayout(const std::shared_ptr<const Source>& source, TabIndents tabs) {
  YamlScanner scanner(source, tabs);
  const std::string_view text = source->text();
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const ScannedLine& line = scanner.scan(to_code_points(text.substr(start, end - start)));
    add_line(line);
    look_for_guess(*source, line);
    start = end + 1;
  }
  open_quote_ = scanner.open_quote();
}

void YamlLayout::add_line(const ScannedLine& line) {
  if (line.had_colon_of_earlier_key) {
    add_colon_after_last_key();
  }
  lines_.push_back({text_.size(), line.widened_by});
  if (line.is_indented_by_tab && first_line_indented_by_tab_ == 0) {
    first_line_indented_by_tab_ = static_cast<int>(lines_.size());
  }
  const std::u32string_view content = std::u32string_view(line.text).substr(0, line.comment_start);
  append_for_parser(text_, content);
  if (line.had_colon_of_earlier_key || content.find_first_not_of(' ') != std::u32string_view::npos) {
    content_end_ = text_.size();
  }
  append_for_parser(text_, std::u32string_view(line.text).substr(line.comment_start));
  text_ += '\n';
}

void YamlLayout::add_colon_after_last_key() {
  constexpr std::string_view colon = ": ";
  text_.insert(content_end_, colon);
  for (auto line = lines_.rbegin(); line != lines_.rend() && line->start > content_end_; ++line) {
    line->start += colon.size();
  }
}

void YamlLayout::look_for_guess(const Source& source, const ScannedLine& line) {
  const int number = static_cast<int>(lines_.size());
  const int comment_column = static_cast<int>(line.comment_start) + 1 - line.widened_by;
  for (int column = 1; first_guess_in_text_ == nullptr;) {
    const GuessedByte* guess = first_guess_between(source, {number, column}, {number, comment_column});
    if (guess == nullptr) {
      return;
    }
    // A no-break space or a dash that is only layout has been made plain.
    const int index = guess->column - 1 + line.widened_by;
    if (line.text[static_cast<std::size_t>(index)] == guess->character) {
      first_guess_in_text_ = guess;
    }
    column = guess->column + 1;
  }
}

int YamlLayout::original_column(int line, int byte) const {
  if (line < 0 || byte < 0 || static_cast<std::size_t>(line) >= lines_.size()) {
    return 1;
  }
  const Line& found = lines_[static_cast<std::size_t>(line)];
  const std::size_t target = std::min(found.start + static_cast<std::size_t>(byte), text_.size());
  if (counted_to_ <= found.start || counted_to_ > target) {
    counted_to_ = found.start;
    counted_ = 0;
  }
  counted_ += count_code_points(std::string_view(text_).substr(counted_to_, target - counted_to_));
  counted_to_ = target;
  return std::max(1, static_cast<int>(counted_) + 1 - found.widened_by);
}

}  // namespace samvm::support
