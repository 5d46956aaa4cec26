// Runs one test on one submission: gets its program, from the files or from the compiler, and has it judged.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>

#include "grading/explainer.hpp"

namespace samvm::grader {

/// Threads may share a runner.
class TestRunner {
 public:
  TestRunner(const Suite& suite, TestMachines& machines, Judge& judge, Explainer& explainer,
             const workbench::Host& host);

  /// Whatever the submission holds, this gives a result. It throws only if the host fails.
  TestResult run(const SubmittedFiles& files, const Test& test);

 private:
  /// A program, read and assembled once for all of a submission's tests that use it.
  struct Loaded {
    std::mutex mutex;
    ProgramFiles program;
    std::optional<workbench::Chosen> chosen;
    bool is_empty = false;
    std::size_t users_so_far = 0;
  };

  /// What one submission's compiler has made of the good sources so far.
  struct GoodSources {
    std::mutex mutex;
    bool has_compiled_one = false;
    std::set<std::string> tried;
  };

  std::shared_ptr<Loaded> share(const Submission& submission, const Test& test);
  ProgramFiles read_program(const SubmittedFiles& files, const Test& test);
  TestResult run_submitted(const SubmittedFiles& files, const Test& test);
  TestResult run_compiled(const SubmittedFiles& files, const Test& test);
  TestResult judge_rejection(const SubmittedFiles& files, const CompilerTask& task, Compilation compilation);
  GoodSources& good_sources_of(const Submission& submission);
  bool compiles_a_good_source(const SubmittedFiles& files, CompilerTask task);

  const Suite* suite_;
  TestMachines* machines_;
  Judge* judge_;
  Explainer* explainer_;
  const workbench::Host* host_;
  std::vector<std::string> good_sources_;
  std::map<const Test*, std::size_t> program_of_;  ///< Tests that assemble the same files alike have the same number.
  std::vector<std::size_t> users_of_;              ///< By that number.
  std::mutex mutex_;
  std::map<std::pair<const Submission*, std::size_t>, std::shared_ptr<Loaded>> loaded_;
  std::map<const Submission*, GoodSources> good_sources_of_;
};

}  // namespace samvm::grader
