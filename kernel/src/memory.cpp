#include "samvm/memory.hpp"

#include <algorithm>
#include <cstdlib>

#include "samvm/machine.hpp"
#include "support/format.hpp"

namespace samvm {

namespace {

/// A definition that allocates in a loop can make billions of accesses in one step. This many take about 100 MB.
constexpr std::size_t most_plain_accesses = std::size_t{1} << 22U;

}  // namespace

// calloc, unlike new, leaves the zeroing to the operating system, which does it for each page as it is first touched.
// NOLINTBEGIN(*-no-malloc)
void* detail::allocate_zeroed(std::int32_t cells, std::size_t bytes_for_each) {
  void* storage = std::calloc(static_cast<std::size_t>(cells), bytes_for_each);
  if (storage == nullptr) {
    throw Error({"memory", fmt::format("this computer has no room for {} cells; lower memory.size", cells)});
  }
  return storage;
}

void detail::free_zeroed(void* storage) { std::free(storage); }
// NOLINTEND(*-no-malloc)

Memory::Memory(Machine& machine, std::int32_t size) : machine_(&machine), size_(size), cells_(size) {}

/// The step's list of accesses never gets shorter, since an observer may be part of the way through it.
Access* Memory::make_room_for_access() {
  const std::size_t used = accesses().size();
  if (used > most_plain_accesses && merge_last_access()) {
    return next_access_ - 1;
  }
  if (used == accesses_.size()) {
    accesses_.resize(used + used / 4 + 16);
    end_of_room_ = accesses_.data() + std::min(accesses_.size(), most_plain_accesses);
  }
  return &accesses_[used];
}

/// Drops the last access if it is a read, and merges it into an earlier one if it writes the same cell again. What was
/// written is then still known, and takes room only once for each cell. Returns true if the access's place is free.
bool Memory::merge_last_access() {
  const std::size_t last_index = accesses().size() - 1;
  const Access& last = accesses_[last_index];
  if (last.is_write) {
    if (merged_writes_.data() == nullptr) {
      merged_writes_ = detail::ZeroedArray<std::uint32_t>(size_);
    }
    // The index may be left over from an earlier step, so it counts only if the access there agrees.
    std::uint32_t& index = merged_writes_[last.address];
    if (index < most_plain_accesses || index >= last_index || accesses_[index].address != last.address) {
      index = static_cast<std::uint32_t>(last_index);
      return false;
    }
    const Cell first_value = accesses_[index].before;
    accesses_[index] = last;
    accesses_[index].before = first_value;
  }
  if (!has_warned_of_merging_) {
    has_warned_of_merging_ = true;
    machine_->warn({"many-accesses",
                    fmt::format("this step reads and writes memory more than {} times, which is too many to watch",
                                most_plain_accesses),
                    machine_->program().locate(machine_->processor().progress().position),
                    {"the run is not affected; after that many, a trace or --check sees only the last value that the "
                     "step writes to each cell"}});
  }
  return true;
}

void Memory::add_zone(std::string name, Range range) { zones_.push_back({std::move(name), range}); }

void Memory::open_heap(HeapArea area) {
  heap_range_ = area.range;
  heap_ = machine_->make_heap(std::move(area));
}

std::int32_t Memory::allocate(std::int32_t cells) {
  machine_->pace(reinterpret_cast<std::uintptr_t>(&heap_));
  const std::int32_t address = heap_->allocate(cells);
  // A policy may be a student's exercise, and its mistakes must not become writes outside memory.
  if (address < 0 || address > size_ - cells) {
    throw Fault("heap-policy", fmt::format("the heap policy put {} cells at {}, outside memory", cells, address));
  }
  machine_->report({HeapEvent::Kind::allocated, {address, address + cells}});
  return address;
}

void Memory::free(std::int32_t address) {
  machine_->pace(reinterpret_cast<std::uintptr_t>(&heap_) + 1);
  if (heap_->free(address)) {
    machine_->report({HeapEvent::Kind::freed, {address, address}});
  }
}

}  // namespace samvm
