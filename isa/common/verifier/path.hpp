// What the verifier knows at one point of one path through a function.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "common/check/findings.hpp"
#include "common/verifier/operations.hpp"

namespace samvm::check {

/// A cell of the stack. Its value is not known, but where it came from is.
struct Slot {
  enum class Kind : std::uint8_t {
    value,
    constant,
    blank,     ///< A 0, which compilers push for a result or a variable.
    reserved,  ///< It was added without a push.
    callers,   ///< It was there before the function was called.
    return_address,
    saved_frame,
    frame_copy,  ///< The frame base, pushed by hand.
  };
  /// What it was to the last call that it took part in.
  enum class Part : std::uint8_t {
    none,
    argument,
    result,
    unfilled,  ///< It looks meant for the result, which the callee stores elsewhere.
  };

  Kind kind = Kind::value;
  Part part = Part::none;
  Index pusher = nowhere;
  Index call = nowhere;
  std::optional<int> saved_base = {};  ///< For a saved frame base: its position.
  bool was_reached = false;            ///< It has been loaded or stored by its offset.

  [[nodiscard]] bool is_linkage() const { return kind == Kind::return_address || kind == Kind::saved_frame; }
  [[nodiscard]] bool is_blank() const {
    return (kind == Kind::blank || kind == Kind::reserved) && part != Part::result;
  }
};

/// Something odd that a path has passed. It is reported only as the cause of a stack that proves to be wrong.
struct Suspect {
  enum class Why : std::uint8_t {
    nothing,
    pops_variable,       ///< `at` uses up a cell that is reached by its offset.
    unlike_other_calls,  ///< The call `at` drops `count` cells, and the call `other` another number.
    leaves_arguments,    ///< The call `at` drops `count` cells, which is too few.
    pops_too_many,       ///< The call `at` drops `count` cells.
    pushes_too_many,     ///< The cells for the call `at` start at `other`, and are too many.
    pushes_too_few,      ///< Likewise.
  };

  Why why = Why::nothing;
  Index at = nowhere;
  Index other = nowhere;
  int count = 0;
  Index middle = nowhere;  ///< The pusher of an argument, for a call whose arguments take many lines.

  /// A call that does not fit its callee is surer than the rest, and of two such the earlier is the cause.
  void consider(const Suspect& next) {
    const auto rank = [](Why each) { return std::min(each, Why::leaves_arguments); };
    if (rank(next.why) > rank(why)) {
      *this = next;
    }
  }
};

struct Path {
  std::vector<Slot> stack;  ///< A cell's index in this is its position.
  std::optional<int> base;  ///< The position that the frame base points at, if it is known.
  Index from = nowhere;     ///< The operation that ran last.
  Index last_drop = nowhere;
  Index unused_label = nowhere;  ///< The last such label that it ran into.
  Suspect too_many = {};
  Suspect too_few = {};

  [[nodiscard]] int height() const { return static_cast<int>(stack.size()); }
  [[nodiscard]] Slot& at(int position) { return stack[static_cast<std::size_t>(position)]; }
  [[nodiscard]] const Slot& at(int position) const { return stack[static_cast<std::size_t>(position)]; }
};

/// A mistake, as the verifier reports it.
struct Flaw {
  Mistake mistake;
  Index at;
  std::string message;
  std::vector<std::string> notes = {};
  bool is_note = false;
};

}  // namespace samvm::check
