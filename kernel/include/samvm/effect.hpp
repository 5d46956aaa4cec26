// What an instruction does to the stack, as data, so that tools such as --check need no list of names.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>

namespace samvm {

/// What an instruction takes a cell for.
enum class Use : std::uint8_t {
  any,          ///< It is only moved, or its type is looked at.
  integer,      ///< A number or a character.
  real,         ///< A float.
  address,      ///< A place in memory.
  target,       ///< A place in the program.
  condition,    ///< It decides a jump.
  bookkeeping,  ///< The machine's own work, such as clearing new cells; not a value of the program's.
};

/// `StackEffect(StackEffect::Action::computes, {Use::integer, Use::integer}, 1)` pops two integers and pushes one cell.
/// Its behaviour pops first, then loads or stores, and pushes last.
struct StackEffect {
  /// The kind of work that an instruction does. Where it goes next is its Flow.
  enum class Action : std::uint8_t {
    other,                ///< None of those below. What it pushes is new, such as a constant or a return address.
    computes,             ///< Works out what it pushes from what it pops.
    duplicates,           ///< Pushes copies of the cell that it pops.
    swaps,                ///< Exchanges the top two cells.
    loads,                ///< Pushes what is in memory at its Base.
    stores,               ///< Stores what it pops, other than an address, at its Base.
    allocates,            ///< Pushes a pointer to a new object.
    frees,                ///< Frees the object whose address it pops.
    uses_device,          ///< Reads what it pushes, or writes what it pops.
    pushes_frame_base,    ///< Pushes a copy of the frame base.
    starts_frame,         ///< Pushes the frame base, and points it at that cell.
    restores_frame_base,  ///< Pops a cell into the frame base.
    sets_frame_base,      ///< Sets the frame base from the stack pointer.
    moves_stack_pointer,  ///< Takes cells into the stack, or drops them, without a push or a pop.
    sets_stack_pointer,   ///< Gives the stack any height.
    sets_registers,       ///< May write the registers that its operands name, the stack pointer among them.
    halts,
  };

  /// What an instruction adds its operand to, to make an address in memory.
  enum class Base : std::uint8_t { none, zero, frame_base, stack_pointer, popped_address };

  /// A popped value that gives the result whatever the other is, as 0 does in a multiplication.
  enum class Decisive : std::uint8_t { nothing, zero, not_zero };

  static constexpr std::size_t most_pops = 4;

  /// `popped` says what each cell is taken for, with the top last, as in a stack picture.
  constexpr StackEffect(Action what, std::initializer_list<Use> popped, int pushed) : action(what), pushes(pushed) {
    for (const Use use : popped) {
      uses.at(static_cast<std::size_t>(pops++)) = use;
    }
  }

  Action action;
  int pops = 0;
  int pushes;
  std::array<Use, most_pops> uses = {};  ///< The first `pops` of them, with the top last.
  Base base = Base::none;
  Decisive decisive = Decisive::nothing;
  int cells_per_operand = 0;   ///< The stack also grows by this many times the operand `counting_operand`.
  int counting_operand = 0;    ///< From 0.
  bool has_known_size = true;  ///< False if only a run can tell how the height of the stack changes.

  /// Declares where its address comes from.
  [[nodiscard]] constexpr StackEffect at(Base from) const {
    StackEffect effect = *this;
    effect.base = from;
    return effect;
  }
  /// Declares that one value gives the result by itself.
  [[nodiscard]] constexpr StackEffect decided_by(Decisive value) const {
    StackEffect effect = *this;
    effect.decisive = value;
    return effect;
  }
  /// Declares that the stack also grows by `cells` times an operand. A negative `cells` shrinks it.
  [[nodiscard]] constexpr StackEffect per_operand(int cells, int operand = 0) const {
    StackEffect effect = *this;
    effect.cells_per_operand = cells;
    effect.counting_operand = operand;
    return effect;
  }
  /// Declares that the height of the stack may change by more than `pops` and `pushes` say.
  [[nodiscard]] constexpr StackEffect of_unknown_size() const {
    StackEffect effect = *this;
    effect.has_known_size = false;
    return effect;
  }

  /// How many cells higher it leaves the stack, given the value of its counting operand, if it has_known_size.
  [[nodiscard]] constexpr std::int64_t growth(std::int32_t operand = 0) const {
    return pushes - pops + std::int64_t{cells_per_operand} * operand;
  }
};

}  // namespace samvm
