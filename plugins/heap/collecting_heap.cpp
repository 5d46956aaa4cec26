#include "collecting_heap.hpp"

#include <cmath>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::heaps {
namespace {

// A heap thrashes when the threshold sets off this many collections within this many allocations. A shorter burst
// costs too little to be worth a warning.
constexpr std::int64_t thrashing_collections = 16;
constexpr std::int64_t thrashing_allocations = 18;

}  // namespace

Key threshold_key() {
  return Key::real("heap.threshold", 0.1, 0, 1, "Collect when less than this share of the zone is free.");
}

Fault out_of_memory(std::int32_t wanted, std::int32_t live, std::int32_t zone_size, const std::string& reason) {
  return {"out-of-memory",
          fmt::format("out of memory: no room for {}, with {} of {} cells live; raise memory.size",
                      support::count_of(wanted, "cell"), live, zone_size),
          reason.empty() ? std::vector<std::string>() : std::vector{reason}};
}

CollectingHeap::CollectingHeap(Machine& machine, HeapArea area, Range zone)
    : machine_(&machine),
      memory_(machine.memory().cells()),
      area_(std::move(area)),
      objects_(zone),
      reserve_(static_cast<std::int32_t>(std::ceil(machine.settings()["heap.threshold"].real() * zone.size()))) {}

std::int32_t CollectingHeap::allocate(std::int32_t cells) {
  // An empty object takes a cell, so that its address is its own.
  cells = std::max(cells, 1);
  std::int32_t address = objects_.free_cells() < reserve_ ? no_room : place(cells);
  if (address == no_room) {
    address = collect_and_place(cells);
  }
  ++statistics_.allocations;
  statistics_.peak_cells = std::max<std::int64_t>(statistics_.peak_cells, objects_.used_cells());
  return address;
}

std::int32_t CollectingHeap::place(std::int32_t cells) {
  return cells <= objects_.room_above_top() ? objects_.add(objects_.top(), cells) : no_room;
}

// Kept out of line, so that the usual allocation does not pay for this one's registers.
SAMVM_NOINLINE std::int32_t CollectingHeap::collect_and_place(std::int32_t cells) {
  const bool is_early = cells <= largest_free_block();
  machine_->report({HeapEvent::Kind::collecting});
  collect();
  ++statistics_.collections;
  statistics_.peak_live_cells = std::max<std::int64_t>(statistics_.peak_live_cells, objects_.used_cells());
  machine_->report({HeapEvent::Kind::collected});
  if (is_early) {
    watch_for_thrashing();
  }
  machine_->check_clock();

  const std::int32_t address = place(cells);
  if (address == no_room) {
    throw out_of_memory(cells, objects_.used_cells(), objects_.zone().size(), explain_shortage(cells));
  }
  return address;
}

void CollectingHeap::watch_for_thrashing() {
  if (early_collections_++ % thrashing_collections == 0) {
    allocations_at_last_look_ = statistics_.allocations;
  }
  if (has_warned_ || early_collections_ % thrashing_collections != 0 ||
      statistics_.allocations - allocations_at_last_look_ >= thrashing_allocations) {
    return;
  }
  has_warned_ = true;
  const auto& sources = machine_->program().sources;
  machine_->warn(
      {"heap-thrashing",
       "nearly every allocation collects; lower heap.threshold, or raise memory.size",
       {sources.empty() ? nullptr : sources.front()},
       {fmt::format("a threshold of {} asks for {} of {} cells to be free, and by allocation {} a collection "
                    "left {} live",
                    machine_->settings()["heap.threshold"].text(), reserve_, objects_.zone().size(),
                    statistics_.allocations + 1, objects_.used_cells())}});
}

HeapStatistics CollectingHeap::statistics() const {
  HeapStatistics now = statistics_;
  now.objects = objects_.count();
  now.cells = objects_.used_cells();
  now.largest_free_block = largest_free_block();
  return now;
}

}  // namespace samvm::heaps
