// Runs a program and makes a capture of it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "debugging/echoing_terminal.hpp"
#include "debugging/heap_objects.hpp"

namespace samvm::debugger {

/// Enough for any lecture or assignment, and few enough for a browser to open in a moment.
inline constexpr std::uint64_t default_capture_steps = 1'000'000;

struct Recording {
  std::string bytes;        ///< The file.
  std::uint64_t steps = 0;  ///< How many it holds.
  std::string cut;          ///< Why it stops before the run does. Empty if it does not.
};

class Recorder {
 public:
  /// The terminal must outlive it. Throws an Error if the machine cannot be made.
  Recorder(const Blueprint& blueprint, std::shared_ptr<const Program> program, Terminal& terminal);

  /// Runs to step `from` at full speed, and records at most `most_steps` from there. Call it once.
  Recording record(std::uint64_t from, std::uint64_t most_steps);

  [[nodiscard]] const Machine& machine() const { return machine_; }

 private:
  Transcript transcript_;
  EchoingTerminal terminal_;
  Machine machine_;
  HeapObjects objects_;
};

}  // namespace samvm::debugger
