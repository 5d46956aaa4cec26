// Everything that a plugin needs to add an instruction to SaM.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>

#include "samvm/detail/sam_core.hpp"

namespace samvm::sam {

namespace detail {
struct Dispatch;
}

/// A cell that an instruction keeps off the stack. If it points to an object, the object stays alive, and the cell
/// follows it when a collection moves it. It lasts until the instruction ends.
class Held {
 public:
  /// The cell as it is now.
  [[nodiscard]] Cell cell() const { return (*cells_)[index_]; }
  /// The address `offset` cells after the one that it holds now. Use it at once: the next allocation may move it.
  [[nodiscard]] std::int64_t operator+(std::int64_t offset) const { return cell().as_int() + offset; }

 private:
  friend class Context;
  Held(const std::vector<Cell>& cells, std::size_t index) : cells_(&cells), index_(index) {}
  const std::vector<Cell>* cells_;
  std::size_t index_;
};

/// The machine, as one instruction sees it. Whatever would break a bound throws a Fault, which samvm reports at the
/// student's line. PC advances unless the instruction jumps.
class Context {
 public:
  /// Takes the top cell. `use` tells observers such as `--check` what it is taken for.
  SAMVM_INLINE Cell pop(Use use = Use::any) {
    if (known_depth_ > 0) {
      --known_depth_;
    } else if (sp_ == 0) [[unlikely]] {
      fail(detail::Problem::underflow, 0);
    }
    ++known_room_;
    const Cell cell = read(--sp_, true, use);
    has_unheld_pointer_ = has_unheld_pointer_ || (use == Use::any && is_heap_pointer(cell));
    return cell;
  }
  /// Takes the top cell as an integer. SaM never checks or converts a type: these take the bits as they are.
  SAMVM_INLINE std::int32_t pop_int() { return pop(Use::integer).as_int(); }
  /// Takes the top cell as a float.
  SAMVM_INLINE float pop_float() { return pop(Use::real).as_float(); }
  /// Takes the top cell as a character.
  SAMVM_INLINE char32_t pop_char() { return pop(Use::integer).as_char(); }
  /// Takes the top cell as an address in memory, to use before any allocation.
  SAMVM_INLINE std::int32_t pop_address() { return pop(Use::address).as_int(); }
  /// Takes the top cell as the address of a string, and returns the string as UTF-8.
  std::string pop_string() { return string_at(pop_address()); }
  /// Takes the top cell, to keep across an allocation. Allocating after a plain pop() of a pointer is a fault.
  Held pop_held() {
    const bool had_unheld_pointer = has_unheld_pointer_;
    const Held held = hold(pop());
    has_unheld_pointer_ = had_unheld_pointer;
    return held;
  }

  /// Pushes a Cell or a Held as it is, a float as FLOAT, a character as CH, and any other number or bool as INT.
  template <class Value>
  SAMVM_INLINE void push(Value value) {
    if (known_room_ > 0) {
      --known_room_;
    } else if (sp_ + 1 >= core_->stack_size) [[unlikely]] {
      fail(detail::Problem::overflow, sp_ + 1);
    }
    ++known_depth_;
    write(sp_++, to_cell(value), true);
  }

  /// Reads any cell of memory.
  SAMVM_INLINE Cell load(std::int64_t address) { return read(checked(address), false, Use::any); }
  /// Writes any cell of memory, with a value of any type that push() takes.
  template <class Value>
  SAMVM_INLINE void store(std::int64_t address, Value value) {
    write(checked(address), to_cell(value), false);
  }

  /// The address of this instruction.
  [[nodiscard]] SAMVM_INLINE std::int32_t pc() const { return slot_->address; }
  /// The first free cell of the stack.
  [[nodiscard]] SAMVM_INLINE std::int64_t sp() const { return sp_; }
  /// The base of the current frame.
  [[nodiscard]] SAMVM_INLINE std::int64_t fbr() const { return fbr_; }
  /// Sets SP, and changes no cell.
  SAMVM_INLINE void set_sp(std::int64_t value) {
    if (static_cast<std::uint64_t>(value) >= core_->stack_size) [[unlikely]] {
      fail(detail::Problem::sp, value);
    }
    sp_ = value;
    known_room_ = 0;
    known_depth_ = 0;
  }
  /// Sets FBR.
  SAMVM_INLINE void set_fbr(std::int64_t value) {
    if (static_cast<std::uint64_t>(value) >= core_->frame_limit) [[unlikely]] {
      fail(detail::Problem::fbr, value);
    }
    fbr_ = value;
  }
  /// Continues at a label once this instruction is over.
  SAMVM_INLINE void jump(Label label) {
    if (!has_label_ || label.address != slot_->operand) {
      return jump(label.address);
    }
    if (slot_->target == nullptr) [[unlikely]] {
      fail(detail::Problem::jump, label.address);
    }
    go(label.address, slot_->target);
  }
  /// Continues at an address once this instruction is over.
  SAMVM_INLINE void jump(std::int64_t address) {
    if (static_cast<std::uint64_t>(address) >= core_->program_length) [[unlikely]] {
      fail(detail::Problem::jump, address);
    }
    go(static_cast<std::int32_t>(address), core_->entries[address]);
  }
  /// Stops the machine once this instruction is over, with PC still on it.
  SAMVM_INLINE void halt() {
    halted_ = true;
    core_->halted = true;
  }

  /// A new object, as MALLOC makes it. It may move every other object, so hold() any pointer that you still need.
  Held allocate(std::int32_t cells) {
    before_allocating();
    return after_allocating(core_->allocate(cells, sp_));
  }
  /// A new string, as PUSHIMMSTR makes it. It too may move every other object.
  Held new_string(std::string_view utf8) {
    before_allocating();
    return after_allocating(core_->new_string(utf8, sp_));
  }
  /// Keeps a cell up to date across allocations.
  Held hold(Cell cell) {
    if (!holds_) {
      first_held_ = core_->held.size();
      holds_ = true;
    }
    core_->held.push_back(cell);
    return {core_->held, core_->held.size() - 1};
  }
  /// The offset of an object's first cell of data: 1 in SaM 2.2, where its size comes first, and 0 in 2.6.
  [[nodiscard]] std::int32_t data_offset() const { return core_->data_offset; }
  /// Gives an object back to the heap policy, as FREE does.
  void free(std::int32_t address) { machine().memory().free(address); }
  /// The string at an address, as UTF-8.
  std::string string_at(std::int32_t address) {
    save();
    return core_->read_string(address);
  }

  /// Ends the run with a message for the student, at this instruction's line.
  [[noreturn]] SAMVM_INLINE void fault(std::string_view message, std::string_view kind = "instruction") {
    save();
    detail::raise(kind, message);
  }
  /// The whole machine.
  SAMVM_INLINE Machine& machine() {
    save();
    return *core_->machine;
  }
  /// The video device.
  Video& video() { return machine().video(); }
  /// The program, with its symbol table: `m.program().address_of("main")`.
  const Program& program() { return machine().program(); }
  /// The machine file's keys: `m.settings()["dice.sides"].integer()`.
  const Setting& settings() { return machine().settings(); }
  /// The plugin's own data for this run: see Machine::state.
  template <class State>
  State& state() {
    return machine().template state<State>();
  }

  /// Makes the stack's cells from `begin` up to `end` the integer 0.
  SAMVM_INLINE void clear(std::int64_t begin, std::int64_t end) {
    if (watched_ || static_cast<std::uint64_t>(end - begin) > 16 || begin < 0 || end > core_->stack_size) [[unlikely]] {
      save();
      return core_->clear(begin, end);
    }
    for (std::int64_t address = begin; address < end; ++address) {
      // Through a volatile, or the compiler calls memset for these few cells.
      *reinterpret_cast<volatile std::uint64_t*>(cells_ + address) = 0;
    }
  }

  /// Used by Registry::instruction.
  template <class Lambda>
  static void bind(Instruction& instruction);

 private:
  friend struct detail::Dispatch;

  SAMVM_INLINE Context(const detail::Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr, std::int64_t horizon,
                       detail::Core& core)
      : core_(&core), slot_(slot), cells_(cells), sp_(sp), fbr_(fbr), horizon_(horizon) {}
  SAMVM_INLINE explicit Context(detail::Core& core)
      : Context(core.slot, core.memory->cells(), core.sp, core.fbr, 0, core) {
    watched_ = core.memory->watched();
    saved_ = true;
  }

  template <class Value>
  static SAMVM_INLINE Cell to_cell(Value value) {
    if constexpr (std::is_same_v<Value, Cell>) {
      return value;
    } else if constexpr (std::is_same_v<Value, Held>) {
      return value.cell();
    } else if constexpr (std::is_floating_point_v<Value>) {
      return Cell::real(static_cast<float>(value));
    } else if constexpr (std::is_same_v<Value, char32_t> || std::is_same_v<Value, char>) {
      return Cell::character(static_cast<std::make_unsigned_t<Value>>(value));
    } else {
      static_assert(std::is_integral_v<Value>, "A cell holds a number or a character. For a string, use new_string().");
      return Cell::integer(static_cast<std::int32_t>(value));
    }
  }

  SAMVM_INLINE void begin_instruction(bool has_label) {
    has_label_ = has_label;
    saved_ = false;
    has_unheld_pointer_ = false;
    first_sp_ = sp_;
    first_fbr_ = fbr_;
  }
  SAMVM_INLINE void save() {
    if (!saved_) {
      core_->save(slot_, first_sp_, first_fbr_, horizon_);
      saved_ = true;
    }
  }
  [[noreturn]] SAMVM_INLINE void fail(detail::Problem problem, std::int64_t value) {
    save();
    core_->fail(problem, value);
  }
  SAMVM_INLINE std::int64_t checked(std::int64_t address) {
    if (static_cast<std::uint64_t>(address) >= core_->memory_size) [[unlikely]] {
      fail(detail::Problem::address, address);
    }
    return address;
  }
  SAMVM_INLINE Cell read(std::int64_t address, bool by_stack, Use use) {
    const Cell cell = cells_[address];
    if (watched_) {
      core_->memory->record(static_cast<std::int32_t>(address), false, by_stack, use, cell);
    }
    return cell;
  }
  SAMVM_INLINE void write(std::int64_t address, Cell cell, bool by_stack) {
    if (watched_) {
      core_->memory->record(static_cast<std::int32_t>(address), true, by_stack, Use::any, cell);
    }
    cells_[address] = cell;
  }
  SAMVM_INLINE void go(std::int32_t target, const detail::Slot* next) {
    jumped_ = true;
    target_ = target;
    next_ = next;
  }
  [[nodiscard]] SAMVM_INLINE bool is_heap_pointer(Cell cell) const {
    return cell.type() == Type::memory_address && cell.as_int() >= static_cast<std::int64_t>(core_->stack_size);
  }
  SAMVM_INLINE void before_allocating() {
    // A stale address would go wrong only when a collection happened to fall here. This goes wrong every time.
    if (has_unheld_pointer_) {
      fail(detail::Problem::stale_address, 0);
    }
    save();
    core_->fbr = fbr_;
  }
  SAMVM_INLINE Held after_allocating(std::int32_t address) {
    fbr_ = core_->fbr;
    return hold(Cell::address(address));
  }
  SAMVM_INLINE void release() {
    if (holds_) {
      core_->held.erase(core_->held.begin() + static_cast<std::ptrdiff_t>(first_held_), core_->held.end());
      holds_ = false;
    }
  }

  // A Context never reaches memory: once the handler is inlined, each member is a host register or a constant.
  detail::Core* core_;
  const detail::Slot* slot_;
  Cell* cells_;
  std::int64_t sp_;
  std::int64_t fbr_;
  std::int64_t horizon_;
  std::int64_t first_sp_ = 0;  ///< SP and FBR as the instruction began, which is how a fault leaves them.
  std::int64_t first_fbr_ = 0;
  const detail::Slot* next_ = nullptr;
  std::size_t first_held_ = 0;
  std::int32_t target_ = 0;
  int known_room_ = 0;   ///< Pushes that are sure to fit, and so need no test.
  int known_depth_ = 0;  ///< Pops that are sure to find a cell.
  bool watched_ = false;
  bool saved_ = false;
  bool has_label_ = false;
  bool jumped_ = false;
  bool halted_ = false;
  bool holds_ = false;
  bool has_unheld_pointer_ = false;  ///< It has popped a pointer that a collection would not update.
};

}  // namespace samvm::sam

/// So that a plugin can write `sam::Context`.
namespace sam = samvm::sam;  // NOLINT(misc-unused-alias-decls)

#include "samvm/detail/sam_dispatch.hpp"
