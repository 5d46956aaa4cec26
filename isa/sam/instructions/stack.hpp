// Constants, the stack, and the registers SP and FBR.
#pragma once

#include "instructions/declaration.hpp"

namespace samvm::sam::instructions {

// clang-format off
inline constexpr Declaration pushimm{"PUSHIMM", "-- n", "Pushes an integer.",
  Effect(Action::other, {}, 1),
  [](Context& m, std::int32_t n) {
    m.push(n);
  }};

inline constexpr Declaration pushimmf{"PUSHIMMF", "-- f", "Pushes a float.",
  Effect(Action::other, {}, 1),
  [](Context& m, float f) {
    m.push(f);
  }};

inline constexpr Declaration pushimmch{"PUSHIMMCH", "-- c", "Pushes a character.",
  Effect(Action::other, {}, 1),
  [](Context& m, char32_t c) {
    m.push(c);
  }};

inline constexpr Declaration pushimmma{"PUSHIMMMA", "-- MA", "Pushes a memory address.",
  Effect(Action::other, {}, 1),
  [](Context& m, std::int32_t n) {
    m.push(Cell::address(n));
  }};

inline constexpr Declaration pushimmpa{"PUSHIMMPA", "-- PA", "Pushes a label's program address.",
  Effect(Action::other, {}, 1),
  [](Context& m, Label label) {
    m.push(Cell::code(label.address));
  }};

inline constexpr Declaration dup{"DUP", "a -- a a", "Copies the top cell.",
  Effect(Action::duplicates, {Use::any}, 2),
  [](Context& m) {
    const Cell a = m.pop();
    m.push(a);
    m.push(a);
  }};

inline constexpr Declaration swap{"SWAP", "a b -- b a", "Exchanges the top two cells.",
  Effect(Action::swaps, {Use::any, Use::any}, 2),
  [](Context& m) {
    const Cell b = m.pop();
    const Cell a = m.pop();
    m.push(b);
    m.push(a);
  }};

inline constexpr Declaration pushsp{"PUSHSP", "-- MA", "Pushes SP, as it was before the push.",
  Effect(Action::other, {}, 1),
  [](Context& m) {
    m.push(Cell::address(wrap(m.sp())));
  }};

inline constexpr Declaration popsp{"POPSP", "a --", "Sets SP to a, and clears no cell.",
  Effect(Action::sets_stack_pointer, {Use::address}, 0).of_unknown_size(),
  [](Context& m) {
    m.set_sp(m.pop_address());
  }};

inline constexpr Declaration pushfbr{"PUSHFBR", "-- MA", "Pushes FBR.",
  Effect(Action::pushes_frame_base, {}, 1),
  [](Context& m) {
    m.push(Cell::address(wrap(m.fbr())));
  }};

inline constexpr Declaration popfbr{"POPFBR", "a --", "Sets FBR to a.",
  Effect(Action::restores_frame_base, {Use::address}, 0),
  [](Context& m) {
    m.set_fbr(m.pop_address());
  }};

inline constexpr Declaration link{"LINK", "-- MA", "Starts a frame: pushes FBR, and points FBR at that cell.",
  Effect(Action::starts_frame, {}, 1),
  [](Context& m) {
    m.push(Cell::address(wrap(m.fbr())));
    m.set_fbr(m.sp() - 1);
  }};

inline constexpr Declaration unlink{"UNLINK", "a --", "Ends a frame: sets FBR to a, as POPFBR does.",
  Effect(Action::restores_frame_base, {Use::address}, 0),
  popfbr.behaviour};

inline constexpr Declaration fset{"FSET", "--", "Sets FBR to SP - (n + 1): to a saved FBR that lies under n arguments.",
  Effect(Action::sets_frame_base, {}, 0),
  [](Context& m, std::int32_t n) {
    m.set_fbr(m.sp() - n - 1);
  }};

inline constexpr Declaration addsp_keeping{"ADDSP", "--", "Adds n to SP. New cells keep what they held.",
  Effect(Action::moves_stack_pointer, {}, 0).per_operand(1),
  [](Context& m, std::int32_t n) {
    m.set_sp(m.sp() + n);
  }};

inline constexpr Declaration addsp_clearing{"ADDSP", "--",
  "Adds n to SP. New cells become 0. With no operand, n is popped first.",
  Effect(Action::moves_stack_pointer, {}, 0).per_operand(1),
  [](Context& m, std::int32_t n) {
    const std::int64_t old_sp = m.sp();
    m.set_sp(old_sp + n);
    if (n > 0) {
      m.clear(old_sp, m.sp());
    }
  }};

// SaM 2.2's design document gives ADDSP no operand, while its lectures write one.
inline constexpr Declaration addsp_popping{"ADDSP", "n --", "Adds n to SP. New cells become 0.",
  Effect(Action::moves_stack_pointer, {Use::integer}, 0).of_unknown_size(),
  [](Context& m) {
    addsp_clearing.behaviour(m, m.pop_int());
  }};
// clang-format on

}  // namespace samvm::sam::instructions
