// What SSM's instructions share with its processor. None of it is for plugins to use, and it may change.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "samvm/detail/native.hpp"
#include "samvm/plugin.hpp"

namespace samvm::ssm::detail {

class Core;

/// Runs the instruction at `address` and then calls the next one's handler, until `left` steps are taken. The busiest
/// registers are its arguments, so that they stay in the host's.
using Handler = void (*)(Core& core, Cell* cells, std::uint32_t address, std::int32_t sp, std::int32_t left);

/// An instruction's lambda, compiled for each way of running it.
struct Handlers {
  Handler chained = nullptr;
  Handler chained_with_notes = nullptr;  ///< For a program with `annote`, whose pushes and pops remove notes.
  /// Runs it alone on the core's registers, with PC already past it, recording accesses if memory is watched.
  void (*single)(Core& core, const Cell* operands) = nullptr;
};
using Native = samvm::detail::Native<Handlers>;
using samvm::detail::raise;

/// Which `annote` a cell bears, counted from 1. A type of its own, so that the compiler knows what storing one changes.
enum class Note : std::uint32_t { none };

enum class Problem : std::uint8_t { read, write, pop, push, heap, register_number, overlap };

/// A write by one of the stack and the heap into what the other, or the code, was using.
struct Overlap {
  enum class Kind : std::uint8_t { none, stack_into_heap, heap_into_stack, heap_into_code };
  Kind kind = Kind::none;
  std::int32_t address = 0;  ///< Of the instruction.
  std::int32_t sp = 0;
  std::int32_t hp = 0;
};

/// The processor's state while no handler holds it.
class Core {
 public:
  // Every step saves the first three. Side by side, GCC would spend more on packing them into one store than it saves.
  alignas(8) std::int32_t address = 0;  ///< Of the instruction that began last.
  alignas(8) std::int32_t sp = 0;
  alignas(8) std::int32_t left = 0;                       ///< The steps that the running chain had left.
  alignas(8) std::int32_t pc = 0;                         ///< Out of date while a chain runs.
  alignas(8) std::array<std::int32_t, 8> registers = {};  ///< By number; PC and SP are not kept here.
  bool jumped = false;  ///< The last instruction to run alone jumped, if only to the next.

  bool has_event = false;  ///< An instruction has halted, written PC or overlapped, and the processor must see to it.
  bool halted = false;
  bool wrote_pc = false;  ///< It jumped by setting PC as a register, which may be a return.

  std::uint32_t memory_size = 0;
  std::uint32_t code_size = 0;
  std::uint32_t stack_base = 0;
  /// A push into this many cells after the code can neither leave memory nor overlap the heap.
  std::uint32_t clear_room = 0;

  std::uint32_t lowest_heap_cell = UINT32_MAX;
  bool minds_overlaps = true;  ///< False after the first, which is the only one reported.
  bool overlap_is_fault = false;
  Overlap overlap;

  Machine* machine = nullptr;
  Memory* memory = nullptr;
  Handler* handlers = nullptr;  ///< One for each address of the code, and one more.
  Handler unchained = nullptr;  ///< The handler of an address that the processor must run by itself.
  Note* notes = nullptr;        ///< One for each cell. Null if the program has no `annote`.

  /// Ends a chain, with `next` as the instruction to run after it.
  SAMVM_INLINE void leave(std::uint32_t next, std::int32_t new_sp, std::int32_t new_left) {
    pc = static_cast<std::int32_t>(next);
    sp = new_sp;
    left = new_left;
  }
  [[noreturn]] SAMVM_COLD void fail(Problem problem, std::int32_t value) const { throw describe(problem, value); }

 protected:
  ~Core() = default;
  [[nodiscard]] virtual Fault describe(Problem problem, std::int32_t value) const = 0;
};

}  // namespace samvm::ssm::detail
