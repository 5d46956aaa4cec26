// Arithmetic on integers and addresses.
#pragma once

#include "instructions/declaration.hpp"

namespace samvm::sam::instructions {

// clang-format off
/// An address plus or minus an integer is still an address, or a collector would lose its object.
SAMVM_INLINE Type sum_type(Type a, Type b) {
  const auto left = static_cast<unsigned>(a);
  const auto right = static_cast<unsigned>(b);
  // INT is 0, so where either is INT, `either` is the other's type.
  const unsigned either = left | right;
  if (either == 0) [[likely]] {
    return Type::integer;
  }
  const bool is_address = either >= static_cast<unsigned>(Type::memory_address) && (left == 0 || right == 0);
  return is_address ? static_cast<Type>(either) : Type::integer;
}

inline constexpr Declaration add{"ADD", "a b -- a+b", "Adds. An address and an integer give an address.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const Cell b = m.pop();
    const Cell a = m.pop();
    m.push(Cell(sum_type(a.type(), b.type()), wrap(std::int64_t{a.as_int()} + b.as_int())));
  }};

inline constexpr Declaration sub{"SUB", "a b -- a-b", "Subtracts. An address and an integer give an address.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const Cell b = m.pop();
    const Cell a = m.pop();
    m.push(Cell(sum_type(a.type(), b.type()), wrap(std::int64_t{a.as_int()} - b.as_int())));
  }};

inline constexpr Declaration times{"TIMES", "a b -- a*b", "Multiplies.",
  computes({Use::integer, Use::integer}).decided_by(Decisive::zero),
  [](Context& m) {
    const std::int64_t b = m.pop_int();
    const std::int64_t a = m.pop_int();
    m.push(wrap(a * b));
  }};

inline constexpr Declaration div{"DIV", "a b -- a/b", "Divides, rounding toward zero. A zero b is a fault.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    if (b == 0) {
      m.fault("division by zero", "division-by-zero");
    }
    // The least integer over -1 has no 32-bit quotient, and would crash the host.
    m.push(b == -1 ? wrap(-std::int64_t{a}) : a / b);
  }};

inline constexpr Declaration mod{"MOD", "a b -- a%b", "The remainder, which has a's sign. A zero b is a fault.",
  computes({Use::integer, Use::integer}),
  [](Context& m) {
    const std::int32_t b = m.pop_int();
    const std::int32_t a = m.pop_int();
    if (b == 0) {
      m.fault("remainder of a division by zero", "division-by-zero");
    }
    m.push(b == -1 ? 0 : a % b);
  }};
// clang-format on

}  // namespace samvm::sam::instructions
