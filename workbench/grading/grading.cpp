#include "grading/grading.hpp"

#include "common/parallel.hpp"
#include "common/progress_bar.hpp"
#include "grading/compiler.hpp"
#include "grading/test_runner.hpp"
#include "platform/streams.hpp"

namespace samvm::grader {
namespace {

/// Null if the submission is ready for its tests, or else the reason why all of them fail.
std::shared_ptr<const Failure> prepare(const Suite& suite, const Submission& submission) {
  if (const auto problem = folder_problem(submission)) {
    return keep({*problem});
  }
  const auto failure = suite.build.empty() ? std::nullopt : build(suite, submission);
  return failure ? keep(*failure) : nullptr;
}

}  // namespace

void grade(const Suite& suite, const std::vector<Submission>& submissions, TestMachines& machines, unsigned jobs,
           const Recorder& record) {
  const std::size_t tests = suite.tests.size();
  const bool builds = !suite.build.empty();
  launcher::ProgressBar progress(submissions.size() * (tests + (builds ? 1 : 0)));

  // All builds come first: if each waited for its first test, every thread would wait for the same one.
  std::vector<std::shared_ptr<const Failure>> unready(submissions.size());
  launcher::for_each_in_parallel(submissions.size(), jobs, [&](std::size_t submission) {
    unready[submission] = prepare(suite, submissions[submission]);
    if (builds) {
      progress.advance();
    }
  });

  TestRunner runner(suite, machines);
  launcher::for_each_in_parallel(submissions.size() * tests, jobs, [&](std::size_t index) {
    const std::size_t submission = index / tests;
    const std::size_t test = index % tests;
    TestResult result =
        unready[submission] ? TestResult{unready[submission]} : runner.run(submissions[submission], suite.tests[test]);
    if (!platform::interrupted()) {
      record(submission, test, std::move(result));
      progress.advance();
    }
  });
}

}  // namespace samvm::grader
