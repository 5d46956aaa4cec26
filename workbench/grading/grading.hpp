// Runs a whole suite on a whole class.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "grading/gradebook.hpp"
#include "grading/test_machines.hpp"

namespace samvm::grader {

/// Takes a result, from any thread.
using Recorder = std::function<void(std::size_t submission, std::size_t test, TestResult result)>;

/// Builds each submission and runs each test, on `jobs` threads (0: all cores), with a progress bar at a terminal.
/// After platform::interrupted() it records nothing more, and returns soon.
void grade(const Suite& suite, const std::vector<Submission>& submissions, TestMachines& machines, unsigned jobs,
           const Recorder& record);

}  // namespace samvm::grader
