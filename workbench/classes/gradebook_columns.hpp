// Finds the columns of a course system's gradebook: the one to fill, and the one that says whose each row is.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "classes/spreadsheet.hpp"
#include "classes/upload_names.hpp"
#include "grading/submission.hpp"

namespace samvm::grader {

/// The column with this heading, which may leave out what Canvas and Blackboard add. Throws an Error.
std::size_t column_called(const Spreadsheet& sheet, const std::string& name);

/// The column that has the IDs which this system's downloads have. Throws an Error.
std::size_t column_of_ids(const Spreadsheet& sheet, CourseSystem system, const std::vector<Submission>& submissions);

/// The columns of email addresses.
std::vector<std::size_t> columns_of_emails(const Spreadsheet& sheet);

/// An ID in one form, whatever Excel has made of it: `00123`, `123.0` and `="123"` are all `123`.
std::string plain_id(const std::string& id, CourseSystem system);

/// True for Canvas's row of the points that each column is out of.
bool is_row_of_points(const Spreadsheet& sheet, std::size_t row);

/// The points that a column is out of, if the gradebook says.
std::optional<double> points_possible(const Spreadsheet& sheet, std::size_t column);

}  // namespace samvm::grader
