// Follows a step access by access, going by each one's Use. It serves the instructions whose role fixes no order of
// accesses: those that an instructor added, those that allocate, and any that faults half done.
#pragma once

#include "roles.hpp"
#include "tracker.hpp"

namespace samvm::check {

class Follower {
 public:
  Follower(Machine& machine, Tracker& tracker);

  /// Follows what is left of a completed step.
  void finish(const Step& step, Role role);
  /// Takes in something that the step at `place` has made happen in the heap.
  void on_heap(std::int32_t place, Role role, const HeapEvent& event);
  /// Follows the instruction that faulted, since what it popped may be the reason.
  void on_fault(std::int32_t place, Role role, const Diagnostic& fault);

 private:
  /// What has been read since the last write.
  struct Operands {
    Tag least_number = plain;  ///< The least tag of those that were taken as numbers.
    int others = 0;            ///< How many were only moved. The last is `other`.
    Cell other;
    Tag other_tag;
  };

  /// What is known of the present step.
  struct SoFar {
    std::size_t accesses = 0;
    bool is_done = false;
    Operands operands;
    Tag base = plain;  ///< The tag of the address that loads go through.
    Tag new_object = plain;
    std::int32_t new_address = 0;
  };

  void catch_up(std::int32_t place, Role role);
  void read(std::int32_t place, Role role, const Access& access);
  void read_number(std::int32_t place, Role role, const Access& access, Tag tag);
  [[nodiscard]] Tag tag_for(Role role, Cell written) const;
  void enter_if_like_jsr(const Step& step);

  Machine* machine_;
  Tracker* tracker_;
  bool cleared_objects_count_;  ///< As written, that is.
  bool cleared_slots_count_;
  SoFar so_far_;
};

}  // namespace samvm::check
