// The heap policies, driven through the Heap interface alone. The roots are the cells that a short program pushes.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <map>
#include <random>

#include "running.hpp"

BOOST_AUTO_TEST_SUITE(heap)

namespace {

using namespace samvm;

constexpr std::int32_t root_count = 8;
constexpr std::int32_t heap_begin = 20;

const std::vector<std::string> collectors = {"copying", "mark-sweep", "mark-compact"};
const std::vector<std::string> policies = {"copying", "mark-sweep", "mark-compact", "none", "explicit"};

class TestHeap final : public Observer {
 public:
  /// `room` is how many cells can be live at once, so a copying heap gets twice as many.
  TestHeap(const std::string& policy, std::int32_t room, const std::string& threshold = "0")
      : run_(blueprint_for(policy, room, threshold), "ADDSP " + std::to_string(root_count) + " PUSHIMM 0 MALLOC STOP") {
    // The processor learns where the stack ends as it allocates. That object is garbage, and takes one cell.
    run_.machine.run(3);
    run_.machine.attach(*this);
  }

  [[nodiscard]] bool wants_steps() const override { return false; }
  void on_heap(const HeapEvent& event) override { events.push_back(event); }

  [[nodiscard]] Cell& operator[](std::int32_t address) const { return memory().cells()[address]; }
  [[nodiscard]] Memory& memory() const { return run_.machine.memory(); }
  [[nodiscard]] HeapStatistics statistics() const { return memory().heap()->statistics(); }
  [[nodiscard]] std::vector<Range> objects() const { return memory().heap()->objects(); }
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const { return run_.machine.warnings(); }

  /// A new object, each of whose cells is the integer `filling`.
  Cell allocate(std::int32_t cells, std::int32_t filling = 0) const {
    const std::int32_t address = memory().allocate(cells);
    std::fill_n(memory().cells() + address, cells, Cell::integer(filling));
    return Cell::address(address);
  }

  /// Makes garbage until there is a collection. One cell of that garbage is left.
  void collect() const {
    for (const std::int64_t before = statistics().collections; statistics().collections == before;) {
      allocate(1);
    }
  }

  /// The fault that some work ends in. Its kind is empty if there is none.
  template <class Work>
  static Diagnostic fault_of(Work work) {
    try {
      work();
    } catch (const Fault& fault) {
      return fault.diagnostic();
    }
    return {"", ""};
  }
  [[nodiscard]] Diagnostic fault_of_allocating(std::int32_t cells) const {
    return fault_of([&] { memory().allocate(cells); });
  }

  std::vector<HeapEvent> events;

 private:
  static Blueprint blueprint_for(const std::string& policy, std::int32_t room, const std::string& threshold) {
    const std::int32_t size = heap_begin + (policy == "copying" ? 2 * room : room);
    std::vector<std::string> settings = {"heap.policy=" + policy, "memory.stack=" + std::to_string(heap_begin),
                                         "memory.size=" + std::to_string(size)};
    if (policy != "explicit") {
      settings.push_back("heap.threshold=" + threshold);
    }
    return Blueprint({"sam-2.6", settings});
  }

  testing::Running run_;
};

/// What the roots lead to, with objects numbered in the order that they are met. No collection may change it.
std::vector<std::int64_t> shape_of(const TestHeap& heap) {
  const std::vector<Range> objects = heap.objects();
  std::vector<Range> met = {{0, root_count}};
  std::map<std::int32_t, std::int64_t> numbers;
  std::vector<std::int64_t> shape;
  for (std::size_t next = 0; next < met.size(); ++next) {
    shape.push_back(met[next].size());
    for (std::int32_t address = met[next].begin; address < met[next].end; ++address) {
      const Cell cell = heap[address];
      const auto target = std::ranges::find_if(objects, [&](Range object) { return object.contains(cell.as_int()); });
      if (cell.type() != Type::memory_address || target == objects.end()) {
        shape.insert(shape.end(), {-1, cell.as_int()});
        continue;
      }
      if (numbers.emplace(target->begin, std::ssize(met)).second) {
        met.push_back(*target);
      }
      shape.insert(shape.end(), {numbers.at(target->begin), cell.as_int() - target->begin});
    }
  }
  return shape;
}

bool mentions(const Diagnostic& fault, const std::string& text) {
  return to_text(fault).find(text) != std::string::npos;
}

}  // namespace

BOOST_AUTO_TEST_CASE(objects_lie_apart_inside_the_heap_and_are_listed_in_order) {
  for (const std::string& policy : policies) {
    BOOST_TEST_INFO_SCOPE(policy);
    const TestHeap heap(policy, 500);
    for (const std::int32_t cells : {3, 0, 40, 1, 0, 7}) {
      heap.allocate(cells);
    }
    BOOST_TEST(heap.objects().size() == 7U);
    BOOST_TEST(heap.statistics().allocations == 7);
    Range previous{heap_begin - 1, heap_begin};
    for (const Range object : heap.objects()) {
      BOOST_TEST(object.begin >= previous.end);
      BOOST_TEST(object.begin > previous.begin);
      previous = object;
    }
    BOOST_TEST(heap.memory().heap()->top() == previous.end);
    BOOST_TEST(previous.end <= heap.memory().size());
  }
}

BOOST_AUTO_TEST_CASE(the_largest_free_block_fits_and_a_full_heap_is_a_fault) {
  for (const std::string& policy : policies) {
    BOOST_TEST_INFO_SCOPE(policy);
    const TestHeap heap(policy, 200);
    BOOST_TEST(heap.fault_of_allocating(INT32_MAX).kind == "out-of-memory");
    const auto largest = static_cast<std::int32_t>(heap.statistics().largest_free_block);
    BOOST_TEST(heap.fault_of_allocating(largest + 1).kind == "out-of-memory");
    const std::int64_t collections = heap.statistics().collections;
    heap[0] = heap.allocate(largest);
    BOOST_TEST(heap.statistics().collections == collections);
    BOOST_TEST(heap.fault_of_allocating(largest).kind == "out-of-memory");
  }
}

BOOST_AUTO_TEST_CASE(a_collector_keeps_what_roots_lead_to_and_frees_a_cycle) {
  for (const std::string& policy : collectors) {
    BOOST_TEST_INFO_SCOPE(policy);
    const TestHeap heap(policy, 50);
    const Cell first = heap.allocate(2);
    const Cell second = heap.allocate(2);
    heap[first.as_int()] = second;
    heap[second.as_int()] = first;
    heap[0] = heap.allocate(3, 7);
    heap[heap[0].as_int()] = heap.allocate(4, 9);
    heap.collect();
    BOOST_TEST(heap.statistics().peak_live_cells == 7);
    BOOST_TEST(heap.objects().size() == 3U);
    BOOST_TEST(heap[heap[0].as_int() + 2].as_int() == 7);
    BOOST_TEST(heap[heap[heap[0].as_int()].as_int() + 3].as_int() == 9);
  }
}

BOOST_AUTO_TEST_CASE(a_pointer_into_an_object_keeps_it_and_an_integer_does_not) {
  for (const std::string& policy : collectors) {
    BOOST_TEST_INFO_SCOPE(policy);
    const TestHeap heap(policy, 50);
    const Cell number = Cell::integer(heap.allocate(9).as_int());
    heap[0] = number;
    heap[1] = Cell::address(heap.allocate(5).as_int() + 4);
    heap[heap[1].as_int()] = Cell::integer(42);
    heap.collect();
    BOOST_TEST(heap.statistics().peak_live_cells == 5);
    BOOST_TEST((heap[0] == number));
    BOOST_TEST(heap[heap[1].as_int()].as_int() == 42);
  }
}

BOOST_AUTO_TEST_CASE(collections_keep_the_shape_of_random_graphs) {
  for (const std::string& policy : collectors) {
    BOOST_TEST_INFO_SCOPE(policy);
    const TestHeap heap(policy, 300);
    std::mt19937 random(1);
    const auto below = [&](std::int32_t bound) { return static_cast<std::int32_t>(random() % 1000) % bound; };
    for (std::int32_t turn = 0; turn < 1000; ++turn) {
      const std::vector<std::int64_t> before = shape_of(heap);
      const std::int32_t cells = 1 + below(5);
      const Cell object = heap.allocate(cells, turn);
      BOOST_TEST_REQUIRE((shape_of(heap) == before), "turn " << turn);
      heap[object.as_int() + below(cells)] = below(3) == 0 ? object : heap[below(root_count)];
      heap[below(root_count)] = Cell::address(object.as_int() + below(cells));
    }
    BOOST_TEST(heap.statistics().collections > 7);
  }
}

BOOST_AUTO_TEST_CASE(a_long_list_is_collected_without_recursion) {
  constexpr std::int32_t length = 300'000;
  for (const std::string& policy : collectors) {
    BOOST_TEST_INFO_SCOPE(policy);
    const TestHeap heap(policy, length + 10);
    for (std::int32_t count = 0; count < length; ++count) {
      const Cell node = heap.allocate(1);
      heap[node.as_int()] = heap[0];
      heap[0] = node;
    }
    heap.collect();
    BOOST_TEST(heap.statistics().peak_live_cells == length);
  }
}

BOOST_AUTO_TEST_CASE(the_threshold_collects_early_and_warns_once_of_thrashing) {
  for (const std::string& policy : collectors) {
    BOOST_TEST_INFO_SCOPE(policy);
    const TestHeap heap(policy, 100, "0.5");
    heap[0] = heap.allocate(49);
    heap[1] = heap.allocate(1);
    BOOST_TEST(heap.statistics().collections == 0);
    heap[2] = heap.allocate(1);
    BOOST_TEST(heap.statistics().collections == 1);
    for (int count = 0; count < 50; ++count) {
      heap.allocate(1);
    }
    BOOST_TEST_REQUIRE(heap.warnings().size() == 1U);
    BOOST_TEST(heap.warnings().front().kind == "heap-thrashing");
  }
}

BOOST_AUTO_TEST_CASE(copying_moves_the_live_objects_to_the_other_half_in_the_order_of_the_roots) {
  TestHeap heap("copying", 50);
  heap[1] = heap.allocate(2);
  heap[0] = heap.allocate(3);
  heap.collect();
  BOOST_TEST(heap[0].as_int() == heap_begin + 50);
  BOOST_TEST(heap[1].as_int() == heap_begin + 53);
  BOOST_TEST(heap.statistics().cells_moved == 5);
  BOOST_TEST(std::ranges::count(heap.events, HeapEvent::Kind::moved, &HeapEvent::kind) == 2);
}

BOOST_AUTO_TEST_CASE(mark_compact_slides_the_live_objects_down_in_their_own_order) {
  const TestHeap heap("mark-compact", 50);
  heap[1] = heap.allocate(2);
  heap.allocate(10);
  heap[0] = heap.allocate(3);
  heap.collect();
  BOOST_TEST(heap[1].as_int() == heap_begin);
  BOOST_TEST(heap[0].as_int() == heap_begin + 2);
  BOOST_TEST(heap.statistics().cells_marked == 5);
  BOOST_TEST(heap.statistics().largest_free_block == 50 - 5 - 1);
}

BOOST_AUTO_TEST_CASE(mark_sweep_moves_nothing_takes_the_first_fit_and_can_be_fragmented) {
  const TestHeap heap("mark-sweep", 30);
  heap.allocate(3);
  heap[0] = heap.allocate(5);
  heap.allocate(8);
  heap[1] = heap.allocate(5);
  const Diagnostic fault = heap.fault_of_allocating(9);
  BOOST_TEST(mentions(fault, "fragmented: 20 cells are free, but the largest free block has 8"));
  BOOST_TEST(heap[0].as_int() == heap_begin + 4);
  BOOST_TEST(heap.statistics().cells_moved == 0);
  BOOST_TEST(heap.allocate(5).as_int() == heap_begin + 9);
  BOOST_TEST(heap.allocate(4).as_int() == heap_begin);
}

BOOST_AUTO_TEST_CASE(none_reclaims_nothing_and_says_how_much_is_garbage) {
  const TestHeap heap("none", 20);
  heap[0] = heap.allocate(4);
  heap.memory().free(heap.allocate(15).as_int());
  BOOST_TEST(mentions(heap.fault_of_allocating(1), "16 more are garbage"));
  BOOST_TEST(heap.statistics().collections == 0);
}

BOOST_AUTO_TEST_CASE(explicit_joins_freed_blocks_and_refuses_a_bad_free) {
  const TestHeap heap("explicit", 32 + 256);
  const HeapStatistics before = heap.statistics();
  std::vector<std::int32_t> addresses;
  while (heap.statistics().largest_free_block >= 3) {
    addresses.push_back(heap.allocate(3).as_int());
  }
  BOOST_TEST_REQUIRE(addresses.size() > 10U);
  std::ranges::shuffle(addresses, std::mt19937(1));
  for (const std::int32_t address : addresses) {
    heap.memory().free(address);
  }
  BOOST_TEST(heap.memory().heap()->needs_free());
  BOOST_TEST(heap.statistics().objects == before.objects);
  BOOST_TEST(heap.statistics().largest_free_block == before.largest_free_block);
  BOOST_TEST(TestHeap::fault_of([&] { heap.memory().free(3); }).kind == "bad-free");

  const std::int32_t address = heap.allocate(3).as_int();
  heap.memory().free(address);
  BOOST_TEST(TestHeap::fault_of([&] { heap.memory().free(address); }).kind == "bad-free");
}

BOOST_AUTO_TEST_CASE(explicit_faults_when_its_lists_have_been_overwritten) {
  const TestHeap heap("explicit", 32 + 256);
  std::fill_n(heap.memory().cells() + heap_begin, 32, Cell::integer(1'000'000));
  BOOST_TEST(heap.fault_of_allocating(3).kind == "heap-corrupted");
  BOOST_TEST(heap.objects().empty());
}

BOOST_AUTO_TEST_SUITE_END()
