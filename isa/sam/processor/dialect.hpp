// How SaM 2.2 and 2.6 differ, apart from their sets of instructions (instructions/sets.cpp).
#pragma once

#include "samvm/cell.hpp"

namespace samvm::sam {

struct Dialect {
  Cell fresh_memory;
  /// An object starts with its size and is cleared, and a string is such an object. Otherwise an object is bare and
  /// holds whatever was there, and a string ends with CH 0.
  bool sized_objects = false;
  bool frames_in_heap = false;
  bool has_heap_pointer = false;
};

inline constexpr Dialect version_2_2{
    .fresh_memory = Cell::integer(0), .sized_objects = true, .frames_in_heap = true, .has_heap_pointer = true};

inline constexpr Dialect version_2_6{
    .fresh_memory = Cell::address(0), .sized_objects = false, .frames_in_heap = false, .has_heap_pointer = false};

}  // namespace samvm::sam
