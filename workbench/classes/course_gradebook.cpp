#include "classes/course_gradebook.hpp"

#include <algorithm>
#include <set>

#include "classes/gradebook_columns.hpp"
#include "reports/usage_error.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

/// A heading and one indented line for each item. Empty if there is no item.
std::string listed(const std::string& heading, const std::vector<std::string>& items) {
  std::string text = items.empty() ? "" : fmt::format("{}: {}\n", heading, items.size());
  for (const std::string& item : items) {
    text += "  " + support::printable(item) + '\n';
  }
  return text;
}

bool is_excused(const std::string& cell) {
  const std::string word = support::ascii_lower(cell);
  return word == "ex" || word == "excused" || word == "exempt";
}

/// True for the heading of a column that says who a student is.
bool is_about_the_student(const std::string& heading) {
  const std::string name = support::ascii_lower(heading);
  return name == "student" || name == "section" || name == "id" || name.ends_with(" id") || name == "name" ||
         name == "username" || name == "full name" || name == "first name" || name == "last name" || name == "email";
}

}  // namespace

CourseGradebook::CourseGradebook(File file, const GradebookRequest& request, const std::vector<Submission>& whole_class)
    : sheet_(std::move(file)),
      column_(column_called(sheet_, request.column)),
      id_column_(request.id_column.empty() ? column_of_ids(sheet_, request.system, whole_class)
                                           : column_called(sheet_, request.id_column)),
      rows_(sheet_.rows()) {
  if (column_ == id_column_ || is_about_the_student(sheet_.cell(0, column_))) {
    workbench::usage_error("--column names a column of the students' names or IDs, and not one for grades");
  }
  const std::vector<std::size_t> emails = columns_of_emails(sheet_);
  std::map<std::string, std::set<std::size_t>> rows_by_id;
  for (std::size_t row = 1; row < sheet_.rows(); ++row) {
    rows_[row].id = sheet_.cell(row, id_column_);
    rows_by_id[plain_id(rows_[row].id, request.system)].insert(row);
    for (const std::size_t column : emails) {
      if (const std::string email = sheet_.cell(row, column); email.find('@') != std::string::npos) {
        rows_by_id[support::ascii_lower(email)].insert(row);
      }
    }
  }
  rows_by_id.erase("");

  for (const Submission& submission : whole_class) {
    for (const auto& forms : submission.ids.empty() ? decltype(submission.ids){{submission.name}} : submission.ids) {
      const auto form = std::ranges::find_if(
          forms, [&](const std::string& id) { return rows_by_id.contains(plain_id(id, CourseSystem::none)); });
      if (form == forms.end()) {
        unmatched_[submission.file_name].push_back(forms.front());
        continue;
      }
      for (const std::size_t row : rows_by_id.at(plain_id(*form, CourseSystem::none))) {
        rows_[row].owners.push_back(submission.file_name);
      }
    }
  }
}

/// A row's first cell, which is mostly a name, and its ID.
std::string CourseGradebook::label_of(std::size_t row) const {
  const std::string name = sheet_.cell(row, id_column_ == 0 ? 1 : 0);
  return name.empty() || sheet_.cell(0, 0) == "assignment_name" ? rows_[row].id
                                                                : fmt::format("{} ({})", name, rows_[row].id);
}

std::string CourseGradebook::fill(const Gradebook& book) {
  std::map<std::string, std::size_t> graded;
  std::vector<std::string> without_row;
  for (std::size_t index = 0; index < book.submissions().size(); ++index) {
    const Submission& submission = book.submissions()[index];
    graded[submission.file_name] = index;
    for (const std::string& id : unmatched_[submission.file_name]) {
      without_row.push_back(fmt::format("{} ({}), with {} points", submission.name, id, book.score(index)));
    }
  }

  std::int64_t filled = 0;
  std::int64_t replaced = 0;
  std::vector<std::string> without_submission;
  std::vector<std::string> left;
  for (std::size_t row = 1; row < rows_.size(); ++row) {
    const std::vector<std::string>& owners = rows_[row].owners;
    const auto owner = std::ranges::find_if(owners, [&](const std::string& each) { return graded.contains(each); });
    if (owners.empty() && !rows_[row].id.empty() && !is_row_of_points(sheet_, row)) {
      without_submission.push_back(label_of(row));
    } else if (owner == owners.end()) {
      continue;  // It is no student's row, or is another shard's.
    } else if (owners.size() > 1) {
      left.push_back(label_of(row) + ": more than one submission has this ID");
    } else if (book.failed(graded.at(*owner), Failure::Kind::unfinished) > 0) {
      left.push_back(label_of(row) + ": not all of the tests could be graded");
    } else if (is_excused(sheet_.cell(row, column_))) {
      left.push_back(label_of(row) + ": this student is excused");
    } else {
      sheet_.set_number(row, column_, book.score(graded.at(*owner)));
      ++filled;
      replaced += sheet_.cell(row, column_).empty() ? 0 : 1;
    }
  }

  std::string text = fmt::format("gradebook: {} entered in {}{}\n", support::count_of(filled, "grade"),
                                 support::quote(sheet_.cell(0, column_)),
                                 replaced == 0 ? "" : fmt::format(", of which {} replaced what was there", replaced));
  if (!book.has_all_tests()) {
    text += "warning: --only left tests out, so these are not the whole suite's scores\n";
  }
  if (const auto possible = points_possible(sheet_, column_); possible && *possible != book.max_score()) {
    text += fmt::format("warning: that column is out of {} points, and these tests are out of {}\n", *possible,
                        book.max_score());
  }
  return text +
         listed("not matched, with a submission but no row in " + support::quote(sheet_.cell(0, id_column_)),
                without_row) +
         listed("not matched, with a row but no submission", without_submission) + listed("left as they were", left);
}

}  // namespace samvm::grader
