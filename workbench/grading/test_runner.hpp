// Runs one test on one submission, and explains a failure.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "grading/gradebook.hpp"
#include "grading/test_machines.hpp"
#include "running/transcript.hpp"
#include "samvm/machine.hpp"

namespace samvm::grader {

/// Threads may share a runner.
class TestRunner {
 public:
  TestRunner(const Suite& suite, TestMachines& machines, const workbench::Host& host);

  /// Whatever the submission holds, this gives a result. It throws only if the host fails.
  TestResult run(const Submission& submission, const Test& test);

 private:
  /// A program, read and assembled once for all of a submission's tests that use it.
  struct Loaded {
    std::mutex mutex;
    std::vector<File> files;
    std::optional<workbench::Chosen> chosen;
    std::size_t users_so_far = 0;
  };

  std::shared_ptr<Loaded> share(const Submission& submission, const Test& test);
  TestResult run_submitted(const Submission& submission, const Test& test);
  TestResult run_compiled(const Submission& submission, const Test& test);
  TestResult judge(const Test& test, const workbench::Chosen& chosen, const std::vector<File>& files);
  std::string other_machine_note(const Test& test, const workbench::Chosen& chosen, const std::vector<File>& files,
                                 const Machine& failed, workbench::Transcript transcript);
  std::string likely_causes(const Test& test, const workbench::Chosen& chosen, const Machine& failed);

  const Suite* suite_;
  TestMachines* machines_;
  const workbench::Host* host_;
  std::map<const Test*, std::size_t> program_of_;  ///< Tests that assemble the same files have the same number.
  std::vector<std::size_t> users_of_;              ///< By that number.
  std::mutex mutex_;
  std::map<std::pair<const Submission*, std::size_t>, std::shared_ptr<Loaded>> loaded_;
};

}  // namespace samvm::grader
