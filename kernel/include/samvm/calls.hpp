// The call stack, recorded as calls and returns happen. It stays right when a program overwrites a return address or
// loses its frame base, which is just when a stack trace is wanted most.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "samvm/heap.hpp"
#include "samvm/observer.hpp"
#include "samvm/program.hpp"

namespace samvm {

class Machine;

/// A function that has been called and has not returned, or the outermost code.
struct Frame {
  std::string name;
  std::int32_t position = 0;  ///< The instruction that it is at: in a caller, the call.
  std::int32_t begin = 0;     ///< Its lowest stack cell. It ends where the next frame inwards begins.
};

/// A processor tells it of each call and return, before observers see that step. The stack grows upwards, and
/// `stack_end` is the first cell above it. Spans and pointers from here last until the next call.
class SAMVM_API CallStack {
 public:
  struct Call {
    std::int32_t site = 0;   ///< The address of the calling instruction.
    std::int32_t entry = 0;  ///< Where it went.
    std::int32_t return_address = 0;
    std::int32_t slot = 0;        ///< The cell that the return address was pushed in. If in none, the caller's slot.
    std::int32_t frame_base = 0;  ///< As the call left it.
    std::uint32_t number = 0;     ///< Tells it from other calls: they are counted from 1 by the CallStack.
  };

  /// A return that did not go back to a call.
  struct StrayReturn {
    std::int32_t site = 0;
    std::int32_t target = 0;
    std::int32_t slot = 0;  ///< The cell that the target was popped from.
    Call call;              ///< The call that it should have gone back to.
  };

  /// The label at a function's entry, or else "the function at 12".
  [[nodiscard]] static std::string function_name(const Program& program, std::int32_t entry);

  CallStack();
  CallStack(const CallStack&) = delete;
  CallStack& operator=(const CallStack&) = delete;

  // For whoever looks at a run.

  /// How many calls are in progress.
  [[nodiscard]] std::size_t depth() const { return in_progress().size(); }
  /// Those calls, outermost first, and so in order of slot.
  [[nodiscard]] std::span<const Call> in_progress() const { return {room_.data() + 1, innermost_ + 1}; }
  /// The last of them. Outside any call, one whose number is 0.
  [[nodiscard]] const Call& innermost() const { return *innermost_; }
  /// The calls that were in progress before the last leave(), for an observer that judges that return.
  [[nodiscard]] std::span<const Call> before_return() const { return {room_.data() + 1, before_return_ + 1}; }
  /// The call in progress whose return address was pushed in a cell, or null.
  [[nodiscard]] const Call* at_slot(std::int32_t slot) const;
  /// The first return of the run that went to no call's return address, if any did.
  [[nodiscard]] const std::optional<StrayReturn>& first_stray_return() const { return first_stray_return_; }
  /// What Processor::frames() is to give, at a position and with this stack.
  [[nodiscard]] std::vector<Frame> frames(const Program& program, std::int32_t position, Range stack) const;

  // For processors.

  /// A call has pushed its return address in the cell `slot`.
  SAMVM_INLINE void enter(std::int32_t site, std::int32_t entry, std::int32_t return_address, std::int32_t slot,
                          std::int32_t frame_base) {
    // Calls whose cells were popped are over. Dropping them also bounds the list by the size of memory.
    unwind(slot);
    add(site, entry, return_address, slot, frame_base);
  }
  /// A call has kept its return address off the stack. Beyond `most_calls`, it takes the innermost call's place.
  void enter_without_slot(std::int32_t site, std::int32_t entry, std::int32_t return_address, std::int32_t frame_base,
                          std::size_t most_calls);
  /// The instruction at `site`, which may be a return, has jumped to `target`. A computed jump inside a function ends
  /// no call, since it leaves the return address on the stack. An exception may end several.
  SAMVM_INLINE void leave(std::int32_t site, std::int32_t target, std::int32_t stack_end) {
    before_return_ = innermost_;
    if (innermost_->return_address == target && innermost_->slot == stack_end) [[likely]] {
      --innermost_;
    } else {
      leave_unusually(site, target, stack_end);
    }
  }
  /// Ends the innermost call if `target` is its return address, as when a program returns by writing to a register.
  void leave_if_returning_to(std::int32_t target);
  /// Ends the calls whose return addresses are no longer on the stack. `stack_end` is not negative.
  SAMVM_INLINE void unwind(std::int32_t stack_end) {
    while (innermost_->slot >= stack_end)
      [[unlikely]] { --innermost_; }
  }

  /// True for a jump that comes soon after cells or a frame may have been dropped. That is how a program leaves
  /// functions without returning, so unwind() is due after it if it goes out of the innermost one.
  [[nodiscard]] static bool jumps_after_dropping_cells(const Program& program, const Statement& statement);

  /// For an observer, on a machine whose processor tracks no calls: makes the calls above for a step, going by its
  /// instruction's Flow and the height of the stack. Call it for every step.
  void follow(const Step& step, const Machine& machine);

 private:
  SAMVM_INLINE void add(std::int32_t site, std::int32_t entry, std::int32_t return_address, std::int32_t slot,
                        std::int32_t frame_base) {
    // Filled in place: building it aside and copying it whole makes the host stall on its own stores.
    Call& call = *++innermost_;
    call.site = site;
    call.entry = entry;
    call.return_address = return_address;
    call.slot = slot;
    call.frame_base = frame_base;
    call.number = ++calls_made_;
    if (&call == last_) [[unlikely]] {
      grow();
    }
  }
  SAMVM_COLD void grow();
  void leave_unusually(std::int32_t site, std::int32_t target, std::int32_t stack_end);

  std::vector<Call> room_;  ///< The first stands for the outermost code. Its slot is below any stack.
  Call* innermost_;
  Call* before_return_;
  Call* last_;
  std::uint32_t calls_made_ = 0;
  std::optional<StrayReturn> first_stray_return_;
};

}  // namespace samvm
