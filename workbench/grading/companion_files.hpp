// The files that lie beside a test's source: `a.expected` has what the test expects, and `a.in` its input.
#pragma once

#include <string>
#include <vector>

#include "grading/suite.hpp"

namespace samvm::grader {

/// The sources among the files that a pattern matched.
std::vector<std::string> without_companions(std::vector<std::string> matches);

/// Completes a test with a source, whose `entry` in the suite says what to read. Throws an Error.
void read_companions(Test& test, const Setting& entry, std::vector<Diagnostic>& warnings);

/// Makes a file the test's input. `named_at` is the place in the suite that leads to the file.
void take_input(Test& test, File file, const Location& named_at);

}  // namespace samvm::grader
