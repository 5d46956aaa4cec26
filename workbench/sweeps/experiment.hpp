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

class Experiment {
 public:
  /// Chooses the machine, as `samvm run` would. Throws an Error for a key or a value that no combination can use.
  Experiment(MachineRequest request, std::vector<File> files, const Grid& grid);

  /// The machine and the program for one of the combinations. If it has no program, nothing should be run.
  [[nodiscard]] const Chosen& example() const { return example_; }
  /// That combination's settings.
  [[nodiscard]] const std::vector<std::string>& example_settings() const { return example_settings_; }
  /// Lines for the user on what was decided for them. `allocated` is true if any run used the heap.
  [[nodiscard]] std::string notes(bool allocated) const;

  /// The machine with some keys changed, each as `KEY=VALUE`. Throws an Error.
  [[nodiscard]] Blueprint load(const std::vector<std::string>& settings) const;
  /// Runs the program on that machine. Any number of threads may call it.
  Outcome run(const std::vector<std::string>& settings);

 private:
  Chosen choose(const Grid& grid);
  void set_defaults(const Grid& grid);
  void check_values(const Grid& grid) const;

  MachineRequest request_;
  std::vector<File> files_;
  std::optional<std::string> ambiguity_;
  std::vector<std::string> unwritten_;  ///< Keys that named a file for the runs to write.
  std::size_t example_combination_ = 0;
  std::vector<std::string> example_settings_;
  Chosen example_;
  SharedInput input_;
};

}  // namespace samvm::workbench
