// A processor, its memory and its video device, wired together for one program.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "samvm/blueprint.hpp"
#include "samvm/memory.hpp"
#include "samvm/observer.hpp"
#include "samvm/processor.hpp"
#include "samvm/terminal.hpp"
#include "samvm/video.hpp"

namespace samvm {

enum class Status : std::uint8_t { paused, halted, fault, limit };

/// "paused", "halted", "fault" or "limit".
SAMVM_API std::string_view status_name(Status status);

/// Machines share nothing that changes, so each may run on a thread of its own.
/// A run depends only on the blueprint, the program and the input.
class SAMVM_API Machine {
 public:
  /// A budget that never runs out.
  static constexpr std::uint64_t unlimited = UINT64_MAX;

  /// Loads a program that a blueprint of the same instructions assembled. The terminal must outlive the machine.
  /// Throws an Error if a part cannot be made.
  Machine(Blueprint blueprint, std::shared_ptr<const Program> program, Terminal& terminal);
  ~Machine();
  Machine(const Machine&) = delete;
  Machine& operator=(const Machine&) = delete;

  // For whoever runs the machine.

  /// Runs until the budget of steps is used or a breakpoint is reached, which pause it, or until it ends.
  /// Once it has ended this does nothing. Throws an Error if the host fails it, as with a full disk. Every observer and
  /// the device have then still had their on_end(), and status() and error() still say how the program ended.
  Status run(std::uint64_t budget = unlimited);
  /// Goes back to the start, with every part and every plugin's state made anew. Breakpoints and attached observers
  /// stay. Rewinding the terminal is its owner's business.
  void reset();
  /// Makes run() pause whenever a step arrives at one of these addresses.
  void set_breakpoints(std::vector<std::int32_t> addresses);
  /// Adds an observer, which the caller owns and keeps alive until it is detached.
  void attach(Observer& observer);
  /// Removes an observer that was attached.
  void detach(Observer& observer);
  /// Has the processor record calls as they happen, in this run and after each reset(), which makes its frames() exact
  /// and its call_depth() quick. Ask before the first step. Returns this run's record, or null if the processor keeps
  /// none. An observer may ask as it is made.
  const CallStack* track_calls();

  /// How the last run() ended.
  [[nodiscard]] Status status() const;
  /// The fault or limit that ended the run.
  [[nodiscard]] const std::optional<Diagnostic>& error() const;
  /// The warnings so far.
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const;

  // The parts. A reference lasts until the next reset().

  /// What the machine was made from.
  [[nodiscard]] const Blueprint& blueprint() const;
  /// The machine file's keys: `settings()["heap.threshold"].real()`.
  [[nodiscard]] const Setting& settings() const;
  /// The loaded program.
  [[nodiscard]] const Program& program() const;
  /// The processor.
  [[nodiscard]] const Processor& processor() const;
  /// The memory.
  [[nodiscard]] Memory& memory() const;
  /// The video device.
  [[nodiscard]] Video& video() const;
  /// What the machine is connected to.
  [[nodiscard]] Terminal& terminal() const;

  // For plugins, during a run.

  /// A plugin's own data for this run. It is made on first use, as `State(Machine&)` or else `State()`.
  template <class State>
  State& state();
  /// Adds a warning, which the run survives. Only the first thousand are kept; the last of those counts the rest.
  void warn(Diagnostic warning);
  /// Tells the observers what a heap policy has done.
  void report(const HeapEvent& event);
  /// Counts output against `limits.output`, before it is written. Throws LimitReached.
  void count_output(std::size_t bytes);
  /// Says that one step is doing much work, in cells or the like, so that the clock is watched. Throws LimitReached.
  void spend(std::uint64_t work);
  /// Throws LimitReached if the time is up or the run was interrupted.
  void check_clock();
  /// Call it before each piece of some work whose cost is unknown. It calls check_clock() as often as that work turns
  /// out to need. `kind` is any number that tells this work from others.
  SAMVM_INLINE void pace(std::uintptr_t kind) {
    if (turns_left_[kind % kinds_of_work]-- == 0) [[unlikely]] {
      set_pace(kind % kinds_of_work);
    }
  }
  /// The value of `limits.inner_steps`.
  [[nodiscard]] std::uint64_t inner_step_limit() const;

 private:
  friend class Memory;
  class Run;

  static constexpr std::size_t kinds_of_work = 64;

  [[nodiscard]] void* find_state(const void* identity) const;
  void keep_state(const void* identity, void* state, void (*destroy)(void*));
  [[nodiscard]] std::unique_ptr<Heap> make_heap(HeapArea area);
  SAMVM_COLD void set_pace(std::size_t kind);
  void advance(std::uint64_t budget);
  void end_parts();
  void run_slice(std::uint64_t budget);
  void run_one_step(Observer& observer);
  [[nodiscard]] bool is_at_breakpoint() const;
  void fail(Status status, Diagnostic error);
  void gather_observers();

  Blueprint blueprint_;
  std::shared_ptr<const Program> program_;
  Terminal* terminal_;
  std::vector<std::int32_t> breakpoints_;
  std::vector<Observer*> attached_;
  bool tracks_calls_ = false;
  std::unique_ptr<Run> run_;
  std::array<std::uint16_t, kinds_of_work> turns_left_{};  ///< For each kind of work, until the clock is looked at.
};

template <class State>
State& Machine::state() {
  // The address of this variable stands for the type, even if another plugin has a type of the same name.
  static char identity = 0;
  void* found = find_state(&identity);
  if (found == nullptr) {
    if constexpr (std::is_constructible_v<State, Machine&> && !std::is_aggregate_v<State>) {
      found = new State(*this);
    } else {
      found = new State();
    }
    keep_state(&identity, found, [](void* state) { delete static_cast<State*>(state); });
  }
  return *static_cast<State*>(found);
}

}  // namespace samvm
