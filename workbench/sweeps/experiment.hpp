// One program and one input, to be run on many variants of one machine.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "choosing/machine_chooser.hpp"
#include "sweeps/grid.hpp"
#include "sweeps/outcome.hpp"
#include "sweeps/shared_input.hpp"

namespace samvm::workbench {

/// What a sweep runs, and in what surroundings. The terminal and the host must outlive the sweep.
struct Subject {
  MachineRequest request;
  std::vector<File> files;
  Terminal* terminal = nullptr;  ///< Gives the input of every run.
  const Host* host = nullptr;
};

class Experiment {
 public:
  /// Chooses the machine, as `samvm run` would. Throws an Error for a key or a value that no combination can use.
  Experiment(Subject subject, const Grid& grid);

  /// The machine and the program for one of the combinations. If it has no program, nothing should be run.
  [[nodiscard]] const Chosen& example() const { return example_; }
  /// That combination's settings.
  [[nodiscard]] const std::vector<std::string>& example_settings() const { return example_settings_; }
  /// What was decided for the user. It may run the program again.
  [[nodiscard]] std::vector<Diagnostic> notes();

  [[nodiscard]] const Host& host() const { return *host_; }

  /// The machine with some keys changed, each as `KEY=VALUE`. Throws an Error.
  [[nodiscard]] Blueprint load(const std::vector<std::string>& settings) const;
  /// Runs the program on that machine. Any number of threads may call it.
  Outcome run(const std::vector<std::string>& settings);

 private:
  Chosen choose(const Grid& grid);
  std::optional<Diagnostic> compare_with_alternative();
  void set_defaults(const Grid& grid);
  void check_values(const Grid& grid) const;

  MachineRequest request_;
  std::vector<File> files_;
  const Host* host_;
  std::optional<Chosen> alternative_;   ///< The example, on the machine that was passed over.
  std::vector<std::string> unwritten_;  ///< Keys that named a file for the runs to write.
  std::size_t example_combination_ = 0;
  std::vector<std::string> example_settings_;
  Chosen example_;
  SharedInput input_;
};

}  // namespace samvm::workbench
