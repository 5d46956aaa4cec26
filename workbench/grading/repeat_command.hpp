// The shell command that repeats a test. It is only ever shown, never run.
#pragma once

#include <string>
#include <vector>

#include "grading/suite.hpp"
#include "samvm/blueprint.hpp"

namespace samvm::grader {

/// The words as this system's shell must be given them, in one line that is safe to print on a terminal.
std::string shell_line(const std::vector<std::string>& words);

/// How a test was run.
struct RunToRepeat {
  const Suite& suite;
  const Test& test;
  const MachineRequest& request;  ///< The command line's.
  const std::string& machine;     ///< As -m takes it.
  const std::vector<File>& files;
  const Blueprint* blueprint = nullptr;  ///< Null if the program did not assemble.
  std::string limit_reached = {};        ///< Its kind, if one was.
  bool checked = false;
  bool read_input = false;
};

/// A `samvm run` command, with its input.
std::string repeat_command(const RunToRepeat& run);

}  // namespace samvm::grader
