// The results of a suite for a class.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "grading/submission.hpp"
#include "grading/suite.hpp"

namespace samvm::grader {

/// Why a test failed. All three texts are safe to print on a terminal.
struct Failure {
  enum class Kind : std::uint8_t {
    wrong,
    missing,     ///< There was nothing to grade.
    unfinished,  ///< The grader stopped first, or could not start a tool of its own.
  };

  std::string message;       ///< One line: what was expected, and what happened.
  std::string details = {};  ///< Whole lines: where, and the likely cause.
  std::string command = {};  ///< For a shell, to repeat the failure. Empty if nothing ran.
  Kind kind = Kind::wrong;
  bool is_of_submission = false;  ///< It fails every test at once, as a failed build does.
  /// The same failure, with the paths and the command for the student's own computer. May be null.
  std::shared_ptr<const Failure> students_form = {};

  /// The three together, as whole lines.
  [[nodiscard]] std::string text() const;
  /// What to show the student.
  [[nodiscard]] const Failure& for_student() const { return students_form ? *students_form : *this; }
};

/// A failure for results to share, with its message made printable.
std::shared_ptr<const Failure> keep(Failure failure);

/// The failure of a test that has not been run.
std::shared_ptr<const Failure> not_run();

/// Kept small, since there is one for each test of each submission.
struct TestResult {
  std::shared_ptr<const Failure> failure = not_run();  ///< Null if the test passed.
  std::uint64_t steps = 0;
  const std::string* machine = nullptr;  ///< The name of the one that it ran on, which TestMachines owns.
  float seconds = 0;
};

class Gradebook {
 public:
  /// `usual_machine` names the machine in a report where no test ran.
  Gradebook(const Suite& suite, std::vector<Submission> submissions, std::string usual_machine);

  [[nodiscard]] const std::vector<Test>& tests() const { return suite_->tests; }
  [[nodiscard]] bool has_all_tests() const { return suite_->left_out.empty(); }
  [[nodiscard]] const std::vector<Submission>& submissions() const { return submissions_; }
  [[nodiscard]] std::span<const TestResult> results() const { return results_; }
  /// A submission's results, in the suite's order.
  [[nodiscard]] std::span<const TestResult> results(std::size_t submission) const;
  /// Threads may record different results at once.
  void record(std::size_t submission, std::size_t test, TestResult result);
  /// And add to different submissions' notes.
  void add_notes(std::size_t submission, const std::vector<std::string>& notes, bool has_rival_file);
  /// Gives each test that has no result yet this reason.
  void fail_the_rest(const std::string& reason);

  /// The machine that the first test ran on.
  [[nodiscard]] const std::string& machine() const;
  [[nodiscard]] double score(std::size_t submission) const;
  [[nodiscard]] double max_score() const;
  [[nodiscard]] std::size_t passed() const { return results_.size() - failed(); }
  [[nodiscard]] std::size_t failed() const;
  /// How many of a submission's tests failed in this way.
  [[nodiscard]] std::size_t failed(std::size_t submission, Failure::Kind kind) const;
  /// The one failure of all of a submission's tests, or null.
  [[nodiscard]] const Failure* failure_of_submission(std::size_t submission) const;

 private:
  const Suite* suite_;
  std::vector<Submission> submissions_;
  std::string usual_machine_;
  std::vector<TestResult> results_;
};

}  // namespace samvm::grader
