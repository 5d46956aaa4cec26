// The keys of a machine that one test changes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "grading/suite.hpp"

namespace samvm::grader {

/// The keys that give a test its script, or that lead its input and output past the files that `machine` names.
/// As in Test::keys, each one's `key` is a whole path.
std::vector<Setting> device_keys(const Test& test, const Blueprint& machine);

/// One such key, as a map to lay over a machine.
Setting overlay_of(Setting key);

/// One such key, as `--set` takes it.
std::string assignment_of(const Setting& key);

/// True for a key of the checker, or an assignment to one. A machine has those only while it has the checker.
bool is_checkers(std::string_view key);

}  // namespace samvm::grader
