// The heap's objects: where each is, which lines allocated and freed it, and the accesses that miss it.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <set>
#include <vector>

#include "common/check/findings.hpp"
#include "common/check/shadow.hpp"

namespace samvm::check {

/// A pointer's tag names the object that it came from. So an overrun is found even if it lands in the next object,
/// and a stale pointer even if its cells have been allocated again. Any other address need only be in a live object.
class Objects {
 public:
  Objects(Machine& machine, const Shadow& shadow, Findings& findings);

  /// Checks a load or store at an address that was worked out from the value whose tag is `base`.
  /// Returns false if it is a mistake.
  SAMVM_INLINE bool check(std::int32_t place, const Access& access, Tag base) {
    if (base.kind() != Tag::Kind::pointer) {
      return !heap_.contains(access.address) || latest_.contains(access.address) || check_address(place, access, base);
    }
    const Object& object = objects_[static_cast<std::size_t>(base.first())];
    return (object.pointer == base && object.range.contains(access.address)) || check_pointer(place, access, base);
  }
  [[nodiscard]] bool in_heap(std::int32_t address) const { return heap_.contains(address); }
  /// The place that allocated the live object around an address, or Tag::none.
  [[nodiscard]] std::int32_t allocator_of(std::int32_t address) const;

  /// The cells of the object that a pointer came from. None if that is no longer known.
  [[nodiscard]] Range range_of(Tag pointer) const;

  /// Records a new object, and returns the tag for pointers to it.
  Tag allocate(std::int32_t place, Range range);
  /// Records that the object at an address was freed.
  void free(std::int32_t place, std::int32_t address);
  /// Reports a FREE of a pointer whose object was freed before.
  void check_free(std::int32_t place, Tag pointer);
  /// Notes a move, to be made when the collection is over.
  void move(std::int32_t from, std::int32_t to) { moves_.emplace_back(from, to); }
  /// Makes the moves, and drops the objects that the heap no longer has.
  void finish_collection();
  /// Reports the objects that are still live, if the program should have freed them. A program that
  /// cannot free gets one note.
  void report_leaks(bool can_free);

 private:
  struct Object {
    Range range;
    Tag pointer;  ///< The tag of pointers to it, while it is live.
    std::int32_t generation = 0;
    std::int32_t allocated_at = Tag::none;
    std::int32_t freed_at = Tag::none;
  };
  using Live = std::map<std::int32_t, std::int32_t>;

  [[nodiscard]] Object& object(std::int32_t index) { return objects_[static_cast<std::size_t>(index)]; }
  [[nodiscard]] const Object* around(std::int32_t address) const;
  [[nodiscard]] const Object* named_by(Tag pointer) const;
  bool check_address(std::int32_t place, const Access& access, Tag base);
  [[nodiscard]] bool is_fixed_address(std::int32_t place, Tag base) const;
  [[nodiscard]] std::set<std::int32_t> objects_of_result() const;
  SAMVM_COLD bool check_pointer(std::int32_t place, const Access& access, Tag base);
  SAMVM_COLD void report_miss(std::int32_t place, const Access& access, const Object* object);
  [[nodiscard]] const Object* likely_object(std::int32_t address) const;
  [[nodiscard]] std::vector<std::string> history_of(const Object& object) const;
  Live::iterator retire(Live::iterator live, std::int32_t freed_at);

  Machine* machine_;
  const Shadow* shadow_;
  Findings* findings_;
  Range heap_;
  Range latest_;  ///< A live object that was lately made or used, which saves looking the next address up.
  std::vector<Object> objects_;
  Live live_;                         ///< The index of each live object, by its address.
  std::deque<std::int32_t> retired_;  ///< The indexes of the others, oldest first, to be used again.
  std::vector<std::pair<std::int32_t, std::int32_t>> moves_;
};

}  // namespace samvm::check
