// Runs a program that has been assembled for a test, and explains a failure.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string_view>

#include "grading/gradebook.hpp"
#include "grading/repeat_command.hpp"
#include "grading/test_machines.hpp"
#include "running/transcript.hpp"
#include "samvm/machine.hpp"

namespace samvm::grader {

struct Verdict {
  RunToRepeat run;
  std::optional<Failure> failure = {};  ///< It has no command yet.
  std::uint64_t steps = 0;
};

/// Threads may share a judge.
class Judge {
 public:
  Judge(const Suite& suite, TestMachines& machines, const workbench::Host& host)
      : suite_(&suite), machines_(&machines), host_(&host) {}

  /// `chosen` is what became of `files`.
  Verdict judge(const Test& test, const workbench::Chosen& chosen, const std::vector<File>& files);

  /// What the runs have shown to be amiss in the suite, each once.
  [[nodiscard]] std::vector<Diagnostic> warnings() const;

 private:
  void look_at_expectations(const Test& test, const workbench::Chosen& chosen, const Machine& machine);
  std::string other_machine_note(const Test& test, const workbench::Chosen& chosen, const std::vector<File>& files,
                                 const Machine& failed, workbench::Transcript transcript);
  std::string likely_causes(const Test& test, const workbench::Chosen& chosen, const Machine& failed);

  const Suite* suite_;
  TestMachines* machines_;
  const workbench::Host* host_;
  std::mutex mutex_;
  std::map<const Test*, std::vector<Diagnostic>> warnings_;  ///< For each test that has run.
};

/// A failure with the diagnostic's place and message after `lead`, and its source line and notes as the details.
Failure caused_by(const std::string& lead, const Diagnostic& cause);

/// The start of a message about a test that ended in the wrong way.
std::string wrong_status(const Test& test, std::string_view status);

}  // namespace samvm::grader
