// Loads, stores and the heap.
#pragma once

#include "instructions/declaration.hpp"

namespace samvm::sam::instructions {

// clang-format off
inline constexpr Declaration pushoff{"PUSHOFF", "-- v", "Pushes the cell at FBR + n.",
  Effect(Action::loads, {}, 1).at(Base::frame_base),
  [](Context& m, std::int32_t n) {
    m.push(m.load(m.fbr() + n));
  }};

inline constexpr Declaration storeoff{"STOREOFF", "v --", "Stores v in the cell at FBR + n.",
  Effect(Action::stores, {Use::any}, 0).at(Base::frame_base),
  [](Context& m, std::int32_t n) {
    m.store(m.fbr() + n, m.pop());
  }};

inline constexpr Declaration pushabs{"PUSHABS", "-- v", "Pushes the cell at n.",
  Effect(Action::loads, {}, 1).at(Base::zero),
  [](Context& m, std::int32_t n) {
    m.push(m.load(n));
  }};

inline constexpr Declaration storeabs{"STOREABS", "v --", "Stores v in the cell at n.",
  Effect(Action::stores, {Use::any}, 0).at(Base::zero),
  [](Context& m, std::int32_t n) {
    m.store(n, m.pop());
  }};

inline constexpr Declaration pushind{"PUSHIND", "a -- v", "Pushes the cell at a.",
  Effect(Action::loads, {Use::address}, 1).at(Base::popped_address),
  [](Context& m) {
    m.push(m.load(m.pop_address()));
  }};

inline constexpr Declaration storeind{"STOREIND", "a v --", "Stores v in the cell at a.",
  Effect(Action::stores, {Use::address, Use::any}, 0).at(Base::popped_address),
  [](Context& m) {
    const Cell v = m.pop();
    const std::int32_t a = m.pop_address();
    m.store(a, v);
  }};

inline constexpr Declaration malloc{"MALLOC", "n -- MA", "Makes a heap object with room for n cells.",
  Effect(Action::allocates, {Use::integer}, 1),
  [](Context& m) {
    m.push(m.allocate(m.pop_int()));
  }};

inline constexpr Declaration free{"FREE", "a --", "Frees the heap object at a.",
  Effect(Action::frees, {Use::address}, 0),
  [](Context& m) {
    m.free(m.pop_address());
  }};

inline constexpr Declaration pushimmstr{"PUSHIMMSTR", "-- MA", "Makes a new heap string, each time that it runs.",
  Effect(Action::allocates, {}, 1),
  [](Context& m, std::string_view s) {
    m.push(m.new_string(s));
  }};
// clang-format on

}  // namespace samvm::sam::instructions
