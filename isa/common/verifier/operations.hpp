// A program as the verifier reads it: what each instruction does to the stack, going by its declaration.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "samvm/program.hpp"

namespace samvm::check {

/// An index into Code::operations.
using Index = std::int32_t;
inline constexpr Index nowhere = -1;

/// An instruction is one of these, or several in a row.
struct Operation {
  enum class Does : std::uint8_t {
    works,  ///< Pops `pops` values, and pushes `pushes` new ones.
    pushes_constant,
    pushes_label,
    duplicates,
    swaps,
    loads_local,      ///< From `operand` cells above the frame base.
    stores_local,     ///< Likewise.
    loads_near_top,   ///< From `operand` cells above the top cell.
    stores_near_top,  ///< Likewise, counted before it pops.
    adjusts,          ///< Adds `operand` cells to the stack, or drops them.
    links,            ///< Pushes the frame base, and points it at that cell.
    unlinks,          ///< Pops the frame base.
    pushes_frame_base,
    sets_frame_base,  ///< To `operand` cells below the top cell.
    drops_frame,      ///< Drops all that is above the frame base's cell.
    jumps,
    branches,
    calls,
    calls_popped_address,
    returns,
    halts,
    unknown,  ///< Only a run can tell.
  };

  Does does = Does::unknown;
  std::int32_t operand = 0;
  std::int32_t pops = 0;
  std::int32_t pushes = 0;
  std::int32_t place = 0;  ///< The address of its instruction.
  Index target = nowhere;
  bool is_added = false;  ///< The assembler added it after the last instruction.
};

/// What the verifier must be told of a machine.
struct Customs {
  const char* frame_base = "";    ///< The register's name.
  const char* link = "";          ///< The instruction that starts a frame.
  const char* unlink = "";        ///< The one that ends it.
  const char* frame_layout = "";  ///< A sentence on the offsets in a frame.
  int first_frame_base = 0;       ///< Relative to the stack's first cell.
  /// True if the program's result is the one cell on the stack, below which nothing may be popped.
  bool halts_with_one_cell = false;
  /// Adds the operations of an instruction whose effect depends on its operands. Returns false for any other.
  std::function<bool(const Instruction&, std::int32_t first, std::int32_t second, std::vector<Operation>&)> special =
      {};
};

/// What leads to an operation, other than the one before it.
struct Arrivals {
  bool has_label = false;
  bool is_jumped_to = false;
  bool is_called = false;
  bool is_address_taken = false;

  [[nodiscard]] bool is_unused_label() const { return has_label && !is_jumped_to && !is_called && !is_address_taken; }
};

struct Code {
  std::vector<Operation> operations;
  std::vector<Arrivals> arrivals;  ///< For each operation.

  [[nodiscard]] Index size() const { return static_cast<Index>(operations.size()); }
  /// Outside the program it is an unknown one.
  [[nodiscard]] const Operation& operator[](Index index) const;
  [[nodiscard]] Arrivals arrivals_at(Index index) const;
  [[nodiscard]] bool does(Index index, Operation::Does what) const { return (*this)[index].does == what; }
  /// True if the operation after this one can run next.
  [[nodiscard]] bool goes_on(Index index) const;
};

Code read_code(const Program& program, const Customs& customs);

}  // namespace samvm::check
