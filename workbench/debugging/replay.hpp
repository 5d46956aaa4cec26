// A machine that can be put at any step of its run, by running it again from the start.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <vector>

#include "debugging/commands.hpp"
#include "debugging/echoing_terminal.hpp"
#include "debugging/heap_objects.hpp"
#include "debugging/replay_terminal.hpp"
#include "debugging/step_watcher.hpp"

namespace samvm::debugger {

/// Long work stops at a deadline and is carried on by the next call, so that a front end is never kept waiting.
using Deadline = std::chrono::steady_clock::time_point;

/// The steps taken, counting an instruction that faulted, so that one step back from a fault is just before it.
std::uint64_t step_of(const Machine& machine);

/// The steps that a run is to stop after.
struct Stops {
  std::vector<std::int32_t> breakpoints = {};  ///< In order of address.
  std::vector<std::int32_t> watches = {};      ///< Cells inside memory, for a change of value.
  std::optional<std::int32_t> written = {};    ///< A cell inside memory, for any write.
  std::optional<std::size_t> warning = {};     ///< The warning of this index.
  bool collection = false;
  std::uint64_t watched_up_to = 0;  ///< Steps up to this one are taken watched, so that their changes need no replay.

  [[nodiscard]] bool need_each_step() const { return !watches.empty() || written || warning || collection; }
};

class Replay {
 public:
  /// The host and the input must outlive it. Throws an Error if the machine cannot be made.
  Replay(const workbench::Host& host, const Blueprint& blueprint, std::shared_ptr<const Program> program,
         const TypedInput& input);

  /// Runs at full speed to a step, from the start if that is behind. Returns false if the time ran out first.
  /// It stops short if the run ends or wants input.
  bool go_to(std::uint64_t target, Deadline deadline);
  /// Runs to the next stop. Returns Stop::none at step `last`, at the deadline, and if the run ends or wants input.
  Stop run_until(const Stops& stops, std::uint64_t last, Deadline deadline);
  /// Takes one step and notes its changes. Returns the kind of stop that it is.
  Stop take_step(const Stops& stops = {});

  [[nodiscard]] std::uint64_t step() const { return step_of(machine_); }
  /// True if the next step was begun and lacked input. The machine is then unfit to show until the next go_to().
  [[nodiscard]] bool wants_input() const { return wants_input_; }
  [[nodiscard]] bool can_go_on() const { return !wants_input_ && machine_.status() == Status::paused; }
  /// What the last step did, or null if it ran unwatched.
  [[nodiscard]] const StepChanges* changes() const { return watched_last_ ? &watcher_.changes() : nullptr; }

  [[nodiscard]] const Machine& machine() const { return machine_; }
  [[nodiscard]] const Transcript& transcript() const { return transcript_; }
  [[nodiscard]] const HeapObjects& objects() const { return objects_; }
  [[nodiscard]] std::size_t lines_read() const { return replay_terminal_.lines_read(); }
  [[nodiscard]] const std::optional<Diagnostic>& failure_to_save() const { return replay_terminal_.failure_to_save(); }

 private:
  void rewind();
  void use_breakpoints(const std::vector<std::int32_t>& addresses);
  [[nodiscard]] bool is_at(const std::vector<std::int32_t>& breakpoints) const;
  template <class Work>
  void run_machine(Work work);

  Transcript transcript_;
  ReplayTerminal replay_terminal_;
  EchoingTerminal echoing_terminal_;
  Machine machine_;
  StepWatcher watcher_;
  HeapObjects objects_;
  std::vector<std::int32_t> breakpoints_;
  std::vector<Cell> watched_cells_;
  bool wants_input_ = false;
  bool half_done_ = false;
  bool watched_last_ = false;
};

}  // namespace samvm::debugger
