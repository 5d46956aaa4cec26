// Finds the parts of a test that have no effect on the machine that it runs on, and so give points for nothing.
#pragma once

#include <vector>

#include "grading/suite.hpp"
#include "samvm/machine.hpp"

namespace samvm::grader {

/// A warning for each expectation that cannot fail on this machine, and for an input that it cannot read.
std::vector<Diagnostic> idle_expectations(const Test& test, const Machine& machine, bool has_checker);

}  // namespace samvm::grader
