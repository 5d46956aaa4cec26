// The text that the YAML parser is given, and the way back from it to the user's file.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "samvm/diagnostic.hpp"
#include "support/yaml_scanner.hpp"

namespace samvm::support {

class YamlLayout {
 public:
  /// Throws the Errors of YamlScanner.
  YamlLayout(const std::shared_ptr<const Source>& source, TabIndents tabs);

  /// Each line as YamlScanner rewrites it.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// The column in the user's file, from 1, of a line and byte of text(), both from 0.
  [[nodiscard]] int original_column(int line, int byte) const;

  /// From 1, or 0 if there is none.
  [[nodiscard]] int first_line_indented_by_tab() const { return first_line_indented_by_tab_; }

  /// Where a quoted text starts that the file never closes.
  [[nodiscard]] const std::optional<Location>& open_quote() const { return open_quote_; }

  /// The first guessed byte that is in a key or a value, and so is neither comment nor layout. Null if there is none.
  [[nodiscard]] const GuessedByte* first_guess_in_text() const { return first_guess_in_text_; }

 private:
  struct Line {
    std::size_t start;
    int widened_by;
  };

  void add_line(const ScannedLine& line);
  void add_colon_after_last_key();
  void look_for_guess(const Source& source, const ScannedLine& line);

  std::string text_;
  std::vector<Line> lines_;
  std::size_t content_end_ = 0;  ///< The end of what text_ holds, but for comments and blank lines.
  int first_line_indented_by_tab_ = 0;
  std::optional<Location> open_quote_;
  const GuessedByte* first_guess_in_text_ = nullptr;
  // Columns are asked for in order, and carrying on from the last keeps a very long line cheap.
  mutable std::size_t counted_to_ = 0;
  mutable std::size_t counted_ = 0;
};

}  // namespace samvm::support
