// The fuzz targets. Each may throw samvm::Error for bad input; any other exception, a crash or a hang is a find.
#pragma once

#include <functional>
#include <string>

#include "watching/watching.hpp"

namespace samvm::fuzz {

using Target = std::function<void(const std::string& input)>;

// Each of these loads what its target needs, since libFuzzer must see every library before it starts.

/// Assembles the input, runs it with and without a view, and checks that its listing assembles back.
Target source_target(const std::string& name);
/// Reads the input as a choice of instructions, so that every input runs.
Target run_target();
Target machine_file_target();
Target suite_target();
Target capture_target();
/// Reads each line of the input as a request to one launch of the debugger.
Target requests_target();

/// Runs a source that assembles, plainly and under a view, and requires the same of both. To keep each input quick
/// there is only one view, which `choice` picks.
void compare_with_a_view(testing::WatchedMachine& machine, const std::string& source, std::size_t choice);

/// Ends the process, which is how a target reports a wrong answer.
void require(bool holds, const std::string& what);

}  // namespace samvm::fuzz
