// What SaM's instructions share with its processor. None of it is for plugins to use, and it may change.
// docs/architecture.md explains the method.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "samvm/detail/native.hpp"
#include "samvm/plugin.hpp"

namespace samvm::sam::detail {

struct Slot;
class Core;

/// Runs a slot and then calls the next one's handler. The machine's registers are its arguments, so that they stay in
/// the host's. `horizon` is the address at which the budget of steps would run out if nothing jumped: straight code
/// then needs no counting, and a jump moves the horizon with it.
using Handler = void (*)(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr, std::int64_t horizon,
                         Core& core);

/// A decoded instruction.
struct Slot {
  Handler handler = nullptr;
  std::int32_t operand = 0;      ///< For a string, an index into Core::strings.
  std::int32_t address = 0;      ///< The instruction's own.
  const Slot* target = nullptr;  ///< Where a label operand leads; null if that is outside the program.
};

/// What single() returns for an instruction that did not jump.
inline constexpr std::int32_t no_jump = -1;

/// An instruction's lambda, compiled for the two ways of running it.
struct Handlers {
  Handler chained = nullptr;
  /// Runs it alone on the core's registers, recording accesses if memory is watched. Returns its jump, or no_jump.
  std::int32_t (*single)(Core& core, const Operand& operand) = nullptr;
};
using Native = samvm::detail::Native<Handlers>;
using samvm::detail::raise;

enum class Problem : std::uint8_t { underflow, overflow, address, sp, fbr, jump, negative_size, stale_address };

/// The processor's state while no handler holds it, and the work that is too rare or too large to inline.
class Core {
 public:
  // The registers as they were when the last instruction to save them began.
  const Slot* slot = nullptr;
  std::int64_t sp = 0;
  std::int64_t fbr = 0;
  std::int64_t horizon = 0;
  bool halted = false;

  // These are 32 bits wide so that the compiler knows that no store to a cell changes them.
  std::uint32_t memory_size = 0;
  std::uint32_t stack_size = 0;
  std::uint32_t frame_limit = 0;
  std::uint32_t program_length = 0;
  std::int32_t data_offset = 0;

  Machine* machine = nullptr;
  Memory* memory = nullptr;
  const Slot* const* entries = nullptr;  ///< The first slot of each address.
  const std::string_view* strings = nullptr;
  std::vector<Cell> held;  ///< Roots that the running instruction keeps off the stack.

  SAMVM_INLINE void save(const Slot* next, std::int64_t new_sp, std::int64_t new_fbr, std::int64_t new_horizon) {
    slot = next;
    sp = new_sp;
    fbr = new_fbr;
    horizon = new_horizon;
  }
  [[noreturn]] SAMVM_COLD void fail(Problem problem, std::int64_t value) const { throw describe(problem, value); }

  // An allocation may collect: it takes the live SP, and may rewrite `fbr`.
  virtual std::int32_t allocate(std::int32_t cells, std::int64_t live_sp) = 0;
  virtual std::int32_t new_string(std::string_view utf8, std::int64_t live_sp) = 0;
  [[nodiscard]] virtual std::string read_string(std::int32_t address) const = 0;
  /// Makes the cells from `begin` up to `end` the integer 0.
  virtual void clear(std::int64_t begin, std::int64_t end) = 0;

 protected:
  ~Core() = default;
  [[nodiscard]] virtual Fault describe(Problem problem, std::int64_t value) const = 0;
};

}  // namespace samvm::sam::detail
