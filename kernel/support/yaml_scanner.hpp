// Follows just enough of YAML, from line to line, to tell layout from text, and rewrites each line for the parser.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "samvm/diagnostic.hpp"
#include "support/yaml.hpp"

namespace samvm::support {

struct ScannedLine {
  /// With tabs in indentation expanded, typeset spaces and dashes made plain where they are layout, and the stand-ins
  /// of yaml_stand_ins.hpp. Quoted text, block text and the inside of a value keep their own spaces and dashes.
  std::u32string text;
  int widened_by = 0;  ///< How far that has moved the line to the right.
  bool is_indented_by_tab = false;
  std::size_t comment_start = 0;  ///< Where its comment starts, or else its length.
  /// Inside braces, it began with the colon of a key on an earlier line, as JSON allows. yaml-cpp wants a colon on its
  /// key's line, so this one has been taken out, and the caller must put it there.
  bool had_colon_of_earlier_key = false;
};

class YamlScanner {
 public:
  YamlScanner(std::shared_ptr<const Source> source, TabIndents tabs) : where_{std::move(source), 0, 0}, tabs_(tabs) {}

  /// Takes the source's next line. The result lasts until the next call. Throws an Error for what has no plain form:
  /// a value in typeset quotes, a control character.
  const ScannedLine& scan(std::u32string_view original);

  /// Where the quoted text starts that the lines so far leave open, if they do.
  [[nodiscard]] std::optional<Location> open_quote() const;

 private:
  /// What comes just before the character that is being read.
  enum class After : std::uint8_t { indicator, plain_text, quote_or_bracket };

  [[nodiscard]] Location locate(std::size_t index) const;
  [[noreturn]] void refuse(std::size_t index, std::string message) const;
  [[nodiscard]] bool blank_at(std::size_t index) const;
  [[nodiscard]] bool comment_at(std::size_t index) const;
  [[nodiscard]] bool value_colon_at(std::size_t index) const;
  [[nodiscard]] bool entry_mark_at(std::size_t index) const;

  std::size_t expand_indentation(std::u32string_view original);
  void scan_tokens(std::size_t indent);
  // Each of these takes the index of a token's first character, and returns that of its last.
  std::size_t scan_quoted_character(std::size_t index);
  std::size_t scan_blanks(std::size_t index);
  std::size_t scan_start_of_value(std::size_t index);

  Location where_;
  Location last_quote_;
  TabIndents tabs_;
  ScannedLine line_;
  After after_ = After::indicator;
  char32_t quote_ = 0;
  int flow_depth_ = 0;          ///< How many braces and brackets are open.
  std::size_t owner_ = 0;       ///< The column of the last key or dash. Text that belongs to it is indented further.
  bool in_plain_text_ = false;  ///< The last line ended in a value without quotes, which the next may continue.
  std::optional<std::size_t> block_parent_;  ///< In block text, the column of its owner.
  std::size_t block_indent_ = SIZE_MAX;      ///< In block text, its own indentation once that is known.
};

}  // namespace samvm::support
