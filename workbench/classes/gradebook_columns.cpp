#include "classes/gradebook_columns.hpp"

#include <algorithm>
#include <set>

#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

std::string heading(const Spreadsheet& sheet, std::size_t column) {
  return support::ascii_lower(sheet.cell(0, column));
}

template <class Condition>
std::vector<std::size_t> columns_where(const Spreadsheet& sheet, Condition suits) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    if (suits(heading(sheet, column))) {
      columns.push_back(column);
    }
  }
  return columns;
}

std::vector<std::size_t> columns_headed(const Spreadsheet& sheet, const std::string& name) {
  return columns_where(sheet, [&](const std::string& each) { return each == name; });
}

std::string list_of_headings(const Spreadsheet& sheet, const std::vector<std::size_t>& columns) {
  std::vector<std::string> headings;
  std::ranges::transform(columns, std::back_inserter(headings),
                         [&](std::size_t column) { return support::quote(sheet.cell(0, column)); });
  return support::list_of(headings);
}

std::string note_on_headings(const Spreadsheet& sheet) {
  return "its columns are " + list_of_headings(sheet, columns_where(sheet, [](const std::string&) { return true; }));
}

std::ptrdiff_t count_matches(const Spreadsheet& sheet, std::size_t column, const std::vector<Submission>& submissions) {
  std::set<std::string> cells;
  for (std::size_t row = 1; row < sheet.rows(); ++row) {
    cells.insert(plain_id(sheet.cell(row, column), CourseSystem::none));
  }
  cells.erase("");
  const auto is_listed = [&](const std::string& id) { return cells.contains(plain_id(id, CourseSystem::none)); };
  return std::ranges::count_if(submissions, [&](const Submission& each) {
    return each.ids.empty() ? is_listed(each.name) : std::ranges::any_of(each.ids.front(), is_listed);
  });
}

std::optional<double> read_points(std::string text) {
  std::ranges::replace(text, ',', '.');
  return support::parse_double(text);
}

}  // namespace

std::size_t column_called(const Spreadsheet& sheet, const std::string& name) {
  const std::string wanted = support::ascii_lower(support::plain(name));
  std::vector<std::size_t> columns = columns_headed(sheet, wanted);
  if (columns.empty()) {
    // Canvas has `NAME (123)`, and Blackboard `NAME [Total Pts: 10 Score] |123`.
    columns = columns_where(sheet, [&](const std::string& each) {
      const bool has_number = each.starts_with(wanted + " (") && each.ends_with(')') &&
                              each.find_first_not_of("0123456789", wanted.size() + 2) == each.size() - 1;
      return has_number || each.starts_with(wanted + " [") || each.starts_with(wanted + " |");
    });
  }
  if (columns.empty()) {
    throw Error({"usage", "the gradebook has no column " + support::quote(name), {}, {note_on_headings(sheet)}});
  }
  if (columns.size() > 1) {
    throw Error({"usage", fmt::format("the column {} could be any of {}; give its whole heading", support::quote(name),
                                      list_of_headings(sheet, columns))});
  }
  return columns.front();
}

std::size_t column_of_ids(const Spreadsheet& sheet, CourseSystem system, const std::vector<Submission>& submissions) {
  // The numbers in these two systems' downloads are their own. One could equal another student's number at the school.
  std::vector<std::size_t> columns;
  std::string remedy = "name the column that has them with --id-column";
  if (system == CourseSystem::canvas) {
    columns = columns_headed(sheet, "id");
    remedy = "use the file from Grades, Export, in Canvas; or " + remedy;
  } else if (system == CourseSystem::moodle) {
    columns = columns_headed(sheet, "identifier");
    remedy =
        "use the assignment's grading worksheet, whose first column has 'Participant 123'; if Moodle is in "
        "another language, name that column with --id-column";
  } else {
    for (const char* name :
         {"sid", "username", "github_username", "student id", "sis user id", "sis login id", "id number",
          "student_repository_name", "identifier", "login", "id", "email", "email address"}) {
      std::ranges::copy(columns_headed(sheet, name), std::back_inserter(columns));
    }
  }
  if (columns.empty()) {
    throw Error({"usage", "the gradebook has no column of the students' IDs", {}, {remedy, note_on_headings(sheet)}});
  }
  return std::ranges::max(columns, {}, [&](std::size_t column) { return count_matches(sheet, column, submissions); });
}

std::vector<std::size_t> columns_of_emails(const Spreadsheet& sheet) {
  return columns_where(sheet, [](const std::string& each) { return each.starts_with("email"); });
}

std::string plain_id(const std::string& id, CourseSystem system) {
  std::string plain = support::ascii_lower(support::plain(id));
  if (plain.size() > 2 && plain.starts_with("=\"") && plain.ends_with('"')) {
    plain = plain.substr(2, plain.size() - 3);
  } else if (plain.starts_with('\'')) {
    plain.erase(0, 1);
  }
  // Moodle has "Participant 123", in the course's language.
  if (system == CourseSystem::moodle) {
    plain.erase(0, plain.find_last_not_of("0123456789") + 1);
  }
  const std::size_t end = std::min(plain.find_first_not_of("0123456789"), plain.size());
  const bool has_zero_fraction = end + 1 < plain.size() && (plain[end] == '.' || plain[end] == ',') &&
                                 plain.find_first_not_of('0', end + 1) == std::string::npos;
  if (end > 0 && (end == plain.size() || has_zero_fraction)) {
    plain.resize(end);
    plain.erase(0, std::min(plain.find_first_not_of('0'), end - 1));
  }
  return plain;
}

bool is_row_of_points(const Spreadsheet& sheet, std::size_t row) { return sheet.cell(row, 0) == "Points Possible"; }

std::optional<double> points_possible(const Spreadsheet& sheet, std::size_t column) {
  for (std::size_t row = 1; row < sheet.rows(); ++row) {
    if (is_row_of_points(sheet, row)) {
      return read_points(sheet.cell(row, column));
    }
  }
  if (const auto moodles = columns_headed(sheet, "maximum grade"); !moodles.empty() && sheet.rows() > 1) {
    return read_points(sheet.cell(1, moodles.front()));
  }
  constexpr std::string_view blackboards = "[total pts: ";
  const std::string text = heading(sheet, column);
  const std::size_t mark = text.find(blackboards);
  const std::string rest = mark == std::string::npos ? "" : text.substr(mark + blackboards.size());
  return read_points(rest.substr(0, rest.find_first_of(" ]")));
}

}  // namespace samvm::grader
