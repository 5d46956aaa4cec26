// What a Machine holds for one run.
#pragma once

#include <array>
#include <chrono>
#include <memory>
#include <optional>
#include <vector>

#include "samvm/machine.hpp"

namespace samvm {

/// Several observers of steps, as one.
struct ObserverGroup final : Observer {
  void on_step(const Step& step) override {
    for (Observer* member : members) {
      member->on_step(step);
    }
  }
  std::vector<Observer*> members;
};

inline std::uint64_t limit_of(const Setting& limit) {
  return limit ? static_cast<std::uint64_t>(limit.integer()) : Machine::unlimited;
}

/// Everything that reset() makes anew. Members are destroyed from the last, so each may use those above it.
class Machine::Run {
 public:
  using Clock = std::chrono::steady_clock;

  explicit Run(Machine& machine)
      : machine(&machine),
        step_limit(limit_of(machine.settings()["limits.steps"])),
        time_limit(limit_of(machine.settings()["limits.time"])),
        output_limit(limit_of(machine.settings()["limits.output"])),
        inner_step_limit(limit_of(machine.settings()["limits.inner_steps"])),
        memory(machine, static_cast<std::int32_t>(machine.settings()["memory.size"].integer())) {}

  struct State {
    const void* identity;
    std::unique_ptr<void, void (*)(void*)> data;
  };

  Machine* machine;
  std::uint64_t step_limit;
  std::uint64_t time_limit;
  std::uint64_t output_limit;
  std::uint64_t inner_step_limit;
  std::uint64_t output_bytes = 0;
  std::uint64_t unchecked_work = 0;
  std::uint64_t slice = 0;                      ///< How many steps the processor was last given at once.
  Clock::time_point checked_at = Clock::now();  ///< When check_clock() was last called.
  std::array<std::uint16_t, kinds_of_work> turns_between_looks{};
  std::array<Clock::time_point, kinds_of_work> looked_at{};
  bool is_running = false;
  Clock::duration time_before{};  ///< Spent in earlier calls of run(): a pause stops the clock.
  Clock::time_point resumed_at = Clock::now();
  Status status = Status::paused;
  std::optional<Diagnostic> error;
  std::vector<Diagnostic> warnings;
  std::int64_t warnings_dropped = 0;
  std::optional<Diagnostic> host_failure;  ///< What could not be read or written, which ends the run too.
  bool processor_finds_breakpoints = true;

  Memory memory;
  std::vector<State> states;
  std::unique_ptr<Video> video;
  std::unique_ptr<Processor> processor;
  std::vector<std::unique_ptr<Observer>> own_observers;
  std::vector<Observer*> observers;
  ObserverGroup step_observers;
};

}  // namespace samvm
