// A submission that is a compiler: building it, and running it on a source.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grading/gradebook.hpp"
#include "host/host.hpp"

namespace samvm::grader {

/// Reads a suite's `build` or `compile`. Empty if it is absent. Throws an Error.
std::vector<std::string> read_command(const Setting& command);

/// Runs the suite's `build`. Nothing if that succeeds. Throws if the host cannot run commands.
std::optional<Failure> build(const Suite& suite, const Submission& submission, const workbench::Host& host);

struct Compilation {
  std::optional<File> program;
  bool accepted = false;  ///< The compiler exited with 0.
  bool rejected = false;  ///< It ran to its end, and exited with another code: a compile-error.
  Failure account;        ///< What it did and said, and the command that repeats that.
};

/// Runs the suite's `compile` on a source, to make a program called `name`. Throws as build() does.
Compilation compile(const Suite& suite, const Submission& submission, const std::string& source,
                    const std::string& name, const workbench::Host& host);

}  // namespace samvm::grader
