// Jumps, calls and the end of a run.
#pragma once

#include "instructions/declaration.hpp"

namespace samvm::sam::instructions {

// clang-format off
inline constexpr Declaration jump{"JUMP", "--", "Jumps to the label.",
  Effect(Action::other, {}, 0),
  [](Context& m, Label label) {
    m.jump(label);
  }, Flow::jumps};

inline constexpr Declaration jumpc{"JUMPC", "a --", "Jumps to the label if a is not 0.",
  Effect(Action::other, {Use::condition}, 0),
  [](Context& m, Label label) {
    if (m.pop(Use::condition).as_int() != 0) {
      m.jump(label);
    }
  }, Flow::jumps};

inline constexpr Declaration jumpind{"JUMPIND", "a --", "Jumps to the address a: the usual return from a function.",
  Effect(Action::other, {Use::target}, 0),
  [](Context& m) {
    m.jump(m.pop(Use::target).as_int());
  }, Flow::returns};

inline constexpr Declaration rst{"RST", "a --", "Returns to the address a, as JUMPIND does.",
  Effect(Action::other, {Use::target}, 0),
  jumpind.behaviour, Flow::returns};

inline constexpr Declaration jsr{"JSR", "-- PA", "Calls the label: pushes the next instruction's address, and jumps.",
  Effect(Action::other, {}, 1),
  [](Context& m, Label label) {
    m.push(Cell::code(m.pc() + 1));
    m.jump(label);
  }, Flow::calls};

inline constexpr Declaration jsrind{"JSRIND", "a -- PA",
  "Calls the address a: pushes the next instruction's address, and jumps.",
  Effect(Action::other, {Use::target}, 1),
  [](Context& m) {
    const std::int32_t a = m.pop(Use::target).as_int();
    m.push(Cell::code(m.pc() + 1));
    m.jump(a);
  }, Flow::calls};

inline constexpr Declaration branch{"BRANCH", "a --", "Skips the next a instructions; a negative a goes back.",
  Effect(Action::other, {Use::condition}, 0),
  [](Context& m) {
    const std::int64_t a = m.pop(Use::condition).as_int();
    m.jump(m.pc() + a + 1);
  }, Flow::jumps};

inline constexpr Declaration skip{"SKIP", "a --", "Skips the next a instructions; a negative a goes back.",
  Effect(Action::other, {Use::condition}, 0),
  branch.behaviour, Flow::jumps};

inline constexpr Declaration stop{"STOP", "--", "Halts the machine. The result is cell 0.",
  Effect(Action::halts, {}, 0),
  [](Context& m) {
    m.halt();
  }};
// clang-format on

}  // namespace samvm::sam::instructions
