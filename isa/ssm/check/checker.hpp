// SSM's checker, which --check uses. Its words have no types and its heap has no objects, which leaves never-written
// cells and the mistakes in returning from a call.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "common/check/findings.hpp"
#include "common/check/shadow.hpp"

namespace samvm::check {

/// SSM's compilers share no calling convention: a callee may remove its arguments, and either side may restore MP.
/// So a damaged frame is reported only once the program has relied on it.
class SsmChecker final : public Observer {
 public:
  explicit SsmChecker(Machine& machine);

  void on_step(const Step& step) override;
  void on_end() override;

 private:
  using Call = CallStack::Call;

  /// The last store over a call's return address.
  struct Overwrite {
    std::uint32_t call = 0;  ///< Its number.
    std::int32_t place = Tag::none;
  };
  /// A return that left another MP than the call had.
  struct Return {
    std::int32_t place = 0;
    Call call;
  };
  struct Moved {
    Cell cell;
    Tag tag;
  };

  void follow(std::int32_t place, const Instruction& instruction, std::span<const Access> accesses);
  [[nodiscard]] Tag tag_of(std::int32_t place, const Access& read) const;
  [[nodiscard]] Tag tag_of_copy(Cell cell) const;
  void write(std::int32_t place, const Access& access, Tag tag);
  void grow_stack(std::int32_t place, Range cells, bool is_new_frame);
  void leave(std::int32_t place, const Access& pop, Tag tag);
  void check_target(std::int32_t place, const Access& pop, Tag tag, const Call* call);
  void check_use_of_frame(const Step& step);

  Machine* machine_;
  const Processor* processor_;
  const CallStack* calls_;
  Shadow shadow_;
  Findings findings_;
  bool cleared_objects_count_;  ///< As written, that is.
  bool cleared_slots_count_;
  Range stack_;                                   ///< As the last step left it.
  std::int32_t frame_base_;                       ///< Likewise.
  std::map<std::int32_t, Overwrite> overwrites_;  ///< By slot.
  bool has_faulted_ = false;
  std::vector<Moved> moved_;
  std::optional<Return> suspect_;
};

}  // namespace samvm::check
