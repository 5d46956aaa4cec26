// The part of a site that is the instructor's: machines, examples, and the files that they need.
#pragma once

#include <string>
#include <vector>

#include "choosing/machine_chooser.hpp"

namespace samvm::web {

struct Course {
  std::string title;
  std::vector<std::string> machines;  ///< As -m takes them. The menu has these first, and then the shipped ones.
  std::vector<File> examples;
};

/// Assembles a file for the first of a course's machines that takes it. If none does, it is a faulty program for the
/// first that has its language, or else a program for a shipped machine. Throws an Error.
workbench::Chosen assemble_for_course(const File& file, const std::vector<std::string>& machines);

/// The text of course.json. `plugins` are the names of those that the playground has beyond the shipped ones.
/// Adds to `warnings` for each example that has errors. Throws an Error for what a browser could not run.
std::string describe_course(const Course& course, const std::vector<std::string>& plugins,
                            std::vector<Diagnostic>& warnings);

}  // namespace samvm::web
