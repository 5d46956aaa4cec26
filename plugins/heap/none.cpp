// The `none` heap: objects are placed one after another, and nothing is ever reclaimed.

#include "collecting_heap.hpp"
#include "mark.hpp"
#include "samvm/plugin.hpp"
#include "support/format.hpp"

namespace samvm::heaps {
namespace {

class GrowingHeap final : public Heap {
 public:
  GrowingHeap(Machine& machine, HeapArea area)
      : memory_(machine.memory().cells()), area_(std::move(area)), objects_(area_.range) {}

  std::int32_t allocate(std::int32_t cells) override {
    // An empty object takes a cell, so that its address is its own.
    cells = std::max(cells, 1);
    if (cells > objects_.room_above_top()) {
      refuse(cells);
    }
    return objects_.add(objects_.top(), cells);
  }

  [[nodiscard]] std::vector<Range> objects() const override { return objects_.ranges(); }
  [[nodiscard]] std::int32_t top() const override { return objects_.top(); }

  [[nodiscard]] HeapStatistics statistics() const override {
    return {.allocations = objects_.count(),
            .objects = objects_.count(),
            .cells = objects_.used_cells(),
            .peak_cells = objects_.used_cells(),
            .largest_free_block = objects_.room_above_top()};
  }

 private:
  /// The run ends here. Marking only tells the user whether a collector would have helped.
  [[noreturn]] SAMVM_COLD void refuse(std::int32_t cells) {
    const std::int32_t live = mark(area_, memory_, objects_);
    const std::int32_t garbage = objects_.used_cells() - live;
    throw out_of_memory(
        cells, live, area_.range.size(),
        garbage == 0 ? "" : fmt::format("{} more are garbage, which heap.policy 'none' never reclaims", garbage));
  }

  const Cell* memory_;
  HeapArea area_;
  ObjectTable objects_;
};

}  // namespace
}  // namespace samvm::heaps

// The threshold has no effect. It is accepted so that one sweep can vary both it and the policy.
SAMVM_PLUGIN(registry) { registry.heap<samvm::heaps::GrowingHeap>("none", {samvm::heaps::threshold_key()}); }
