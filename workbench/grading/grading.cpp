#include "grading/grading.hpp"

#include <algorithm>
#include <chrono>
#include <numeric>

#include "grading/commands.hpp"
#include "grading/test_runner.hpp"

namespace samvm::grader {
namespace {

/// Null if the submission is ready for its tests, or else the reason why all of them fail.
std::shared_ptr<const Failure> prepare(const Suite& suite, const std::set<std::string>& programs, SubmittedFiles& files,
                                       Explainer& explainer, const workbench::Host& host) {
  if (const auto problem = folder_problem(files.submission())) {
    return keep({*problem, "", "", Failure::Kind::missing, true});
  }
  std::set<std::string> named = submitted_files_in(suite.build);
  files.find_for_command(named);
  try {
    for (const std::string& file : named) {
      static_cast<void>(files.path_of(file));
    }
  } catch (const Error& doubt) {
    return keep({doubt.what(), "", "", Failure::Kind::missing, true});
  }
  if (std::optional<Failure> failure = suite.build.empty() ? std::nullopt : build(suite, files, host)) {
    failure->is_of_submission = true;
    return explainer.explain(std::move(*failure), files, {.is_of_build = true});
  }
  // The build may have made these.
  named.merge(submitted_files_in(suite.compile));
  files.find_for_command(named);
  files.find_programs(programs);
  return nullptr;
}

/// A test of rejection needs to know how the good sources went, so those come first.
std::vector<std::size_t> order_of_running(const std::vector<Test>& tests) {
  std::vector<std::size_t> order(tests.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_partition(order.begin(), order.end(),
                        [&](std::size_t test) { return tests[test].expect.status != compile_error; });
  return order;
}

}  // namespace

std::vector<Diagnostic> grade(const Suite& suite, const std::vector<Submission>& submissions, TestMachines& machines,
                              const workbench::Host& host, const GradingListener& listener,
                              const GradingOptions& options) {
  Judge judge(suite, machines, host);
  Explainer explainer(suite, options);

  // All builds come first: if each waited for its first test, every thread would wait for the same one.
  const std::set<std::string> programs = suite.programs();
  std::vector<SubmittedFiles> files(submissions.begin(), submissions.end());
  std::vector<std::shared_ptr<const Failure>> unready(submissions.size());
  host.run_jobs(submissions.size(), [&](std::size_t submission) {
    unready[submission] = prepare(suite, programs, files[submission], explainer, host);
    listener.on_prepared(submission, files[submission]);
  });

  TestRunner runner(suite, machines, judge, explainer, host);
  const std::vector<std::size_t> order = order_of_running(suite.tests);
  host.run_jobs(submissions.size() * order.size(), [&](std::size_t index) {
    const std::size_t submission = index / order.size();
    const std::size_t test = order[index % order.size()];
    const auto start = std::chrono::steady_clock::now();
    TestResult result =
        unready[submission] ? TestResult{unready[submission]} : runner.run(files[submission], suite.tests[test]);
    result.seconds = std::chrono::duration<float>(std::chrono::steady_clock::now() - start).count();
    if (!host.interrupted()) {
      listener.on_result(submission, test, std::move(result));
    }
  });

  std::vector<Diagnostic> warnings = judge.warnings();
  if (const std::optional<Diagnostic>& warning = explainer.warning()) {
    warnings.push_back(*warning);
  }
  return warnings;
}

}  // namespace samvm::grader
