// A machine's cells, their zones, and the heap that allocates among them.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "samvm/cell.hpp"
#include "samvm/detail/zeroed_array.hpp"
#include "samvm/heap.hpp"
#include "samvm/observer.hpp"

namespace samvm {

class Machine;

/// A named part of memory, for front ends to show.
struct Zone {
  std::string name;
  Range range;
};

/// The cells are contiguous, so that a processor's hot path needs no call. They start as the integer 0, and take
/// room in the host only once touched. No function here checks an address: the processor does, in its own words.
class SAMVM_API Memory {
 public:
  /// Made by the Machine. Throws an Error if the host has no room.
  Memory(Machine& machine, std::int32_t size);

  /// The number of cells.
  [[nodiscard]] std::int32_t size() const { return size_; }
  /// The cells themselves. Observers see nothing that is done through this pointer.
  [[nodiscard]] Cell* cells() const { return cells_.data(); }

  /// True while an observer wants steps. The processor must then record() each access.
  [[nodiscard]] bool watched() const { return watched_; }
  /// Adds an access to the present step. For a write, call it before the cell changes; `cell` is what it becomes.
  SAMVM_INLINE void record(std::int32_t address, bool is_write, bool by_stack, Use use, Cell cell) {
    Access* access = next_access_;
    if (access >= end_of_room_) [[unlikely]] {
      access = make_room_for_access();
    }
    next_access_ = access + 1;
    // Filled in place: building it aside and copying it whole makes the host stall on its own stores.
    access->before = is_write ? cells()[address] : cell;
    access->after = cell;
    access->address = address;
    access->is_write = is_write;
    access->by_stack = by_stack;
    access->use = use;
  }
  /// The accesses of the present step so far. After a fault, those of the instruction that faulted.
  [[nodiscard]] std::span<const Access> accesses() const { return {accesses_.data(), next_access_}; }
  /// Forgets the accesses of the step before. Only Processor::run_watched needs to call it.
  void begin_step() { next_access_ = accesses_.data(); }
  /// Writes a cell, and records that if the memory is watched.
  void write(std::int32_t address, Cell cell, Use use = Use::any) {
    if (watched_) [[unlikely]] {
      record(address, true, false, use, cell);
    }
    cells()[address] = cell;
  }

  /// Names a part of memory. A processor does this as it loads the program.
  void add_zone(std::string name, Range range);
  /// The parts that the processor named.
  [[nodiscard]] const std::vector<Zone>& zones() const { return zones_; }

  /// Puts the policy that the machine file names in charge of an area.
  void open_heap(HeapArea area);
  /// The policy, or null on a machine that opened no heap.
  [[nodiscard]] const Heap* heap() const { return heap_.get(); }
  /// The addresses that the policy is in charge of. Empty on a machine that opened no heap.
  [[nodiscard]] Range heap_range() const { return heap_range_; }
  /// Heap::allocate, with observers told.
  std::int32_t allocate(std::int32_t cells);
  /// Heap::free, with observers told.
  void free(std::int32_t address);

 private:
  friend class Machine;

  SAMVM_COLD Access* make_room_for_access();
  bool merge_last_access();

  Machine* machine_;
  std::int32_t size_;
  bool watched_ = false;
  detail::ZeroedArray<Cell> cells_;
  std::vector<Access> accesses_;  ///< Room for accesses. Those before `next_access_` are the present step's.
  Access* next_access_ = nullptr;
  Access* end_of_room_ = nullptr;  ///< From here on, each access needs make_room_for_access().
  detail::ZeroedArray<std::uint32_t>
      merged_writes_;  ///< For each cell, the index of the access that sums up its writes.
  bool has_warned_of_merging_ = false;
  std::vector<Zone> zones_;
  Range heap_range_;
  std::unique_ptr<Heap> heap_;
};

}  // namespace samvm
