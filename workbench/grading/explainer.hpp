// Completes a failure: it gets the command that repeats it, its form for the student, and files that can be looked at.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "grading/compiler.hpp"
#include "grading/judge.hpp"

namespace samvm::grader {

struct GradingOptions {
  std::string keep = {};         ///< A folder for the programs that would be gone after the grading. May be empty.
  bool is_for_students = false;  ///< Each failure also gets its `students_form`.
};

/// The files that a test assembles, and what the student calls each.
struct ProgramFiles {
  std::vector<File> files;
  std::vector<std::string> students_names;  ///< Empty for the harness.
  bool is_kept = false;                     ///< The grader can still read them all afterwards.
};

/// What is known of how a test failed. Each part may be null.
struct Circumstances {
  const CompilerTask* compiled = nullptr;  ///< The failure's `command` is then the compiler's.
  const ProgramFiles* program = nullptr;
  const RunToRepeat* run = nullptr;
  const Blueprint* machine = nullptr;  ///< The one that the program was assembled for.
  bool is_of_build = false;
};

/// Threads may share an explainer.
class Explainer {
 public:
  Explainer(const Suite& suite, GradingOptions options) : suite_(&suite), options_(std::move(options)) {}

  /// With --keep, saves a file at `path` in the submission's part of that folder, and gives it that name.
  bool keep_file(File& file, const Submission& submission, const std::string& path);

  std::shared_ptr<const Failure> explain(Failure failure, const SubmittedFiles& files,
                                         const Circumstances& circumstances = {});

  /// Why a file could not be kept, if one could not. That changes no grade.
  [[nodiscard]] const std::optional<Diagnostic>& warning() const { return warning_; }

 private:
  Failure for_student(const Failure& failure, const SubmittedFiles& files, const Circumstances& circumstances);
  std::vector<std::string> machine_options(const std::string& name, const Blueprint& machine);

  const Suite* suite_;
  GradingOptions options_;
  std::mutex mutex_;
  std::map<std::string, std::vector<std::string>> machine_options_;
  std::optional<Diagnostic> warning_;
};

}  // namespace samvm::grader
