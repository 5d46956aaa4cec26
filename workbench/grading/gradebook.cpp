#include "grading/gradebook.hpp"

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace samvm::grader {
namespace {

/// So that three tests of 0.1 points make 0.3, and not 0.30000000000000004.
double rounded(double points) { return std::round(points * 1e9) / 1e9; }

}  // namespace

std::string Failure::text() const {
  return message + '\n' + details + (command.empty() ? "" : "to repeat it: " + command + '\n');
}

std::shared_ptr<const Failure> keep(Failure failure) {
  failure.message = support::printable(failure.message);
  return std::make_shared<const Failure>(std::move(failure));
}

std::shared_ptr<const Failure> not_run() {
  static const auto failure = keep({"the grader was stopped before this test ended"});
  return failure;
}

Gradebook::Gradebook(const Suite& suite, std::vector<Submission> submissions, std::string usual_machine)
    : suite_(&suite),
      submissions_(std::move(submissions)),
      usual_machine_(std::move(usual_machine)),
      results_(submissions_.size() * suite.tests.size()) {}

std::span<const TestResult> Gradebook::results(std::size_t submission) const {
  return {results_.data() + submission * tests().size(), tests().size()};
}

void Gradebook::record(std::size_t submission, std::size_t test, TestResult result) {
  results_.at(submission * tests().size() + test) = std::move(result);
}

const std::string& Gradebook::machine() const {
  const auto ran = std::ranges::find_if(results_, [](const TestResult& result) { return result.machine != nullptr; });
  return ran == results_.end() ? usual_machine_ : *ran->machine;
}

double Gradebook::score(std::size_t submission) const {
  double sum = 0;
  for (std::size_t test = 0; test < tests().size(); ++test) {
    sum += results(submission)[test].failure ? 0 : tests()[test].points;
  }
  return rounded(sum);
}

double Gradebook::max_score() const {
  double sum = 0;
  for (const Test& test : tests()) {
    sum += test.points;
  }
  return rounded(sum);
}

std::size_t Gradebook::failed() const {
  return static_cast<std::size_t>(
      std::ranges::count_if(results_, [](const TestResult& result) { return result.failure != nullptr; }));
}

}  // namespace samvm::grader
