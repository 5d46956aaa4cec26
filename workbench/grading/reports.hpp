// A gradebook in each of the formats of `samvm test --format`.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "grading/gradebook.hpp"

namespace samvm::grader {

/// Takes a report piece by piece, so that a large class's need not be held in memory.
using Sink = std::function<void(std::string_view text)>;
using Format = void (*)(const Gradebook& book, const Sink& write);

void text_report(const Gradebook& book, const Sink& write);
void csv_report(const Gradebook& book, const Sink& write);
void json_report(const Gradebook& book, const Sink& write);
void junit_report(const Gradebook& book, const Sink& write);

/// Gradescope's results.json, for a gradebook of at most one submission. Gradescope shows it to the student, and a
/// hidden test only to the staff.
void gradescope_report(const Gradebook& book, const Sink& write);

/// One submission's part of the text report, for its student. It says nothing of why a hidden test failed.
std::string feedback_text(const Gradebook& book, std::size_t submission);

/// A report in one piece.
std::string whole_report(const Gradebook& book, Format format);

/// The last line of the text report: "9 passed, 1 failed".
std::string summary_line(const Gradebook& book);

/// Lines that count what was not graded: the tests with no file, those in doubt or not finished, and the `skipped`
/// names, which are no student's. A count of 0 is left out, unless `shows_zeros`.
std::string closing_counts(const Gradebook& book, const std::vector<std::string>& skipped, bool shows_zeros);

/// The names in order, with " (2)" and so on after one that is taken.
std::vector<std::string> made_unique(std::vector<std::string> names);

}  // namespace samvm::grader
