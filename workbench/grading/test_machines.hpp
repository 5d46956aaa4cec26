// The machines that a suite's tests run on.
#pragma once

#include <map>
#include <mutex>
#include <string>
#include <tuple>

#include "choosing/machine_chooser.hpp"
#include "grading/suite.hpp"

namespace samvm::grader {

/// A blueprint costs far more than a short test, so each is made once for the whole class. Threads may share this.
class TestMachines {
 public:
  /// `request` is the command line's, which wins over the suite. Throws an Error for a mistake in either, so that
  /// none is later taken for a student's. With `portable`, programs must also suit the machine's original tools.
  TestMachines(const Suite& suite, MachineRequest request, const workbench::Host& host, bool portable = false);

  /// What assembles a test's program.
  [[nodiscard]] workbench::MachineChooser& chooser(const Test& test) const { return *chooser_of_.at(&test); }

  /// A test's program, for the machine that suits it.
  [[nodiscard]] workbench::Chosen assemble(const Test& test, const std::vector<File>& files) const {
    return chooser(test).assemble(files, portable_);
  }

  /// The chosen machine with the test's keys, limits and script, and the checker if `checked`. Throws an Error.
  const Blueprint& blueprint(const Test& test, const workbench::Chosen& chosen, bool checked);

  /// The program on the machine that was passed over, with the test's limits and script, if it assembles there too.
  std::optional<workbench::Chosen> alternative(const Test& test, workbench::Chosen chosen,
                                               const std::vector<File>& files);

  /// False if `--check` finds nothing on that machine.
  [[nodiscard]] bool has_checker(const workbench::Chosen& chosen) const;

  /// The command line's request.
  [[nodiscard]] const MachineRequest& request() const { return request_; }
  /// The name of the machine that the first test is likely to run on.
  [[nodiscard]] const std::string& usual_machine() const { return usual_machine_; }
  /// The name for the program that a compiler makes, with the extension of its machine.
  [[nodiscard]] const std::string& compiled_name() const { return compiled_name_; }
  /// What is worth telling about the machine file that the suite or the command line names.
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return warnings_; }

 private:
  [[nodiscard]] MachineRequest request_for(const std::string& machine, const Test* test, bool checked,
                                           std::vector<Setting> limits = {}) const;
  workbench::MachineChooser& chooser_for(const std::string& machine, const Test* test);
  void prepare(const Test& test, const std::string& machine);
  [[nodiscard]] bool sets_checker(const Test& test) const;

  const Suite* suite_;
  MachineRequest request_;
  const workbench::Host* host_;
  bool portable_;
  std::string usual_machine_;
  std::string compiled_name_;
  std::vector<Diagnostic> warnings_;
  /// By machine and test. The tests with no keys of their own share the null test.
  std::map<std::pair<std::string, const Test*>, workbench::MachineChooser> choosers_;
  std::map<const Test*, workbench::MachineChooser*> chooser_of_;
  std::map<const Test*, std::string> passed_over_;  ///< Where the suite's own program chose the machine.
  std::mutex mutex_;
  /// By test, machine and checker. The tests that change nothing in the machine share the null test.
  std::map<std::tuple<const Test*, std::string, bool>, Blueprint> blueprints_;
};

}  // namespace samvm::grader
