#include "grading/grading.hpp"

#include "grading/compiler.hpp"
#include "grading/test_runner.hpp"

namespace samvm::grader {
namespace {

/// Null if the submission is ready for its tests, or else the reason why all of them fail.
std::shared_ptr<const Failure> prepare(const Suite& suite, const Submission& submission, const workbench::Host& host) {
  if (const auto problem = folder_problem(submission)) {
    return keep({*problem});
  }
  const auto failure = suite.build.empty() ? std::nullopt : build(suite, submission, host);
  return failure ? keep(*failure) : nullptr;
}

}  // namespace

void grade(const Suite& suite, const std::vector<Submission>& submissions, TestMachines& machines,
           const workbench::Host& host, const GradingListener& listener) {
  const std::size_t tests = suite.tests.size();

  // All builds come first: if each waited for its first test, every thread would wait for the same one.
  std::vector<std::shared_ptr<const Failure>> unready(submissions.size());
  host.run_jobs(submissions.size(), [&](std::size_t submission) {
    unready[submission] = prepare(suite, submissions[submission], host);
    if (!suite.build.empty()) {
      listener.on_built();
    }
  });

  TestRunner runner(suite, machines, host);
  host.run_jobs(submissions.size() * tests, [&](std::size_t index) {
    const std::size_t submission = index / tests;
    const std::size_t test = index % tests;
    TestResult result =
        unready[submission] ? TestResult{unready[submission]} : runner.run(submissions[submission], suite.tests[test]);
    if (!host.interrupted()) {
      listener.on_result(submission, test, std::move(result));
    }
  });
}

}  // namespace samvm::grader
