// Mistakes in returning from calls, or in keeping their frames whole.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "common/check/findings.hpp"
#include "common/check/shadow.hpp"

namespace samvm::check {

inline constexpr const char* frame_layout =
    "after LINK and JSR, offset 0 is the saved FBR, 1 the return address, and locals start at 2";

/// A jump is a return only if its target is the very value that a call pushed. Any other is a computed jump.
class Returns {
 public:
  using Call = CallStack::Call;

  Returns(Machine& machine, const Shadow& shadow, Findings& findings)
      : machine_(&machine),
        processor_(&machine.processor()),
        calls_(machine.track_calls()),
        shadow_(&shadow),
        findings_(&findings) {}

  /// Tags the linkage of a call that has just pushed its return address into the cell `slot`.
  void enter(std::int32_t slot);
  /// Checks the popping of a target by one of SaM's jumps, which may be a return.
  void leave(std::int32_t place, const Access& pop);
  /// Checks that a popped target is a program address. `is_done` is false for a step that has yet to jump.
  void check_target(std::int32_t place, const Access& pop, Tag tag, bool is_done = true) {
    if (pop.before.type() != Type::program_address || !tag.is_written()) [[unlikely]] {
      report_target(place, pop, tag, is_done);
    }
  }
  /// Checks a store of a value tagged `stored` into a cell on the stack whose own tag is_linkage().
  SAMVM_COLD void check_store(std::int32_t place, const Access& store, Tag stored);
  /// Notes that FBR has been popped from a cell.
  void restore_frame(std::int32_t slot) {
    shadow_->unlink(slot);
    if (slot == 0 && result_store_.place != Tag::none) [[unlikely]] {
      report_result_store();
    }
  }
  /// Checks the stack when the program has halted.
  void check_halt(std::int32_t place);

 private:
  struct Store {
    std::int32_t place = Tag::none;
    Access access;
  };

  bool is_own_convention(const Call& call, std::int32_t slot);
  SAMVM_COLD void report_target(std::int32_t place, const Access& pop, Tag tag, bool is_done);
  SAMVM_COLD void report_return(std::int32_t place, const Call& call, std::int32_t slot);
  SAMVM_COLD void report_result_store();
  void report_store(const Store& store, const std::string& overwritten, std::string note);

  Machine* machine_;
  const Processor* processor_;
  const CallStack* calls_;
  const Shadow* shadow_;
  Findings* findings_;
  std::map<std::int32_t, std::int32_t> moves_;  ///< By function: how far it moves its return address.
  Store result_store_;  ///< A store over linkage in cell 0, which is a mistake only if that linkage is needed later.
};

}  // namespace samvm::check
