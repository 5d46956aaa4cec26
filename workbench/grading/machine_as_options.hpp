// A small machine file as options, for a student who may not have the file.
#pragma once

#include <string>
#include <vector>

#include "samvm/blueprint.hpp"

namespace samvm::grader {

/// The `-m` and `--set` options that give the machine that `-m name_or_path` gives, which is `machine`, with no file.
/// Empty if they would be too long, or if the machine needs other files.
std::vector<std::string> machine_as_options(const std::string& name_or_path, const Blueprint& machine);

}  // namespace samvm::grader
