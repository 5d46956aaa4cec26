// A table in a CSV or tab-separated file, which is written back with no change but to the cells that were set.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "samvm/diagnostic.hpp"

namespace samvm::grader {

/// It reads what Excel saves too: UTF-8, UTF-16 or Windows-1252, with commas, semicolons or tabs, and any line ends.
class Spreadsheet {
 public:
  /// Throws an Error.
  explicit Spreadsheet(File file);

  /// The first row is the heading.
  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] std::size_t columns() const { return rows_.front().size(); }
  /// As UTF-8, without blanks at its ends. Empty for a cell that a short row lacks.
  [[nodiscard]] std::string cell(std::size_t row, std::size_t column) const;

  /// At most one cell of a row may be set. The number is written as the file's others are.
  void set_number(std::size_t row, std::size_t column, double number);

  [[nodiscard]] std::string bytes() const;

 private:
  /// Positions count the encoding's units, which have one byte or two.
  struct Span {
    std::size_t begin;
    std::size_t end;
  };
  struct Change {
    std::size_t end = 0;
    std::string text;  ///< ASCII.
  };

  [[nodiscard]] char ascii_at(std::size_t position) const;
  [[nodiscard]] std::size_t size() const { return file_.bytes.size() / unit_; }
  std::size_t choose_separator(std::size_t start);
  [[nodiscard]] std::size_t end_of_cell(std::size_t start) const;
  [[nodiscard]] bool has_decimal_commas() const;

  File file_;
  std::size_t unit_ = 1;
  bool is_big_endian_ = false;
  char separator_ = ',';
  bool has_decimal_commas_ = false;
  std::vector<std::vector<Span>> rows_;
  std::map<std::size_t, Change> changes_;  ///< By where each begins.
};

}  // namespace samvm::grader
