// Truth values and comparisons. Any value but 0 is true, and the results are 0 and 1.
#pragma once

#include "instructions/declaration.hpp"

namespace samvm::sam::instructions {

// clang-format off
inline constexpr Declaration logical_and{"AND", "a b -- r", "1 if both are true, else 0.",
  computes({Use::integer, Use::integer}).decided_by(Decisive::zero),
  [](Context& m) {
    const bool b = m.pop_int() != 0;
    const bool a = m.pop_int() != 0;
    m.push(a && b);
  }};

inline constexpr Declaration logical_or{"OR", "a b -- r", "1 if either is true, else 0.",
  computes({Use::integer, Use::integer}).decided_by(Decisive::not_zero),
  [](Context& m) {
    const bool b = m.pop_int() != 0;
    const bool a = m.pop_int() != 0;
    m.push(a || b);
  }};

inline constexpr Declaration nand{"NAND", "a b -- r", "0 if both are true, else 1.",
  computes({Use::integer, Use::integer}).decided_by(Decisive::zero),
  [](Context& m) {
    const bool b = m.pop_int() != 0;
    const bool a = m.pop_int() != 0;
    m.push(!(a && b));
  }};

inline constexpr Declaration nor{"NOR", "a b -- r", "0 if either is true, else 1.",
  computes({Use::integer, Use::integer}).decided_by(Decisive::not_zero),
  [](Context& m) {
    const bool b = m.pop_int() != 0;
    const bool a = m.pop_int() != 0;
    m.push(!(a || b));
  }};

inline constexpr Declaration logical_xor{"XOR", "a b -- r", "1 if exactly one is true, else 0.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const bool b = m.pop_int() != 0;
    const bool a = m.pop_int() != 0;
    m.push(a != b);
  }};

// A test for 0, or of the sign, serves floats as well as integers, so such a test takes a cell of any type.
inline constexpr Declaration logical_not{"NOT", "a -- r", "1 if a is 0, else 0.",
  computes({Use::any}),
  [](Context& m) {
    m.push(m.pop_int() == 0);
  }};

inline constexpr Declaration cmp{"CMP", "a b -- r", "Compares: 1 if a < b, -1 if a > b, else 0.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    m.push(static_cast<int>(a < b) - static_cast<int>(a > b));
  }};

inline constexpr Declaration less{"LESS", "a b -- r", "1 if a < b, else 0.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    m.push(a < b);
  }};

inline constexpr Declaration greater{"GREATER", "a b -- r", "1 if a > b, else 0.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    m.push(a > b);
  }};

inline constexpr Declaration equal{"EQUAL", "a b -- r",
  "1 if a and b have the same bits, whatever their types, else 0.",
  computes({Use::any, Use::any}),
  [](Context& m) {
    const Cell b = m.pop();
    const Cell a = m.pop();
    m.push(a.as_int() == b.as_int());
  }};

inline constexpr Declaration isnil{"ISNIL", "a -- r", "1 if a is 0, else 0, as NOT does.",
  computes({Use::any}),
  logical_not.behaviour};

inline constexpr Declaration ispos{"ISPOS", "a -- r", "1 if a > 0, else 0.",
  computes({Use::any}),
  [](Context& m) {
    m.push(m.pop_int() > 0);
  }};

inline constexpr Declaration isneg{"ISNEG", "a -- r", "1 if a < 0, else 0.",
  computes({Use::any}),
  [](Context& m) {
    m.push(m.pop_int() < 0);
  }};
// clang-format on

}  // namespace samvm::sam::instructions
