// What sam-yaml's instructions share with its processor. None of it is for plugins to use, and it may change.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "samvm/detail/native.hpp"
#include "samvm/plugin.hpp"

namespace samvm::sam_yaml::detail {

/// The opcodes that give the stack its structure. Data are instructions too, so these are also the types.
namespace opcode {
inline constexpr std::int32_t integer = 0x01;
inline constexpr std::int32_t real = 0x02;
inline constexpr std::int32_t real_end = 0x03;
inline constexpr std::int32_t push = 0x06;
inline constexpr std::int32_t push_end = 0x07;
inline constexpr std::int32_t bra = 0x0D;
inline constexpr std::int32_t ket = 0x0E;
inline constexpr std::int32_t link = 0x0F;
inline constexpr std::int32_t trap = 0xFF;
inline constexpr std::int32_t count = 0x100;
}  // namespace opcode

// A word is an opcode in its low 8 bits and an operand in the other 24. An operand that is too large wraps.
constexpr std::int32_t make_word(std::int32_t code, std::int64_t operand) {
  return static_cast<std::int32_t>(static_cast<std::uint32_t>(operand) << 8U) | code;
}
constexpr std::int32_t opcode_of(std::int32_t word) { return word & 0xFF; }
constexpr std::int32_t operand_of(std::int32_t word) { return word >> 8; }
constexpr std::int32_t unsigned_operand_of(std::int32_t word) {
  return static_cast<std::int32_t>(static_cast<std::uint32_t>(word) >> 8U);
}

// A float or a push takes two words: 24 of its bits are in the first, and the low 8 in the second.
constexpr std::int32_t first_half(std::int32_t code, std::int32_t bits) { return make_word(code, bits >> 8); }
constexpr std::int32_t second_half(std::int32_t code, std::int32_t bits) { return make_word(code + 1, bits & 0xFF); }
constexpr std::int32_t join_halves(std::int32_t first, std::int32_t second) {
  return make_word(operand_of(second) & 0xFF, operand_of(first));
}

class Core;

/// Runs the word at `pc` and then calls the next word's handler. The machine's registers are its arguments, so that
/// they stay in the host's. Nothing is decoded ahead, because a program may change any of its own words.
using Handler = void (*)(Core& core, Cell* cells, std::int64_t pc, std::int64_t sp, std::int32_t word,
                         std::int64_t budget);

/// An instruction's lambda, compiled for the three ways of running it.
struct Handlers {
  Handler plain = nullptr;
  Handler metered = nullptr;  ///< Also adds up costs and stops at breakpoints.
  /// Runs it alone on the core's registers, recording accesses if memory is watched. Returns its jump.
  std::optional<std::int32_t> (*single)(Core& core, std::int32_t word) = nullptr;
};
using Native = samvm::detail::Native<Handlers>;
using samvm::detail::raise;

enum class Problem : std::uint8_t {
  underflow,
  overflow,
  address,
  not_int,
  not_float,
  torn_float,
  not_link,
  no_display
};

/// The processor's state while no handler holds it.
class Core {
 public:
  // The registers as they were when the last instruction began, which is how a fault leaves them. They are 32 bits
  // wide so that the compiler knows that no store to a cell changes them.
  std::uint32_t pc = 1;
  std::uint32_t sp = 0;
  std::uint32_t budget = 0;
  std::uint32_t pc0 = 1;
  std::uint32_t size = 0;
  std::uint32_t previous_pc = 0;  ///< The last instruction that was completed.
  bool halted = false;
  std::int32_t reason = 0;

  std::int64_t unreported_work = 0;  ///< For Machine::spend.
  std::uint64_t metered_cost = 0;
  const std::uint8_t* breakpoints = nullptr;  ///< For the metered handlers: a flag for each address.
  Machine* machine = nullptr;
  Memory* memory = nullptr;
  Pixels* display = nullptr;
  std::array<std::uint32_t, opcode::count> costs = {};
  std::array<Handler, opcode::count> handlers = {};

  SAMVM_INLINE void save(std::int64_t new_pc, std::int64_t new_sp, std::int64_t new_budget) {
    pc = static_cast<std::uint32_t>(new_pc);
    sp = static_cast<std::uint32_t>(new_sp);
    budget = static_cast<std::uint32_t>(new_budget);
  }
  [[noreturn]] SAMVM_COLD void fail(Problem problem, std::int64_t address) const { throw describe(problem, address); }

 protected:
  ~Core() = default;
  [[nodiscard]] virtual Fault describe(Problem problem, std::int64_t address) const = 0;
};

struct Dispatch;

}  // namespace samvm::sam_yaml::detail
