// Moves tags as the program pops, loads and stores, and has each such access judged.
#pragma once

#include <vector>

#include "objects.hpp"
#include "pointers.hpp"
#include "returns.hpp"
#include "values.hpp"

namespace samvm::check {

/// All that is known of a run. The functions that nearly every step calls are inline.
class Tracker {
 public:
  explicit Tracker(Machine& machine);

  /// The tag of a cell that is read for a use, with its type checked.
  SAMVM_INLINE Tag take(std::int32_t place, const Access& read, Use use) {
    if (use != Use::any && is_mistyped(read.before, use)) [[unlikely]] {
      report_mistyped(findings, place, read.before, shadow[read.address], use);
    }
    return shadow[read.address];
  }

  /// As take(), for a cell that is used as an address.
  SAMVM_INLINE Tag take_address(std::int32_t place, const Access& pop) {
    const Tag tag = take(place, pop, Use::address);
    if (!tag.is_written()) [[unlikely]] {
      report_unwritten(findings, place, tag, "an address");
    }
    return tag;
  }

  /// The tag of a value that is loaded through an address tagged `base`. A value from the wrong place is taken as
  /// sound, so that one mistake gives one warning.
  SAMVM_INLINE Tag load(std::int32_t place, const Access& access, Tag base) {
    if (!base.is_written() || !objects.check(place, access, base)) [[unlikely]] {
      return plain;
    }
    const Tag tag = shadow[access.address];
    if (tag.kind() < Tag::Kind::tainted || tag.kind() > Tag::Kind::return_address) [[unlikely]] {
      return load_unusual(place, access.address);
    }
    return tag.loaded_by(place);
  }

  /// Stores a value's tag through an address tagged `base`, with the stack ending at `sp`.
  SAMVM_INLINE void store(std::int32_t place, const Access& access, Tag value, Tag base, std::int32_t sp) {
    if (base.is_written()) [[likely]] {
      objects.check(place, access, base);
    }
    if (access.address < sp) {
      if (shadow[access.address].is_linkage()) [[unlikely]] {
        returns.check_store(place, access, value);
      }
    } else if (!objects.in_heap(access.address)) {
      note_store_above_stack(access.address);
    }
    shadow[access.address] = value;
  }

  /// Takes cells into the stack that the machine has not cleared. What an earlier frame left there is no value of this
  /// one's, unless the program is `taking_back` what it has just popped.
  void grow_stack(std::int32_t place, Range cells, bool taking_back);

  Shadow shadow;
  Findings findings;
  Objects objects;
  Pointers pointers;
  Returns returns;

 private:
  [[nodiscard]] Tag load_unusual(std::int32_t place, std::int32_t address) const;
  void note_store_above_stack(std::int32_t address);

  std::vector<bool> stored_above_stack_;  ///< By address. Some compilers fill a frame before they move SP over it.
};

}  // namespace samvm::check
