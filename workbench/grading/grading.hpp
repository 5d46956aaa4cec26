// Runs a whole suite on a whole class.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "grading/explainer.hpp"
#include "grading/gradebook.hpp"
#include "grading/test_machines.hpp"

namespace samvm::grader {

/// Hears of the work as it is done. Jobs that run side by side may call it at the same time.
struct GradingListener {
  /// A submission's files have been found, and its `build` has run.
  std::function<void(std::size_t submission, const SubmittedFiles& files)> on_prepared =
      [](std::size_t /*submission*/, const SubmittedFiles& /*files*/) {};
  std::function<void(std::size_t submission, std::size_t test, TestResult result)> on_result;
};

/// Builds each submission and runs each test, as jobs of the host. Once that is interrupted it gives no more results,
/// and returns soon. It returns the warnings for the instructor.
std::vector<Diagnostic> grade(const Suite& suite, const std::vector<Submission>& submissions, TestMachines& machines,
                              const workbench::Host& host, const GradingListener& listener,
                              const GradingOptions& options = {});

}  // namespace samvm::grader
