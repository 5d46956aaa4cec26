// Tables for spreadsheets.
#pragma once

#include <string>
#include <vector>

namespace samvm::workbench {

/// One row, quoted as RFC 4180 says and ending in a line feed. A cell that a spreadsheet would take for a formula
/// gets an apostrophe in front; a number with a sign stays as it is.
std::string csv_row(const std::vector<std::string>& cells);

}  // namespace samvm::workbench
