// Reading from and writing to the video device.
#pragma once

#include "instructions/declaration.hpp"

namespace samvm::sam::instructions {

// clang-format off
inline constexpr Declaration read{"READ", "-- n", "Reads an integer.",
  Effect(Action::uses_device, {}, 1),
  [](Context& m) {
    m.push(m.video().read_int());
  }};

inline constexpr Declaration readf{"READF", "-- f", "Reads a float.",
  Effect(Action::uses_device, {}, 1),
  [](Context& m) {
    m.push(m.video().read_float());
  }};

inline constexpr Declaration readch{"READCH", "-- c", "Reads a line, and pushes its first character.",
  Effect(Action::uses_device, {}, 1),
  [](Context& m) {
    m.push(m.video().read_char());
  }};

inline constexpr Declaration readstr{"READSTR", "-- MA", "Reads a line into a new heap string.",
  Effect(Action::allocates, {}, 1),
  [](Context& m) {
    m.push(m.new_string(m.video().read_string()));
  }};

inline constexpr Declaration write{"WRITE", "n --", "Writes an integer.",
  Effect(Action::uses_device, {Use::integer}, 0),
  [](Context& m) {
    m.video().write_int(m.pop_int());
  }};

inline constexpr Declaration writef{"WRITEF", "f --", "Writes a float.",
  Effect(Action::uses_device, {Use::real}, 0),
  [](Context& m) {
    m.video().write_float(m.pop_float());
  }};

inline constexpr Declaration writech{"WRITECH", "c --", "Writes a character.",
  Effect(Action::uses_device, {Use::integer}, 0),
  [](Context& m) {
    m.video().write_char(m.pop_char());
  }};

inline constexpr Declaration writestr{"WRITESTR", "a --", "Writes the string at a.",
  Effect(Action::uses_device, {Use::address}, 0),
  [](Context& m) {
    m.video().write_string(m.pop_string());
  }};
// clang-format on

}  // namespace samvm::sam::instructions
