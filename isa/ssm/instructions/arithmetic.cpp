// Arithmetic, bits and comparisons. Results are worked out in 64 bits, where they cannot overflow, and push() cuts
// them.

#include "instructions/families.hpp"
#include "support/format.hpp"

namespace samvm::ssm {
namespace {

constexpr Effect on_one_integer(Action::computes, {Use::integer}, 1);
constexpr Effect on_two_integers(Action::computes, {Use::integer, Use::integer}, 1);

struct Pair {
  std::int64_t x;
  std::int64_t y;
};

Pair pop_pair(Context& m) {
  const std::int64_t y = m.pop_int();
  const std::int64_t x = m.pop_int();
  return {x, y};
}

[[noreturn]] SAMVM_COLD void refuse_zero_divisor(std::int64_t x, std::string_view name) {
  throw Fault("division-by-zero", fmt::format("division by zero: {} {} 0", x, name));
}

// Only the low five bits of a count matter. Every shift to the right copies the sign, as the Java interpreter's does,
// whatever the name of lsr says; so rol and ror do not truly rotate a negative word.
std::int64_t left(std::int64_t x, std::int64_t count) { return x << (count & 31); }
std::int64_t right(std::int64_t x, std::int64_t count) { return x >> (count & 31); }

// clang-format off
void declare_numbers(Registry& registry) {
  registry.instruction("add", "x y -- x+y", "Adds.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x + y);
  }).numbered(1).does(on_two_integers);

  registry.instruction("sub", "x y -- x-y", "Subtracts.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x - y);
  }).numbered(12).does(on_two_integers);

  registry.instruction("mul", "x y -- x*y", "Multiplies.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x * y);
  }).numbered(8).does(on_two_integers);

  registry.instruction("div", "x y -- x/y", "Divides, rounding toward zero.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    if (y == 0) {
      refuse_zero_divisor(x, "div");
    }
    m.push(x / y);
  }).numbered(4).does(on_two_integers);

  registry.instruction("mod", "x y -- r", "The remainder of x/y, with the sign of x.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    if (y == 0) {
      refuse_zero_divisor(x, "mod");
    }
    m.push(x % y);
  }).numbered(7).does(on_two_integers);

  registry.instruction("neg", "x -- -x", "Negates.", [](Context& m) {
    const std::int64_t x = m.pop_int();
    m.push(-x);
  }).numbered(32).does(on_one_integer);
}

void declare_bits(Registry& registry) {
  registry.instruction("and", "x y -- r", "Bitwise and.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x & y);
  }).numbered(2).does(on_two_integers);

  registry.instruction("or", "x y -- r", "Bitwise or.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x | y);
  }).numbered(9).does(on_two_integers);

  registry.instruction("xor", "x y -- r", "Bitwise exclusive or.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x ^ y);
  }).numbered(13).does(on_two_integers);

  registry.instruction("not", "x -- r", "Flips every bit, so true (-1) and false (0) change places.", [](Context& m) {
    m.push(~m.pop_int());
  }).numbered(33).does(on_one_integer);

  registry.instruction("lsl", "x y -- r", "Shifts x left by y bits.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(left(x, y));
  }).numbered(5).does(on_two_integers);

  registry.instruction("lsr", "x y -- r", "Shifts x right by y bits, copying the sign.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(right(x, y));
  }).numbered(6).does(on_two_integers);

  registry.instruction("rol", "x y -- r", "Rotates x left by y bits; a negative x brings in ones.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(left(x, y) | right(x, 32 - y));
  }).numbered(10).does(on_two_integers);

  registry.instruction("ror", "x y -- r", "Rotates x right by y bits; a negative x brings in ones.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(right(x, y) | left(x, 32 - y));
  }).numbered(11).does(on_two_integers);
}

void declare_comparisons(Registry& registry) {
  registry.instruction("eq", "x y -- r", "-1 if x = y, else 0.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x == y);
  }).numbered(14).does(on_two_integers);

  registry.instruction("ne", "x y -- r", "-1 if x differs from y, else 0.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x != y);
  }).numbered(15).does(on_two_integers);

  registry.instruction("lt", "x y -- r", "-1 if x < y, else 0.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x < y);
  }).numbered(16).does(on_two_integers);

  registry.instruction("gt", "x y -- r", "-1 if x > y, else 0.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x > y);
  }).numbered(17).does(on_two_integers);

  registry.instruction("le", "x y -- r", "-1 if x <= y, else 0.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x <= y);
  }).numbered(18).does(on_two_integers);

  registry.instruction("ge", "x y -- r", "-1 if x >= y, else 0.", [](Context& m) {
    const auto [x, y] = pop_pair(m);
    m.push(x >= y);
  }).numbered(19).does(on_two_integers);
}
// clang-format on

}  // namespace

void declare_arithmetic(Registry& registry) {
  declare_numbers(registry);
  declare_bits(registry);
  declare_comparisons(registry);
}

}  // namespace samvm::ssm
