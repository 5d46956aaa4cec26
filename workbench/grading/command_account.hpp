// What a student's command did and said, in words for a report.
#pragma once

#include <string>

#include "host/host.hpp"

namespace samvm::grader {

/// The first and last lines of what a command said in the folder `scratch`.
std::string quoted_lines(std::string said, const std::string& scratch);

/// How it ended, to follow "the compiler" or "the build".
std::string describe(const workbench::CommandResult& result, const workbench::CommandRequest& request);

}  // namespace samvm::grader
