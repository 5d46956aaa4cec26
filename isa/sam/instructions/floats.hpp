// Arithmetic on floats, and conversions.
#pragma once

#include <algorithm>
#include <cmath>

#include "instructions/declaration.hpp"

namespace samvm::sam::instructions {

// clang-format off
/// Java's cast, which the original used: out of range gives the nearest integer, and NaN gives 0.
inline std::int32_t saturate(double value) {
  return std::isnan(value) ? 0 : static_cast<std::int32_t>(std::clamp<double>(value, INT32_MIN, INT32_MAX));
}

inline constexpr Declaration addf{"ADDF", "a b -- a+b", "Adds floats.",
  computes({Use::real, Use::real}),
  [](Context& m) {
    const float b = m.pop_float();
    const float a = m.pop_float();
    m.push(a + b);
  }};

inline constexpr Declaration subf{"SUBF", "a b -- a-b", "Subtracts floats.",
  computes({Use::real, Use::real}),
  [](Context& m) {
    const float b = m.pop_float();
    const float a = m.pop_float();
    m.push(a - b);
  }};

inline constexpr Declaration timesf{"TIMESF", "a b -- a*b", "Multiplies floats.",
  computes({Use::real, Use::real}),
  [](Context& m) {
    const float b = m.pop_float();
    const float a = m.pop_float();
    m.push(a * b);
  }};

inline constexpr Declaration divf{"DIVF", "a b -- a/b", "Divides floats. A zero b gives an infinity or NaN.",
  computes({Use::real, Use::real}),
  [](Context& m) {
    const float b = m.pop_float();
    const float a = m.pop_float();
    m.push(a / b);
  }};

inline constexpr Declaration cmpf{"CMPF", "a b -- r",
  "Compares floats: 1 if a < b, -1 if a > b, else 0 (also for NaN).",
  computes({Use::real, Use::real}),
  [](Context& m) {
    const float b = m.pop_float();
    const float a = m.pop_float();
    m.push(static_cast<int>(a < b) - static_cast<int>(a > b));
  }};

inline constexpr Declaration itof{"ITOF", "a -- f", "Converts an integer to the nearest float.",
  computes({Use::integer}),
  [](Context& m) {
    m.push(static_cast<float>(m.pop_int()));
  }};

inline constexpr Declaration ftoi{"FTOI", "f -- a", "Converts a float to an integer, toward zero.",
  computes({Use::real}),
  [](Context& m) {
    m.push(saturate(m.pop_float()));
  }};

inline constexpr Declaration ftoir{"FTOIR", "f -- a", "Rounds a float to the nearest integer, halves upward.",
  computes({Use::real}),
  [](Context& m) {
    // In a double the sum is exact.
    m.push(saturate(std::floor(static_cast<double>(m.pop_float()) + 0.5)));
  }};
// clang-format on

}  // namespace samvm::sam::instructions
