// The `mark-sweep` heap. An object goes in the first block of the free list that is large enough, and never moves.
// A collection marks the objects still reachable, and sweeps all else into a new free list.

#include "collecting_heap.hpp"
#include "free_list.hpp"
#include "mark.hpp"
#include "samvm/plugin.hpp"
#include "support/format.hpp"

namespace samvm::heaps {
namespace {

class MarkSweepHeap final : public CollectingHeap {
 public:
  MarkSweepHeap(Machine& machine, const HeapArea& area)
      : CollectingHeap(machine, area, area.range), free_list_({area.range}) {}

 private:
  std::int32_t place(std::int32_t cells) override {
    return cells <= free_list_.largest() ? objects_.add(free_list_.take_first_fit(cells), cells) : no_room;
  }

  void collect() override {
    statistics_.cells_marked += mark(area_, memory_, objects_);
    sweep();
  }

  /// Walks the heap from its low end. All that lies between two marked objects, garbage or free already, coalesces
  /// into one free block.
  void sweep() {
    std::vector<Range> survivors;
    std::vector<Range> free_blocks;
    std::int32_t free_from = objects_.zone().begin;
    for (std::int32_t address = free_from; address < objects_.top();) {
      const Object* object = objects_.find(address);
      if (object != nullptr && object->reached) {
        if (free_from < address) {
          free_blocks.push_back({free_from, address});
        }
        survivors.push_back(object->range);
        free_from = object->range.end;
      }
      address = object != nullptr ? object->range.end : address + 1;
    }
    free_blocks.push_back({free_from, objects_.zone().end});

    free_list_ = FreeList(std::move(free_blocks));
    objects_.clear();
    for (const Range survivor : survivors) {
      objects_.add(survivor.begin, survivor.size());
    }
  }

  [[nodiscard]] std::int32_t largest_free_block() const override { return free_list_.largest(); }

  [[nodiscard]] std::string explain_shortage(std::int32_t cells) const override {
    if (objects_.free_cells() < cells) {
      return "";
    }
    return fmt::format(
        "the heap is fragmented: {} cells are free, but the largest free block has {}; heap.policy 'mark-compact' "
        "would join them",
        objects_.free_cells(), free_list_.largest());
  }

  FreeList free_list_;
};

}  // namespace
}  // namespace samvm::heaps

SAMVM_PLUGIN(registry) { registry.heap<samvm::heaps::MarkSweepHeap>("mark-sweep", {samvm::heaps::threshold_key()}); }
