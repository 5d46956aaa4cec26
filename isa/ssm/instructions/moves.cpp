// Moving single words between the stack, memory and the registers.
#include "instructions/families.hpp"

namespace samvm::ssm {
namespace {

// clang-format off
void declare_loads(Registry& registry) {
  registry.instruction("ldc", "-- a", "Pushes its operand, a.", [](Context& m, int a) {
    m.push(a);
  }).numbered(132).does(Effect(Action::other, {}, 1));

  registry.instruction("ldl", "-- v", "Pushes the local at MP+a.", [](Context& m, int a) {
    m.push(m.load(m.mp() + a));
  }).numbered(136).does(Effect(Action::loads, {}, 1).at(Base::frame_base));

  registry.instruction("lds", "-- v", "Pushes the word at SP+a; lds 0 copies the top.", [](Context& m, int a) {
    m.push(m.load(m.sp() + a));
  }).numbered(152).does(Effect(Action::loads, {}, 1).at(Base::stack_pointer));

  const auto load_through_pointer = [](Context& m, int a) {
    m.push(m.load(m.pop_address() + a));
  };
  registry.instruction("lda", "p -- v", "Pushes the word at p+a.", load_through_pointer).numbered(124)
      .does(Effect(Action::loads, {Use::address}, 1).at(Base::popped_address));
  registry.instruction("ldh", "p -- v", "Pushes the heap's word at p+a, as lda does.", load_through_pointer)
      .numbered(208).does(Effect(Action::loads, {Use::address}, 1).at(Base::popped_address));

  registry.instruction("ldla", "-- p", "Pushes the address MP+a.", [](Context& m, int a) {
    m.push(m.mp() + a);
  }).numbered(140).does(Effect(Action::other, {}, 1).at(Base::frame_base));

  registry.instruction("ldsa", "-- p", "Pushes the address SP+a.", [](Context& m, int a) {
    m.push(m.sp() + a);
  }).numbered(156).does(Effect(Action::other, {}, 1).at(Base::stack_pointer));

  registry.instruction("ldaa", "p -- p+a", "Adds a to an address.", [](Context& m, int a) {
    m.push(m.pop_address() + a);
  }).numbered(128).does(Effect(Action::computes, {Use::address}, 1).at(Base::popped_address));
}

void declare_stores(Registry& registry) {
  registry.instruction("stl", "v --", "Stores v in the local at MP+a.", [](Context& m, int a) {
    m.store(m.mp() + a, m.pop());
  }).numbered(176).does(Effect(Action::stores, {Use::any}, 0).at(Base::frame_base));

  registry.instruction("sts", "v --", "Stores v at SP+a, with SP as it was before the pop.", [](Context& m, int a) {
    const std::int64_t address = m.sp() + a;
    m.store(address, m.pop());
  }).numbered(184).does(Effect(Action::stores, {Use::any}, 0).at(Base::stack_pointer));

  registry.instruction("sta", "v p --", "Stores v at p+a.", [](Context& m, int a) {
    const std::int64_t p = m.pop_address();
    m.store(p + a, m.pop());
  }).numbered(172).does(Effect(Action::stores, {Use::any, Use::address}, 0).at(Base::popped_address));

  registry.instruction("sth", "v -- p", "Stores v in the heap's next free cell, and pushes its address.",
                       [](Context& m) {
    m.push(m.append_to_heap(m.pop()));
    report_object(m, 1);
  }).numbered(214).does(Effect(Action::allocates, {Use::any}, 1));

  registry.instruction("swp", "x y -- y x", "Exchanges the top two words.", [](Context& m) {
    const std::int32_t y = m.load(m.sp());
    const std::int32_t x = m.load(m.sp() - 1);
    m.store(m.sp() - 1, y);
    m.store(m.sp(), x);
  }).numbered(188).does(Effect(Action::swaps, {Use::any, Use::any}, 2));

  registry.instruction("ajs", "--", "Adds a to SP, and changes no cell.", [](Context& m, int a) {
    m.set(SP, m.sp() + a);
  }).numbered(100).does(Effect(Action::moves_stack_pointer, {}, 0).per_operand(1));
}

void declare_registers(Registry& registry) {
  registry.instruction("ldr", "-- v", "Pushes the register a.", [](Context& m, int a) {
    m.push(m.get(a));
  }).numbered(144).does(Effect(Action::other, {}, 1));

  registry.instruction("str", "v --", "Stores v in the register a.", [](Context& m, int a) {
    m.set(a, m.pop());
  }).numbered(180).does(Effect(Action::sets_registers, {Use::any}, 0));

  registry.instruction("ldrr", "--", "Copies the register b to the register a.", [](Context& m, int a, int b) {
    m.set(a, m.get(b));
  }).numbered(148).does(Effect(Action::sets_registers, {}, 0));

  registry.instruction("swpr", "v -- r", "Exchanges the top word with the register a.", [](Context& m, int a) {
    const std::int32_t v = m.load(m.sp());
    m.store(m.sp(), m.get(a));
    m.set(a, v);
  }).numbered(192).does(Effect(Action::sets_registers, {Use::any}, 1));

  registry.instruction("swprr", "--", "Exchanges the registers a and b.", [](Context& m, int a, int b) {
    const std::int32_t v = m.get(a);
    m.set(a, m.get(b));
    m.set(b, v);
  }).numbered(196).does(Effect(Action::sets_registers, {}, 0));
}
// clang-format on

}  // namespace

void declare_moves(Registry& registry) {
  declare_loads(registry);
  declare_stores(registry);
  declare_registers(registry);
}

}  // namespace samvm::ssm
