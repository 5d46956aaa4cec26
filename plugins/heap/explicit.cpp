// The `explicit` heap: nothing is reclaimed until the program frees it.
//
// Student programs that overrun a block, or read a freed one, pass on their course's original simulator by luck of its
// layout. To give them the same result, the bookkeeping lives in the program's own memory, cell for cell as it does
// there, and is believed for as long as it leads to addresses inside memory.

#include <algorithm>
#include <bit>

#include "samvm/plugin.hpp"
#include "support/format.hpp"

namespace samvm::heaps {
namespace {

/// The first cells of the heap are the heads of lists. List k has the free blocks of 2^k cells.
constexpr int list_count = 32;
constexpr int in_use_list = 0;

// The cells at the start of a block. Its first and last cells are its size, with the sign bit set if it is in use.
constexpr int previous_cell = 1;  // The previous block of its list, or minus the list's number.
constexpr int next_cell = 2;
constexpr int asked_size_cell = 3;
constexpr int first_data_cell = 4;
constexpr int overhead = 5;
constexpr int least_remainder = 10;

[[noreturn]] SAMVM_COLD void corrupted() {
  throw Fault("heap-corrupted", "heap corrupted: the cells that keep track of its blocks have been overwritten",
              {"the program wrote outside an object, or to one that it had freed; --check finds the line"});
}

/// The heap's lists and blocks. It is small and made afresh for each operation, so that it lives in registers.
template <bool watched>
class Blocks {
 public:
  Blocks(Memory& memory, std::int64_t heads)
      : memory_(&memory), cells_(memory.cells()), size_(static_cast<std::uint64_t>(memory.size())), heads_(heads) {}

  [[nodiscard]] std::int32_t get(std::int64_t address) const { return cells_[checked(address)].as_int(); }
  [[nodiscard]] std::int64_t size_at(std::int64_t tag) const { return get(tag) & INT32_MAX; }
  [[nodiscard]] bool in_use(std::int64_t tag) const { return get(tag) < 0; }
  [[nodiscard]] std::int64_t first_of(std::int64_t list) const { return get(heads_ + list); }

  void set(std::int64_t address, Type type, std::int64_t value) {
    const Cell cell(type, static_cast<std::int32_t>(value));
    if constexpr (watched) {
      memory_->record(static_cast<std::int32_t>(checked(address)), true, false, Use::bookkeeping, cell);
    }
    cells_[checked(address)] = cell;
  }

  void mark(std::int64_t block, std::int64_t size, bool used) {
    set(block, Type::integer, used ? size | INT32_MIN : size);
    set(block + size - 1, Type::integer, used ? size | INT32_MIN : size);
  }

  void add_to_list(std::int64_t list, std::int64_t block) {
    const std::int64_t next = first_of(list);
    set(block + previous_cell, Type::memory_address, -list);
    set(block + next_cell, Type::memory_address, next);
    if (next != 0) {
      set(next + previous_cell, Type::memory_address, block);
    }
    set(heads_ + list, Type::memory_address, block);
  }

  std::int64_t take_first(std::int64_t list) {
    const std::int64_t block = first_of(list);
    const std::int64_t next = get(block + next_cell);
    if (next != 0) {
      set(next + previous_cell, Type::memory_address, -list);
    }
    set(heads_ + list, Type::memory_address, next);
    return block;
  }

  void unlist(std::int64_t block) {
    const std::int64_t previous = get(block + previous_cell);
    const std::int64_t next = get(block + next_cell);
    if (previous <= 0) {
      take_first(-previous);
      return;
    }
    set(previous + next_cell, Type::memory_address, next);
    if (next != 0) {
      set(next + previous_cell, Type::memory_address, previous);
    }
  }

  /// Cuts a range into free blocks, one for each bit of its length, largest first.
  void carve(std::int64_t begin, std::int64_t length) {
    while (length > 1) {
      const int list = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(length))) - 1;
      const std::int64_t size = std::int64_t{1} << list;
      add_to_list(list, begin);
      mark(begin, size, false);
      begin += size;
      length -= size;
    }
  }

 private:
  [[nodiscard]] std::int64_t checked(std::int64_t address) const {
    if (static_cast<std::uint64_t>(address) >= size_) [[unlikely]] {
      corrupted();
    }
    return address;
  }

  Memory* memory_;
  Cell* cells_;
  std::uint64_t size_;
  std::int64_t heads_;
};

class ExplicitHeap final : public Heap {
 public:
  ExplicitHeap(Machine& machine, const HeapArea& area)
      : machine_(&machine), memory_(&machine.memory()), heap_(area.range) {
    if (heap_.size() < list_count) {
      return;  // Too small to keep its own lists, so every allocation will fail.
    }
    arena_ = {heap_.begin + list_count, heap_.begin + list_count + (heap_.size() - list_count) / 8 * 8};
    std::fill_n(memory_->cells() + heap_.begin, list_count, Cell::address(0));
    Blocks<false>(*memory_, heap_.begin).carve(arena_.begin, arena_.size());
  }

  std::int32_t allocate(std::int32_t cells) override {
    const std::int32_t address = memory_->watched() ? take_block<true>(cells) : take_block<false>(cells);
    ++statistics_.allocations;
    ++statistics_.objects;
    statistics_.cells += cells;
    statistics_.peak_cells = std::max(statistics_.peak_cells, statistics_.cells);
    return address;
  }

  bool free(std::int32_t address) override {
    statistics_.cells -= memory_->watched() ? give_back<true>(address) : give_back<false>(address);
    --statistics_.objects;
    return true;
  }

  [[nodiscard]] bool needs_free() const override { return true; }

  /// Follows the list of blocks in use for as long as it is sound.
  [[nodiscard]] std::vector<Range> objects() const override {
    std::vector<Range> found;
    const Cell* cells = memory_->cells();
    std::int32_t block = arena_.size() > 0 ? cells[heap_.begin + in_use_list].as_int() : 0;
    for (std::int64_t left = statistics_.objects; left > 0 && block >= arena_.begin && block <= arena_.end - overhead;
         --left) {
      const std::int32_t address = block + first_data_cell;
      found.push_back(
          {address, address + std::clamp(cells[block + asked_size_cell].as_int(), 0, arena_.end - address)});
      block = cells[block + next_cell].as_int();
    }
    std::ranges::sort(found, {}, &Range::begin);
    return found;
  }

  [[nodiscard]] HeapStatistics statistics() const override {
    HeapStatistics now = statistics_;
    now.peak_live_cells = now.peak_cells;
    for (int list = 3; list < list_count && arena_.size() > 0; ++list) {
      if (memory_->cells()[heap_.begin + list].as_int() != 0) {
        now.largest_free_block = (std::int64_t{1} << list) - overhead;
      }
    }
    return now;
  }

  [[nodiscard]] std::int32_t top() const override {
    const std::vector<Range> found = objects();
    return found.empty() ? heap_.begin : found.back().end;
  }

 private:
  template <bool watched>
  SAMVM_FLATTEN std::int32_t take_block(std::int32_t cells) {
    Blocks<watched> blocks(*memory_, heap_.begin);
    const int fitting_list = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(cells) + overhead - 1));
    int list = arena_.size() > 0 ? fitting_list : list_count;
    while (list < list_count && blocks.first_of(list) == 0) {
      ++list;
    }
    if (list >= list_count) {
      out_of_memory(cells);
    }
    const std::int64_t block = blocks.take_first(list);
    const std::int64_t size = std::int64_t{1} << fitting_list;
    const std::int64_t remainder = blocks.size_at(block) - size;
    blocks.mark(block, size, true);
    blocks.set(block + asked_size_cell, Type::integer, cells);
    blocks.add_to_list(in_use_list, block);
    if (remainder >= least_remainder) {
      blocks.carve(block + size, remainder);
    } else {
      blocks.mark(block, size + remainder, true);
    }
    return static_cast<std::int32_t>(block + first_data_cell);
  }

  /// Returns the size that was asked for.
  template <bool watched>
  SAMVM_FLATTEN std::int32_t give_back(std::int32_t address) {
    Blocks<watched> blocks(*memory_, heap_.begin);
    const std::int64_t block = std::int64_t{address} - first_data_cell;
    if (!heap_.contains(address) || block < 0 || arena_.size() == 0 || !blocks.in_use(block)) {
      cannot_free(address);
    }
    const std::int32_t asked_size = blocks.get(block + asked_size_cell);
    std::int64_t begin = block;
    std::int64_t end = block + blocks.size_at(block);
    std::uint64_t joined = 0;
    for (; begin > arena_.begin && !blocks.in_use(begin - 1); ++joined) {
      begin -= not_zero(blocks.size_at(begin - 1));
      blocks.unlist(begin);
    }
    for (; end < arena_.end && !blocks.in_use(end); ++joined) {
      const std::int64_t size = not_zero(blocks.size_at(end));
      blocks.unlist(end);
      end += size;
    }
    blocks.unlist(block);
    blocks.carve(begin, end - begin);
    if (joined > list_count) {
      machine_->spend(joined);
    }
    return asked_size;
  }

  /// A walk over a block of no cells would never end.
  static std::int64_t not_zero(std::int64_t size) {
    if (size == 0) {
      corrupted();
    }
    return size;
  }

  [[noreturn]] SAMVM_COLD void out_of_memory(std::int32_t cells) const {
    throw Fault("out-of-memory",
                fmt::format("out of memory: no room for {} cells, with {} cells live in {} objects", cells,
                            statistics_.cells, statistics_.objects),
                {fmt::format("the largest object that would fit has {} cells", statistics().largest_free_block),
                 "free what the program no longer needs, or raise memory.size"});
  }

  [[noreturn]] SAMVM_COLD void cannot_free(std::int32_t address) const {
    throw Fault("bad-free", fmt::format("cannot free {}: {}", address,
                                        heap_.contains(address) ? "it is already free, or is not the start of an object"
                                                                : "it is not an address in the heap"));
  }

  Machine* machine_;
  Memory* memory_;
  Range heap_;
  Range arena_;
  HeapStatistics statistics_;
};

}  // namespace
}  // namespace samvm::heaps

SAMVM_PLUGIN(registry) { registry.heap<samvm::heaps::ExplicitHeap>("explicit"); }
