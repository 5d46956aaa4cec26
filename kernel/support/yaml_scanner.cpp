#include "support/yaml_scanner.hpp"

#include <algorithm>

#include "support/text.hpp"
#include "support/yaml_stand_ins.hpp"

namespace samvm::support {
namespace {

constexpr std::size_t tab_width = 8;

bool is_blank(char32_t character) {
  return character == ' ' || character == '\t' || (character >= 0x80 && is_typeset_space(character));
}

bool is_one_of(char32_t character, std::u32string_view set) { return set.find(character) != std::u32string_view::npos; }

}  // namespace

Location YamlScanner::locate(std::size_t index) const {
  return {where_.source, where_.line, static_cast<int>(index) + 1 - line_.widened_by};
}

void YamlScanner::refuse(std::size_t index, std::string message) const {
  throw Error({"yaml", std::move(message), locate(index)});
}

std::optional<Location> YamlScanner::open_quote() const {
  return quote_ == 0 ? std::nullopt : std::optional(last_quote_);
}

bool YamlScanner::blank_at(std::size_t index) const {
  return index >= line_.text.size() || is_blank(line_.text[index]);
}

bool YamlScanner::comment_at(std::size_t index) const {
  return line_.text[index] == '#' && (index == 0 || is_one_of(line_.text[index - 1], U" \t"));
}

/// As in JSON, the colon after a quoted key needs no space after it.
bool YamlScanner::value_colon_at(std::size_t index) const {
  return line_.text[index] == ':' && (blank_at(index + 1) || (flow_depth_ > 0 && after_ == After::quote_or_bracket));
}

/// The `-` of a list's element, or the `?` of a long key.
bool YamlScanner::entry_mark_at(std::size_t index) const {
  const char32_t character = line_.text[index];
  return after_ != After::plain_text && (character == '-' || character == '?' || is_typeset_dash(character)) &&
         blank_at(index + 1);
}

const ScannedLine& YamlScanner::scan(std::u32string_view original) {
  ++where_.line;
  line_.widened_by = 0;
  line_.had_colon_of_earlier_key = false;
  for (std::size_t index = 0; index < original.size(); ++index) {
    if (original[index] < ' ' && original[index] != '\t') {
      refuse(index, "YAML cannot hold the control character " + quote(to_utf8(original[index])));
    }
  }
  const std::size_t indent = expand_indentation(original);
  line_.comment_start = line_.text.size();
  if (indent == line_.text.size()) {
    return line_;
  }
  if (block_parent_ && indent > *block_parent_) {
    block_indent_ = std::min(block_indent_, indent);
    return line_;
  }
  if (in_plain_text_ && indent > owner_) {
    line_.comment_start = std::min(line_.text.find(U" #"), line_.text.size());
    return line_;
  }
  if (tabs_ == TabIndents::refuse && line_.is_indented_by_tab && flow_depth_ == 0 && quote_ == 0 &&
      !comment_at(indent)) {
    refuse(indent, "this line is indented with a tab, and YAML allows only spaces there");
  }
  block_parent_.reset();
  block_indent_ = SIZE_MAX;
  scan_tokens(indent);
  return line_;
}

/// Fills in the line, and returns the width of its indentation. In block text only the block's own counts.
std::size_t YamlScanner::expand_indentation(std::u32string_view original) {
  std::size_t length = 0;
  std::size_t indent = 0;
  line_.is_indented_by_tab = false;
  for (; length < original.size() && is_blank(original[length]) && indent < block_indent_; ++length) {
    if (original[length] != '\t') {
      ++indent;
      continue;
    }
    if (block_parent_ && block_indent_ == SIZE_MAX && indent > *block_parent_ && original.front() == ' ') {
      break;  // The block's first line is indented with spaces, so this tab is text.
    }
    indent += tab_width - indent % tab_width;
    line_.is_indented_by_tab = true;
  }
  line_.text.assign(indent, ' ').append(original.substr(length));
  line_.widened_by = static_cast<int>(indent - length);
  return indent;
}

void YamlScanner::scan_tokens(std::size_t indent) {
  std::u32string& text = line_.text;
  std::size_t index = indent;
  in_plain_text_ = false;
  if (quote_ != 0 && text[indent] == quote_) {
    text.insert(indent, 1, filler);
    ++line_.widened_by;
    ++line_.comment_start;
  } else if (quote_ == 0 && flow_depth_ == 0) {
    after_ = After::indicator;
    if (text.starts_with(U"---") && blank_at(3)) {
      index = 3;
    }
  } else if (quote_ == 0 && value_colon_at(indent)) {
    text[indent] = ' ';
    line_.had_colon_of_earlier_key = true;
    after_ = After::indicator;
  }
  std::size_t node_start = SIZE_MAX;  // With its anchor and tag. If a colon follows, this is the column of a key.
  for (; index < text.size(); ++index) {
    if (quote_ != 0) {
      index = scan_quoted_character(index);
    } else if (is_blank(text[index])) {
      index = scan_blanks(index);
    } else if (comment_at(index)) {
      line_.comment_start = index;
      return;
    } else if (value_colon_at(index)) {
      owner_ = std::min(node_start, index);
      node_start = SIZE_MAX;
      in_plain_text_ = false;
      after_ = After::indicator;
    } else if (flow_depth_ > 0 && text[index] == ',') {
      after_ = After::indicator;
    } else if (flow_depth_ > 0 && is_one_of(text[index], U"]}")) {
      --flow_depth_;
      after_ = After::quote_or_bracket;
    } else if (entry_mark_at(index)) {
      if (is_typeset_dash(text[index])) {
        text[index] = '-';
      }
      owner_ = index;
    } else if (flow_depth_ > 0 && text[index] == '?') {
      text[index] = question_mark_stand_in;
      after_ = After::plain_text;
    } else if (after_ != After::plain_text) {
      node_start = std::min(node_start, index);
      index = scan_start_of_value(index);
    }
  }
}

/// A doubled single quote reads as the end of one text and the start of another, which comes to the same.
std::size_t YamlScanner::scan_quoted_character(std::size_t index) {
  if (quote_ == '"' && line_.text[index] == '\\') {
    join_surrogate_escapes(line_.text, index);
    return index + 1;
  }
  if (line_.text[index] == quote_) {
    quote_ = 0;
    after_ = After::quote_or_bracket;
  }
  return index;
}

/// Makes a run of blanks plain, unless it is inside a value.
std::size_t YamlScanner::scan_blanks(std::size_t index) {
  std::u32string& text = line_.text;
  std::size_t end = index;
  while (end < text.size() && is_blank(text[end])) {
    ++end;
  }
  if (after_ != After::plain_text || end == text.size() || is_one_of(text[end], flow_depth_ > 0 ? U"#:,]}" : U"#:")) {
    text.replace(index, end - index, end - index, ' ');
  }
  return end - 1;
}

std::size_t YamlScanner::scan_start_of_value(std::size_t index) {
  const char32_t character = line_.text[index];
  if (is_typeset_quote(character)) {
    refuse(index, "this is a typeset quote, as word processors make; type a plain \" or ' instead");
  }
  after_ = After::plain_text;
  if (is_one_of(character, U"[{")) {
    // yaml-cpp reads a whole line ahead, so a line of brackets must be stopped before it gets there.
    if (++flow_depth_ > deepest_nesting) {
      refuse(index, "lists and maps nest deeper than the limit of " + std::to_string(deepest_nesting));
    }
    after_ = After::indicator;
  } else if (is_one_of(character, U"\"'")) {
    quote_ = character;
    last_quote_ = locate(index);
  } else if (flow_depth_ == 0 && is_one_of(character, U"|>")) {
    block_parent_ = owner_;
  } else if (is_one_of(character, U"&!*")) {
    while (!blank_at(index + 1) && !(flow_depth_ > 0 && is_one_of(line_.text[index + 1], U",]}"))) {
      ++index;
    }
    // After an anchor or a tag the value is still to come.
    after_ = character == '*' ? After::plain_text : After::indicator;
  } else {
    const bool is_directive = character == '%';
    in_plain_text_ = flow_depth_ == 0 && !is_directive;
  }
  return index;
}

}  // namespace samvm::support
