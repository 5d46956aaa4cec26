// Watching a run. A machine with no observer pays nothing for this.
#pragma once

#include <cstdint>
#include <span>

#include "samvm/cell.hpp"
#include "samvm/heap.hpp"
#include "samvm/instruction.hpp"

namespace samvm {

/// One read or write of memory. A pop is a read, and a push is a write.
struct Access {
  std::int32_t address = 0;
  bool is_write = false;
  bool by_stack = false;  ///< A push or pop, as against a load or store at an address.
  Use use = Use::any;
  Cell before;
  Cell after;  ///< The same as `before` for a read.
};

/// A step that has just been completed. Valid only during the call that it is given to.
struct Step {
  std::uint64_t number;            ///< From 1.
  std::int32_t address;            ///< Where the instruction is.
  const Instruction& instruction;  ///< What ran.
  /// In order. A collection's own are left out. After the first 4,194,304, there is only one write for each cell.
  std::span<const Access> accesses;
};

/// Something that happened in the heap, reported as it happens: before the Step that caused it.
struct HeapEvent {
  enum class Kind : std::uint8_t {
    allocated,   ///< `object` is new.
    freed,       ///< The program freed the object at `object.begin`.
    collecting,  ///< A collection begins.
    moved,       ///< `object` now starts at `destination`.
    collected,   ///< A collection is over. It may have rewritten any root and any cell of the heap.
  };
  Kind kind = Kind::allocated;
  Range object = {};
  std::int32_t destination = 0;
};

/// A plugin's observer is made for each run, as `Watcher(Machine&)`, once the program is loaded.
/// It may warn, and must not change the run.
class SAMVM_API Observer {
 public:
  virtual ~Observer();
  /// True by default. While no observer wants steps, the machine keeps its full speed.
  [[nodiscard]] virtual bool wants_steps() const;
  /// Called after each step. An instruction that faults is no step.
  virtual void on_step(const Step& step);
  /// Called for each heap event.
  virtual void on_heap(const HeapEvent& event);
  /// Called once, when the run has halted, faulted or reached a limit.
  virtual void on_end();
};

}  // namespace samvm
