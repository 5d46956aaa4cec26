// The command that repeats a test.
#pragma once

#include <string>
#include <vector>

#include "grading/students_view.hpp"
#include "grading/suite.hpp"
#include "samvm/blueprint.hpp"

namespace samvm::grader {

/// How a test was run.
struct RunToRepeat {
  const Suite& suite;
  const Test& test;
  const MachineRequest& request;         ///< The command line's.
  std::string machine;                   ///< As -m takes it.
  const Blueprint* blueprint = nullptr;  ///< Null if the program did not assemble.
  std::vector<Setting> device = {};      ///< The keys that led the test's input and output.
  std::string limit_reached = {};        ///< Its kind, if one was.
  bool checked = false;
  bool read_input = false;
  bool is_not_portable = false;  ///< Only --portable shows why it did not assemble.
};

/// A `samvm run` command for these files, with its input, for the grader's shell.
std::string repeat_command(const RunToRepeat& run, const std::vector<std::string>& files);

/// The same for any shell on the student's computer. `machine_options` may be empty, and the file is then named.
std::string students_command(const RunToRepeat& run, std::vector<std::string> machine_options,
                             const std::vector<std::string>& files, StudentsView& view);

}  // namespace samvm::grader
