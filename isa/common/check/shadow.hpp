// What the checker knows of each cell beyond its value. A tag goes wherever the program moves the value.
#pragma once

#include <algorithm>
#include <cstdint>

#include "samvm/detail/zeroed_array.hpp"
#include "samvm/heap.hpp"

namespace samvm::check {

/// A kind and two numbers, in one word, and where the value came from. A value worked out from two others gets the
/// lesser of their tags.
class Tag {
 public:
  enum class Kind : std::uint8_t {
    untouched,       ///< Nothing has happened to the cell.
    unwritten,       ///< Never written, or a copy of that. `first` made the cell, and `second` loaded it.
    tainted,         ///< Worked out from an unwritten value, whose numbers it keeps.
    derived,         ///< A number worked out from pointers. Adding it to a pointer may lead to any object.
    pointer,         ///< Came from the object whose index and generation are `first` and `second`.
    added,           ///< Made by an added instruction, which may give it any type.
    plain,           ///< Any other value.
    return_address,  ///< Pushed by the call whose depth and number are `first` and `second`.
    pushed_frame,    ///< A copy of the frame base, pushed into the cell `first`. It may prove to be a saved one.
    saved_frame,     ///< A frame base that was saved in the cell `first`.
  };

  /// Every address in memory or in a program is below this.
  static constexpr std::int32_t none = (1 << 28) - 1;

  constexpr Tag() = default;
  constexpr explicit Tag(Kind kind, std::int32_t first = 0, std::int32_t second = 0)
      : bits_(static_cast<std::uint64_t>(kind) << 56U | static_cast<std::uint64_t>(first) << 28U |
              static_cast<std::uint64_t>(second)) {}

  [[nodiscard]] constexpr Kind kind() const { return static_cast<Kind>(bits_ >> 56U); }
  [[nodiscard]] constexpr std::int32_t first() const { return static_cast<std::int32_t>(bits_ >> 28U & none); }
  [[nodiscard]] constexpr std::int32_t second() const { return static_cast<std::int32_t>(bits_ & none); }
  /// The instruction that pushed or worked out the value, and the one that last loaded it. Each may be `none`. They
  /// play no part in comparing tags.
  [[nodiscard]] constexpr std::int32_t maker() const { return maker_ == 0 ? none : maker_ - 1; }
  [[nodiscard]] constexpr std::int32_t loader() const { return loader_ == 0 ? none : loader_ - 1; }
  [[nodiscard]] constexpr Tag made_by(std::int32_t place) const {
    Tag tag = *this;
    tag.maker_ = place + 1;
    tag.loader_ = 0;
    return tag;
  }
  [[nodiscard]] constexpr Tag loaded_by(std::int32_t place) const {
    Tag tag = *this;
    tag.loader_ = place + 1;
    return tag;
  }
  /// True if the value owes nothing to a never-written cell.
  [[nodiscard]] constexpr bool is_written() const { return kind() > Kind::tainted; }
  /// True for a return address or a copy of the frame base.
  [[nodiscard]] constexpr bool is_linkage() const { return kind() > Kind::plain; }

  friend constexpr bool operator==(Tag a, Tag b) { return a.bits_ == b.bits_; }
  friend constexpr bool operator<(Tag a, Tag b) { return a.bits_ < b.bits_; }

 private:
  std::uint64_t bits_ = 0;
  // One more than the places, so that memory that is all zeros holds untouched tags.
  std::int32_t maker_ = 0;
  std::int32_t loader_ = 0;
};

inline constexpr Tag plain(Tag::Kind::plain);

/// The tag of a value that is worked out from one that is not Tag::is_written().
constexpr Tag tainted_by(Tag tag) {
  const bool has_places = tag.kind() != Tag::Kind::untouched;
  return Tag(Tag::Kind::tainted, has_places ? tag.first() : Tag::none, has_places ? tag.second() : Tag::none);
}

/// A tag for each cell of memory.
class Shadow {
 public:
  explicit Shadow(std::int32_t cells) : tags_(cells) {}

  Tag& operator[](std::int32_t address) const { return tags_.data()[address]; }

  /// Makes cells untouched, without writing to any page that was untouched already.
  void forget(Range range) const {
    std::replace_if(
        tags_.data() + range.begin, tags_.data() + range.end, [](Tag tag) { return tag != Tag(); }, Tag());
  }

  /// Makes a cell that held a return address or a saved frame base an ordinary one.
  void unlink(std::int32_t address) const {
    if ((*this)[address].is_linkage()) {
      (*this)[address] = plain;
    }
  }

 private:
  detail::ZeroedArray<Tag> tags_;
};

}  // namespace samvm::check
