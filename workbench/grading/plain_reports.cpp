// The reports for people and for spreadsheets.

#include <map>
#include <set>

#include "grading/reports.hpp"
#include "reports/csv.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

std::string indented(std::string_view lines) {
  std::string text;
  for (const char character : lines) {
    if (text.empty() || text.back() == '\n') {
      text += "        ";
    }
    text += character;
  }
  return text;
}

std::string points(double value) { return fmt::format("{}", value); }

}  // namespace

std::vector<std::string> made_unique(std::vector<std::string> names) {
  std::set<std::string> taken(names.begin(), names.end());
  std::map<std::string, int> uses;
  for (std::string& name : names) {
    int& count = uses[name];
    if (++count == 1) {
      continue;
    }
    while (!taken.insert(fmt::format("{} ({})", name, count)).second) {
      ++count;
    }
    name = fmt::format("{} ({})", name, count);
  }
  return names;
}

std::string whole_report(const Gradebook& book, Format format) {
  std::string report;
  format(book, [&](std::string_view text) { report += text; });
  return report;
}

std::string summary_line(const Gradebook& book) {
  const auto count = std::ssize(book.submissions());
  return fmt::format("{} passed, {} failed{}\n", book.passed(), book.failed(),
                     count == 1 ? "" : ", in " + support::count_of(count, "submission"));
}

void text_report(const Gradebook& book, const Sink& write) {
  // In a class's report the tests that passed would bury those that failed.
  const bool lists_passes = book.submissions().size() == 1;
  const std::string max_score = points(book.max_score());
  for (std::size_t submission = 0; submission < book.submissions().size(); ++submission) {
    std::string text = fmt::format("{}: {}/{}\n", support::printable(book.submissions()[submission].name),
                                   points(book.score(submission)), max_score);
    for (std::size_t test = 0; test < book.tests().size(); ++test) {
      if (const auto& failure = book.results(submission)[test].failure) {
        text += "  FAIL  " + support::printable(book.tests()[test].name) + '\n' + indented(failure->text());
      } else if (lists_passes) {
        text += "  ok    " + support::printable(book.tests()[test].name) + '\n';
      }
    }
    write(text);
  }
  write(summary_line(book));
}

void csv_report(const Gradebook& book, const Sink& write) {
  std::vector<std::string> heading = {"submission", "score", "max_score"};
  for (const Test& test : book.tests()) {
    heading.push_back(support::printable(test.name));
  }
  const std::string max_score = points(book.max_score());
  write(workbench::csv_row(made_unique(heading)));
  for (std::size_t submission = 0; submission < book.submissions().size(); ++submission) {
    std::vector<std::string> row = {support::printable(book.submissions()[submission].name),
                                    points(book.score(submission)), max_score};
    for (std::size_t test = 0; test < book.tests().size(); ++test) {
      row.push_back(points(book.results(submission)[test].failure ? 0 : book.tests()[test].points));
    }
    write(workbench::csv_row(row));
  }
}

}  // namespace samvm::grader
