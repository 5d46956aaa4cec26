#include "reports/csv.hpp"

#include <string_view>

#include "support/numbers.hpp"

namespace samvm::workbench {
namespace {

bool looks_like_formula(std::string_view cell) {
  // Spreadsheets skip blanks before they look.
  const std::size_t start = cell.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos) {
    return false;
  }
  return std::string_view("=+-@").find(cell[start]) != std::string_view::npos && !support::parse_double(cell);
}

std::string csv_cell(const std::string& cell) {
  std::string text = looks_like_formula(cell) ? "'" + cell : cell;
  // Some spreadsheets split at semicolons or tabs too, and what follows one could be a formula.
  if (text.find_first_of(",;\t\"\r\n") == std::string::npos) {
    return text;
  }
  std::string quoted = "\"";
  for (const char character : text) {
    quoted.append(character == '"' ? 2 : 1, character);
  }
  return quoted + '"';
}

}  // namespace

std::string csv_row(const std::vector<std::string>& cells) {
  std::string row;
  std::string_view separator;
  for (const std::string& cell : cells) {
    row += separator;
    row += csv_cell(cell);
    separator = ",";
  }
  return row + '\n';
}

}  // namespace samvm::workbench
