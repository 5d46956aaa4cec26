// Finds out what one step does: the cells that it writes, and what a collection moves and kills.
#pragma once

#include <optional>
#include <vector>

#include "samvm/machine.hpp"

namespace samvm::debugger {

struct Collection {
  struct Move {
    Range object;
    std::int32_t destination = 0;
  };
  std::vector<Move> moved;
  std::vector<Range> died;
  std::size_t stayed = 0;
};

struct StepChanges {
  std::int32_t position = 0;  ///< The address of the instruction.
  std::vector<Register> registers_before;
  std::vector<std::int32_t> written;   ///< In order of address.
  std::vector<HeapEvent> heap_events;  ///< Allocations and frees.
  std::optional<Collection> collection;
};

class StepWatcher final : public Observer {
 public:
  /// The machine must outlive it.
  explicit StepWatcher(Machine& machine) : machine_(&machine) {}

  /// Takes one step of the machine, which is watched from now until leave().
  void step();
  /// Lets the machine run at full speed again.
  void leave();
  /// What the last step() did.
  [[nodiscard]] const StepChanges& changes() const { return changes_; }

  void on_step(const Step& step) override;
  void on_heap(const HeapEvent& event) override;

 private:
  void finish_collection();

  Machine* machine_;
  bool attached_ = false;
  StepChanges changes_;
  std::vector<Range> objects_before_;
};

}  // namespace samvm::debugger
