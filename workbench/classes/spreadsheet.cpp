#include "classes/spreadsheet.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

bool is_line_end(char character) { return character == '\r' || character == '\n'; }

bool is_fraction(std::string cell, char point) {
  const std::size_t place = cell.find(point);
  return place != std::string::npos && place > 0 && place + 1 < cell.size() &&
         cell.erase(place, 1).find_first_not_of("0123456789") == std::string::npos;
}

}  // namespace

Spreadsheet::Spreadsheet(File file) : file_(std::move(file)) {
  const std::string& bytes = file_.bytes;
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw Error({"file",
                 support::quote(file_.name) + " is an Excel workbook, which samvm cannot fill in",
                 {},
                 {"in Excel, choose Save As, and then the type CSV"}});
  }
  std::size_t next = bytes.starts_with(support::byte_order_mark) ? support::byte_order_mark.size() : 0;
  if (support::looks_like_utf16(bytes)) {
    unit_ = 2;
    is_big_endian_ = bytes.starts_with("\xFE\xFF") || bytes.front() == '\0';
    next = bytes.starts_with("\xFE\xFF") || bytes.starts_with("\xFF\xFE") ? 1 : 0;
  }
  for (next = choose_separator(next); next < size(); ++next) {
    if (is_line_end(ascii_at(next))) {
      continue;
    }
    std::vector<Span>& row = rows_.emplace_back(1, Span{next, end_of_cell(next)});
    while (ascii_at(row.back().end) == separator_) {
      row.push_back({row.back().end + 1, end_of_cell(row.back().end + 1)});
    }
    next = row.back().end;
  }
  if (rows_.empty()) {
    throw Error({"file", support::quote(file_.name) + " is empty"});
  }
  has_decimal_commas_ = has_decimal_commas();
}

/// 0 past the end, and for a character beyond ASCII.
char Spreadsheet::ascii_at(std::size_t position) const {
  if (position >= size()) {
    return 0;
  }
  const std::string_view unit = std::string_view(file_.bytes).substr(position * unit_, unit_);
  const bool is_small = unit_ == 1 || (is_big_endian_ ? unit.front() : unit.back()) == 0;
  return is_small ? unit.at(is_big_endian_ ? 1 : 0) : '\0';
}

/// Returns where the table starts, which is after a first line such as `sep=;`.
std::size_t Spreadsheet::choose_separator(std::size_t start) {
  std::string unquoted;
  bool is_quoted = false;
  std::size_t next = start;
  for (; next < size() && (is_quoted || unquoted.empty() || !is_line_end(ascii_at(next))); ++next) {
    is_quoted = is_quoted != (ascii_at(next) == '"');
    if (!is_quoted && !is_line_end(ascii_at(next))) {
      unquoted += ascii_at(next);
    }
  }
  if (constexpr std::string_view mark = "sep="; unquoted.starts_with(mark) && unquoted.size() == mark.size() + 1) {
    separator_ = unquoted.back() == 0 ? ',' : unquoted.back();
    return next;
  }
  // Where they are as many, the earlier one is less likely to be part of a heading.
  separator_ =
      std::ranges::max(std::string_view("\t;,"), {}, [&](char each) { return std::ranges::count(unquoted, each); });
  if (unquoted.find(separator_) == std::string::npos) {
    separator_ = ',';
  }
  return start;
}

std::size_t Spreadsheet::end_of_cell(std::size_t start) const {
  std::size_t next = start;
  while (ascii_at(next) == '"') {
    do {
      ++next;
    } while (next < size() && ascii_at(next) != '"');
    if (next++ == size()) {
      const std::string before = support::decode_text(std::string_view(file_.bytes).substr(0, start * unit_));
      const int line = static_cast<int>(std::ranges::count(Source("", before).text(), '\n')) + 1;
      throw Error({"file",
                   "a cell's quotation mark is never closed",
                   {std::make_shared<Source>(file_.name, support::decode_text(file_.bytes)), line, 0}});
    }
  }
  while (next < size() && ascii_at(next) != separator_ && !is_line_end(ascii_at(next))) {
    ++next;
  }
  return next;
}

std::string Spreadsheet::cell(std::size_t row, std::size_t column) const {
  if (column >= rows_.at(row).size()) {
    return "";
  }
  const auto [begin, end] = rows_[row][column];
  const std::string bytes = file_.bytes.substr(begin * unit_, (end - begin) * unit_);
  const std::string text = unit_ == 1 ? support::decode_bytes(bytes, support::Malformed::windows_1252)
                                      : support::decode_text((is_big_endian_ ? "\xFE\xFF" : "\xFF\xFE") + bytes);
  if (text.size() < 2 || !text.starts_with('"') || !text.ends_with('"')) {
    return support::plain(text);
  }
  std::string inner;
  for (std::size_t next = 1; next + 1 < text.size(); next += text[next] == '"' ? 2 : 1) {
    inner += text[next];
  }
  return support::plain(inner);
}

bool Spreadsheet::has_decimal_commas() const {
  int lead_of_commas = 0;
  for (std::size_t row = 1; row < rows(); ++row) {
    for (std::size_t column = 0; column < rows_[row].size(); ++column) {
      const std::string text = cell(row, column);
      lead_of_commas += (is_fraction(text, ',') ? 1 : 0) - (is_fraction(text, '.') ? 1 : 0);
    }
  }
  // Excel separates with semicolons in the countries that write 2,5.
  return lead_of_commas == 0 ? separator_ == ';' : lead_of_commas > 0;
}

void Spreadsheet::set_number(std::size_t row, std::size_t column, double number) {
  std::string text = fmt::format("{}", number);
  if (has_decimal_commas_) {
    std::ranges::replace(text, '.', ',');
  }
  const std::vector<Span>& cells = rows_.at(row);
  // Excel may drop the empty cells at the end of a row.
  const bool is_there = column < cells.size();
  const Span span = is_there ? cells[column] : Span{cells.back().end, cells.back().end};
  if (ascii_at(span.begin) == '"' || text.find(separator_) != std::string::npos) {
    text = '"' + text + '"';
  }
  changes_[span.begin] = {span.end, std::string(is_there ? 0 : column + 1 - cells.size(), separator_) + text};
}

std::string Spreadsheet::bytes() const {
  std::string bytes;
  std::size_t copied = 0;
  for (const auto& [begin, change] : changes_) {
    bytes.append(file_.bytes, copied * unit_, (begin - copied) * unit_);
    for (const char character : change.text) {
      std::string unit(unit_, '\0');
      unit.at(is_big_endian_ ? 1 : 0) = character;
      bytes += unit;
    }
    copied = change.end;
  }
  return bytes.append(file_.bytes, copied * unit_);
}

}  // namespace samvm::grader
