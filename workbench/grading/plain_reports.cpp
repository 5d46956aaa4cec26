// The reports for people and for spreadsheets.

#include <fmt/ranges.h>

#include <algorithm>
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

std::string heading_of(const Gradebook& book, std::size_t index) {
  const Submission& submission = book.submissions()[index];
  std::string remarks = submission.id().empty() || submission.id() == submission.name ? "" : "ID " + submission.id();
  if (submission.is_late) {
    remarks += remarks.empty() ? "late" : ", late";
  }
  std::string text =
      fmt::format("{}: {}/{}\n", support::printable(submission.name + (remarks.empty() ? "" : " (" + remarks + ")")),
                  points(book.score(index)), points(book.max_score()));
  for (const std::string& note : submission.notes) {
    text += "  note  " + support::printable(note) + '\n';
  }
  return text;
}

enum class Reader : bool { staff, student };

std::string failure_text(const Failure& failure, Reader reader) {
  return indented((reader == Reader::student ? failure.for_student() : failure).text());
}

std::string submission_text(const Gradebook& book, std::size_t submission, Reader reader) {
  std::string text = heading_of(book, submission);
  if (const Failure* failure = book.failure_of_submission(submission); failure != nullptr && book.tests().size() > 1) {
    return text + fmt::format("  FAIL  all {} tests\n", book.tests().size()) + failure_text(*failure, reader);
  }
  // In a class's report the tests that passed would bury those that failed.
  const bool lists_passes = reader == Reader::student || book.submissions().size() == 1;
  for (std::size_t index = 0; index < book.tests().size(); ++index) {
    const Test& test = book.tests()[index];
    const Failure* failure = book.results(submission)[index].failure.get();
    if (failure != nullptr || lists_passes) {
      text += (failure != nullptr ? "  FAIL  " : "  ok    ") + support::printable(test.name) + '\n';
    }
    // Even a fault's message or a compiler's could quote the input, so none of such a failure is shown.
    const bool is_secret = failure != nullptr && reader == Reader::student && test.visibility == "hidden" &&
                           failure->kind == Failure::Kind::wrong && !failure->is_of_submission;
    if (is_secret) {
      text += indented("this test is hidden, so the details are not shown\n");
    } else if (failure != nullptr) {
      text += failure_text(failure->kind == Failure::Kind::missing ? Failure{failure->for_student().message} : *failure,
                           reader);
    }
  }
  return text;
}

std::string first_names(const std::vector<std::string>& names) {
  constexpr std::size_t most_shown = 20;
  std::string text;
  for (std::size_t index = 0; index < std::min(names.size(), most_shown); ++index) {
    text += (index == 0 ? ": " : ", ") + support::printable(names[index]);
  }
  return names.size() > most_shown ? fmt::format("{} and {} more", text, names.size() - most_shown) : text;
}

/// "2 tests, in 1 submission: cleo". Empty if no test failed in this way.
std::string count_failures(const Gradebook& book, Failure::Kind kind, std::string_view what_happened) {
  std::int64_t tests = 0;
  std::vector<std::string> names;
  for (std::size_t submission = 0; submission < book.submissions().size(); ++submission) {
    if (const std::size_t failed = book.failed(submission, kind); failed > 0) {
      tests += static_cast<std::int64_t>(failed);
      names.push_back(book.submissions()[submission].name);
    }
  }
  return tests == 0 ? ""
                    : fmt::format("{} {}, in {}{}\n", support::count_of(tests, "test"), what_happened,
                                  support::count_of(std::ssize(names), "submission"), first_names(names));
}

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

std::string closing_counts(const Gradebook& book, const std::vector<std::string>& skipped, bool shows_zeros) {
  std::string text;
  const std::string missing = count_failures(book, Failure::Kind::missing, "had no file to grade");
  if (!missing.empty() || shows_zeros) {
    text += "missing: " + (missing.empty() ? "0\n" : missing);
  }
  if (!skipped.empty() || shows_zeros) {
    text += fmt::format("skipped: {}{}{}\n", skipped.size(), skipped.empty() ? "" : ", as no student's work",
                        first_names(skipped));
  }
  std::vector<std::string> in_doubt;
  for (const Submission& submission : book.submissions()) {
    if (submission.has_rival_file) {
      in_doubt.push_back(submission.name);
    }
  }
  if (!in_doubt.empty()) {
    text += fmt::format("in doubt: {} with a second file that may be the one meant{}\n",
                        support::count_of(std::ssize(in_doubt), "submission"), first_names(in_doubt));
  }
  const std::string unfinished =
      count_failures(book, Failure::Kind::unfinished, "could not be graded, through no fault of the student's");
  return unfinished.empty() ? text : text + "unfinished: " + unfinished;
}

void text_report(const Gradebook& book, const Sink& write) {
  for (std::size_t submission = 0; submission < book.submissions().size(); ++submission) {
    write(submission_text(book, submission, Reader::staff));
  }
  write(summary_line(book));
}

std::string feedback_text(const Gradebook& book, std::size_t submission) {
  return submission_text(book, submission, Reader::student);
}

void csv_report(const Gradebook& book, const Sink& write) {
  std::vector<std::string> heading = {"submission", "score", "max_score"};
  for (const Test& test : book.tests()) {
    heading.push_back(support::printable(test.name));
  }
  const bool is_class =
      std::ranges::any_of(book.submissions(), [](const Submission& each) { return !each.ids.empty(); });
  if (is_class) {
    heading.insert(heading.end(), {"id", "late", "notes"});
  }
  const std::string max_score = points(book.max_score());
  write(workbench::csv_row(made_unique(heading)));
  for (std::size_t submission = 0; submission < book.submissions().size(); ++submission) {
    std::vector<std::string> row = {support::printable(book.submissions()[submission].name),
                                    points(book.score(submission)), max_score};
    for (std::size_t test = 0; test < book.tests().size(); ++test) {
      row.push_back(points(book.results(submission)[test].failure ? 0 : book.tests()[test].points));
    }
    if (const Submission& student = book.submissions()[submission]; is_class) {
      row.insert(row.end(), {support::printable(student.id()), student.is_late ? "true" : "false",
                             support::printable(fmt::format("{}", fmt::join(student.notes, "; ")))});
    }
    write(workbench::csv_row(row));
  }
}

}  // namespace samvm::grader
