// Moving several words at once. All are read before any is written, so a block may overlap where it goes.

#include <algorithm>
#include <boost/container/small_vector.hpp>

#include "instructions/families.hpp"
#include "support/format.hpp"

namespace samvm::ssm {
namespace {

/// Most blocks are a pair or a short record, and need no allocation in the host.
constexpr std::int32_t short_block = 16;
using Block = boost::container::small_vector<std::int32_t, short_block>;

SAMVM_COLD void before_unusual_move(Machine& machine, std::int32_t count) {
  if (count < 0) {
    throw Fault("bad-size", fmt::format("cannot move {} words: the count is negative", count));
  }
  // A count beyond the size of memory is about to fault at the first address that is outside it.
  machine.spend(static_cast<std::uint64_t>(std::min(count, machine.memory().size())));
}

void check_count(Context& m, std::int32_t count) {
  if (count < 0 || count > short_block) {
    before_unusual_move(m.machine(), count);
  }
}

void push_from(Context& m, std::int64_t first, std::int32_t count) {
  check_count(m, count);
  Block block;
  for (std::int32_t index = 0; index < count; ++index) {
    block.push_back(m.load(first + index));
  }
  for (const std::int32_t word : block) {
    m.push(word);
  }
}

/// Pops words, and then hands them to `store`, the deepest first.
template <class Store>
void pop_to(Context& m, std::int32_t count, Store store) {
  check_count(m, count);
  Block block;
  for (std::int32_t index = 0; index < count; ++index) {
    block.push_back(m.pop());
  }
  std::for_each(block.rbegin(), block.rend(), store);
}

void pop_to_address(Context& m, std::int64_t first, std::int32_t count) {
  pop_to(m, count, [&](std::int32_t word) { m.store(first++, word); });
}

}  // namespace

// clang-format off
void declare_blocks(Registry& registry) {
  registry.instruction("ldml", "-- v...", "Pushes the b locals from MP+a up.", [](Context& m, int a, int b) {
    push_from(m, m.mp() + a, b);
  }).numbered(138).does(Effect(Action::loads, {}, 0).at(Base::frame_base).per_operand(1, 1));

  registry.instruction("ldms", "-- v...", "Pushes the b words from SP+a up.", [](Context& m, int a, int b) {
    push_from(m, m.sp() + a, b);
  }).numbered(154).does(Effect(Action::loads, {}, 0).at(Base::stack_pointer).per_operand(1, 1));

  registry.instruction("ldma", "p -- v...", "Pushes the b words from p+a up.", [](Context& m, int a, int b) {
    push_from(m, m.pop_address() + a, b);
  }).numbered(126).does(Effect(Action::loads, {Use::address}, 0).at(Base::popped_address).per_operand(1, 1));

  registry.instruction("ldmh", "p -- v...", "Pushes the b words that end at p-a.", [](Context& m, int a, int b) {
    const std::int64_t last = m.pop_address() - a;
    push_from(m, last - b + 1, b);
  }).numbered(212).does(Effect(Action::loads, {Use::address}, 0).at(Base::popped_address).per_operand(1, 1));

  registry.instruction("stml", "v... --", "Stores b words in the locals from MP+a up.", [](Context& m, int a, int b) {
    pop_to_address(m, m.mp() + a, b);
  }).numbered(178).does(Effect(Action::stores, {}, 0).at(Base::frame_base).per_operand(-1, 1));

  registry.instruction("stms", "v... --", "Stores b words from SP+a up, with SP as it was before the pops.",
                       [](Context& m, int a, int b) {
    pop_to_address(m, m.sp() + a, b);
  }).numbered(186).does(Effect(Action::stores, {}, 0).at(Base::stack_pointer).per_operand(-1, 1));

  registry.instruction("stma", "v... p --", "Stores b words from p+a up.", [](Context& m, int a, int b) {
    pop_to_address(m, m.pop_address() + a, b);
  }).numbered(174).does(Effect(Action::stores, {Use::address}, 0).at(Base::popped_address).per_operand(-1, 1));

  registry.instruction("stmh", "v... -- p", "Stores a words in the heap, and pushes the address of the last.",
                       [](Context& m, int a) {
    pop_to(m, a, [&](std::int32_t word) { m.append_to_heap(word); });
    m.push(std::int64_t{m.get(HP)} - 1);
    report_object(m, a);
  }).numbered(216).does(Effect(Action::allocates, {}, 1).per_operand(-1));
}
// clang-format on

}  // namespace samvm::ssm
