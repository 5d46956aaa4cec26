// Sets a finished run beside what its test expects.
#pragma once

#include <string>
#include <vector>

#include "grading/expectation.hpp"
#include "samvm/machine.hpp"

namespace samvm::grader {

/// A line for each expectation but the status that the run does not meet, such as "result: expected 6, got 3".
std::vector<std::string> mismatches(const Expectation& expect, const Machine& machine, const std::string& output);

}  // namespace samvm::grader
