// A submission that is a compiler: building it, and running it on a source.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "grading/gradebook.hpp"
#include "grading/students_view.hpp"
#include "grading/submitted_files.hpp"
#include "host/host.hpp"

namespace samvm::grader {

/// Runs the suite's `build`. Nothing if that succeeds. Throws if the host cannot run commands.
std::optional<Failure> build(const Suite& suite, const SubmittedFiles& files, const workbench::Host& host);

/// What to compile.
struct CompilerTask {
  std::string source;
  std::string name;  ///< For the program that it makes.
  /// Tells a program that the compiler printed from a message. A program may well hold a word such as "error".
  std::function<bool(const File&)> is_program;
};

struct Compilation {
  std::optional<File> program;
  bool accepted = false;  ///< The compiler exited with 0, and did not reject the source.
  bool rejected = false;  ///< It ran to its end, and exited with another code or said what the suite's `rejection` has.
  Failure account;        ///< What it did and said, and the command that repeats that.
};

/// Runs the suite's `compile`. Throws as build() does.
Compilation compile(const Suite& suite, const SubmittedFiles& files, const CompilerTask& task,
                    const workbench::Host& host);

/// The commands that repeat these two on the student's computer.
std::string students_build_command(const Suite& suite, const SubmittedFiles& files, StudentsView& view);
std::string students_compile_command(const Suite& suite, const SubmittedFiles& files, const CompilerTask& task,
                                     StudentsView& view);

}  // namespace samvm::grader
