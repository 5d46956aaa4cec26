// The two reports in JSON. They are written a line for each test, since a tree of a whole class would take many times
// the memory of its text.

#include <nlohmann/json.hpp>

#include "grading/reports.hpp"
#include "reports/report.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

std::string json_string(const std::string& text) { return workbench::json_text(text); }

const char* separator(std::size_t index) { return index == 0 ? "\n" : ",\n"; }

std::string json_test(const Test& test, const TestResult& result) {
  const Failure* failure = result.failure.get();
  const std::string explanation =
      failure == nullptr ? R"("")"
                         : fmt::format(R"({}, "details": {}, "command": {}, "missing": {})",
                                       json_string(failure->message), json_string(failure->details),
                                       json_string(failure->command), failure->kind == Failure::Kind::missing);
  return fmt::format(R"({{"name": {}, "passed": {}, "score": {}, "max_score": {}, "steps": {}, "message": {}}})",
                     json_string(test.name), failure == nullptr, failure == nullptr ? test.points : 0, test.points,
                     result.steps, explanation);
}

std::string output_for_student(const TestResult& result) {
  if (!result.failure) {
    return "";
  }
  const Failure& failure = result.failure->for_student();
  return failure.is_of_submission ? failure.message + '\n' : failure.text();
}

/// What Gradescope shows above the tests: the notes, and a failure that they all share.
std::string output_for_submission(const Gradebook& book) {
  std::string text;
  for (const std::string& note : book.submissions().front().notes) {
    text += support::printable(note) + '\n';
  }
  const Failure* failure = book.failure_of_submission(0);
  return failure == nullptr ? text : text + failure->for_student().text();
}

std::string gradescope_test(const Test& test, const TestResult& result) {
  return fmt::format(R"({{"name": {}, "score": {}, "max_score": {}, "status": "{}", "output": {}, )"
                     R"("output_format": "text", "visibility": "{}"}})",
                     json_string(test.name), result.failure ? 0 : test.points, test.points,
                     result.failure ? "failed" : "passed", json_string(output_for_student(result)), test.visibility);
}

}  // namespace

void json_report(const Gradebook& book, const Sink& write) {
  write(fmt::format(R"({{"version": 1, "machine": {}, "passed": {}, "failed": {}, "submissions": [)",
                    json_string(book.machine()), book.passed(), book.failed()));
  for (std::size_t submission = 0; submission < book.submissions().size(); ++submission) {
    const Submission& student = book.submissions()[submission];
    std::string text = fmt::format(
        R"({} {{"name": {}, "id": {}, "late": {}, "notes": {}, "score": {}, "max_score": {}, "tests": [)",
        separator(submission), json_string(student.name), student.ids.empty() ? "null" : json_string(student.id()),
        student.is_late, workbench::json_text(student.notes), book.score(submission), book.max_score());
    for (std::size_t test = 0; test < book.tests().size(); ++test) {
      text += separator(test) + ("  " + json_test(book.tests()[test], book.results(submission)[test]));
    }
    write(text + "]}");
  }
  write("]}\n");
}

void gradescope_report(const Gradebook& book, const Sink& write) {
  const bool is_empty = book.submissions().empty();
  std::string text =
      fmt::format(R"({{"score": {}, "output": {}, "output_format": "text", "tests": [)", is_empty ? 0 : book.score(0),
                  json_string(is_empty ? "" : output_for_submission(book)));
  for (std::size_t test = 0; !is_empty && test < book.tests().size(); ++test) {
    text += separator(test) + (" " + gradescope_test(book.tests()[test], book.results(0)[test]));
  }
  write(text + "]}\n");
}

}  // namespace samvm::grader
