// Runs a program and makes a capture of it.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "debugging/echoing_terminal.hpp"
#include "debugging/heap_objects.hpp"
#include "debugging/source_lines.hpp"
#include "debugging/step_watcher.hpp"

namespace samvm::debugger {

/// Enough for any lecture or assignment, and few enough for a browser to open in a moment.
inline constexpr std::uint64_t default_capture_steps = 1'000'000;

struct Recording {
  std::string bytes;                       ///< The file.
  std::uint64_t steps = 0;                 ///< How many it holds.
  std::string cut = {};                    ///< Why it stops before the run does. Empty if it does not.
  std::optional<Diagnostic> failure = {};  ///< What the host could not do for the run, such as save a device's file.
};

class Recorder {
 public:
  /// The assembly must have a program, and the terminal must outlive the recorder.
  /// Throws an Error if the machine cannot be made.
  Recorder(const Blueprint& blueprint, const Assembly& assembly, Terminal& terminal);

  /// Runs to step `from` at full speed, and records at most `most_steps` from there. Call it once.
  Recording record(std::uint64_t from, std::uint64_t most_steps);

  [[nodiscard]] const Machine& machine() const { return machine_; }

 private:
  void take_step(StepWatcher& watcher, Recording& recording);

  std::vector<Diagnostic> assembly_warnings_;
  Transcript transcript_;
  EchoingTerminal terminal_;
  Machine machine_;
  HeapObjects objects_;
  SourceLines lines_;
};

}  // namespace samvm::debugger
