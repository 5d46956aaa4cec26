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
  static const auto failure =
      keep({"the grader was stopped before this test ended", "", "", Failure::Kind::unfinished});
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

void Gradebook::add_notes(std::size_t submission, const std::vector<std::string>& notes, bool has_rival_file) {
  submissions_.at(submission).has_rival_file = has_rival_file;
  std::ranges::copy(notes, std::back_inserter(submissions_.at(submission).notes));
}

void Gradebook::fail_the_rest(const std::string& reason) {
  const auto failure = keep({reason, "", "", Failure::Kind::unfinished});
  for (TestResult& result : results_) {
    if (result.failure == not_run()) {
      result.failure = failure;
    }
  }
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

std::size_t Gradebook::failed(std::size_t submission, Failure::Kind kind) const {
  return static_cast<std::size_t>(std::ranges::count_if(
      results(submission), [&](const TestResult& result) { return result.failure && result.failure->kind == kind; }));
}

const Failure* Gradebook::failure_of_submission(std::size_t submission) const {
  const std::shared_ptr<const Failure>& first = results(submission).front().failure;
  return first && first->is_of_submission ? first.get() : nullptr;
}

}  // namespace samvm::grader
