// Numbers that are used as pointers, pointers that are used as numbers, and strings with no end. Each finding names the
// instruction that made the value, since the mistake is more often there than where the value is used.
#pragma once

#include "objects.hpp"

namespace samvm::check {

class Pointers {
 public:
  Pointers(Machine& machine, const Shadow& shadow, const Objects& objects, Findings& findings);

  /// Checks an address that is no MA cell. `stored` is the pop of the value, if this is a store.
  SAMVM_COLD void check_address(std::int32_t place, const Access& pop, const Access* stored);
  /// Checks a step that computes with a pointer tagged `pointer`, and returns the tag of its result.
  Tag compute(const Step& step, Tag pointer);
  /// Reports that a pointer is used as `what`, such as "a size".
  SAMVM_COLD void report_number(std::int32_t place, const Access& pop, const std::string& what);
  /// Checks what the program's result points to.
  void check_result(std::int32_t place);

  /// True if the program has an instruction that frees.
  [[nodiscard]] bool can_free() const { return can_free_; }

 private:
  [[nodiscard]] bool is_computed(Tag pointer) const;
  [[nodiscard]] std::vector<std::string> history_of(Tag tag) const;
  void check_string(std::int32_t place, Tag pointer, std::int32_t address);

  Machine* machine_;
  const Shadow* shadow_;
  const Objects* objects_;
  Findings* findings_;
  bool can_free_ = false;
  /// The program's own custom is to write addresses as integers, so an integer there is no mistake.
  bool has_integer_addresses_ = false;
};

}  // namespace samvm::check
