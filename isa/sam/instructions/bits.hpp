// Operations bit by bit, and shifts.
#pragma once

#include "instructions/declaration.hpp"

namespace samvm::sam::instructions {

// clang-format off
inline constexpr Declaration bit_and{"BITAND", "a b -- r", "AND, bit by bit.",
  computes({Use::integer, Use::integer}).decided_by(Decisive::zero),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    m.push(a & b);
  }};

inline constexpr Declaration bit_or{"BITOR", "a b -- r", "OR, bit by bit.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    m.push(a | b);
  }};

inline constexpr Declaration bit_nand{"BITNAND", "a b -- r", "NAND, bit by bit.",
  computes({Use::integer, Use::integer}).decided_by(Decisive::zero),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    m.push(~(a & b));
  }};

inline constexpr Declaration bit_nor{"BITNOR", "a b -- r", "NOR, bit by bit.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    m.push(~(a | b));
  }};

inline constexpr Declaration bit_xor{"BITXOR", "a b -- r", "XOR, bit by bit.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    m.push(a ^ b);
  }};

inline constexpr Declaration bit_not{"BITNOT", "a -- r", "Flips every bit.",
  computes({Use::integer}),
  [](Context& m) {
    m.push(~m.pop_int());
  }};

inline constexpr Declaration lshift{"LSHIFT", "a -- r", "Shifts left by n mod 32 bits.",
  computes({Use::integer}),
  [](Context& m, std::int32_t n) {
    m.push(m.pop_int() << (n & 31));
  }};

inline constexpr Declaration rshift{"RSHIFT", "a -- r", "Shifts right by n mod 32 bits, keeping the sign.",
  computes({Use::integer}),
  [](Context& m, std::int32_t n) {
    m.push(m.pop_int() >> (n & 31));
  }};

inline constexpr Declaration lshiftind{"LSHIFTIND", "a n -- r", "Shifts left by n mod 32 bits.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    lshift.behaviour(m, m.pop_int());
  }};

inline constexpr Declaration rshiftind{"RSHIFTIND", "a n -- r", "Shifts right by n mod 32 bits, keeping the sign.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    rshift.behaviour(m, m.pop_int());
  }};
// clang-format on

}  // namespace samvm::sam::instructions
