// The kinds of mistake, and the giving of one warning for each kind at each place.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "samvm/machine.hpp"

namespace samvm::check {

enum class Mistake : std::uint8_t {
  outside_object,
  use_after_free,
  leak,
  never_written,
  wrong_type,
  bad_target,
  bad_return,
  frame_overwritten,
  stack_at_stop,
  // A suite's `warnings` counts only the kinds above, which are those that it has always counted.
  not_a_pointer,
  pointer_as_number,
  unterminated_string,
  stack_height,
  bad_offset,
  unpaired_link,
  falls_through,
  call_mismatch,
  wrong_jump,
};

/// The mistakes that the key `check.ignore` names, one bit each. Throws an Error at a name that is none.
std::uint32_t ignored_mistakes(const Setting& settings);

/// A place is the address of an instruction.
class Findings {
 public:
  /// Gives a machine's own note, or an empty string, on a never-written cell that one statement made and another read.
  using CellNote = std::string (*)(const Machine& machine, const Findings& findings, const Statement& maker,
                                   const Statement* reader);

  explicit Findings(Machine& machine, CellNote cell_note = nullptr);

  /// False if the mistake is ignored, or was reported there before. Ask first: a loop may repeat it millions of times.
  [[nodiscard]] bool wanted(Mistake mistake, std::int32_t place) const {
    const auto index = static_cast<std::size_t>(place);
    return index < settled_.size() && (settled_[index] >> static_cast<unsigned>(mistake) & 1U) == 0;
  }
  /// Warns, if that is wanted.
  void report(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes = {});
  /// As report(), for a habit that is usually harmless. Each kind gets one note, however many places have it.
  void note(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes = {});
  [[nodiscard]] bool has_noted(Mistake mistake) const { return (noted_ >> static_cast<unsigned>(mistake) & 1U) != 0; }
  /// True once report() has warned.
  [[nodiscard]] bool has_warned() const { return has_warned_; }
  /// As report(), with the calls in progress after the notes.
  void report_in_calls(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes = {});

  /// The CellNote for the instructions at these places.
  [[nodiscard]] std::string note_on_cell(std::int32_t made_at, std::int32_t read_at) const;
  /// The name of the function, or the label, that starts at a place.
  [[nodiscard]] std::string function_name(std::int32_t place) const;
  /// The instruction at a place, as assembly, and the name of its variable if the program gives one.
  [[nodiscard]] std::string spell(std::int32_t place) const;
  /// A place as `file:line`.
  [[nodiscard]] std::string line(std::int32_t place) const;
  /// The instruction at a place, then "at", then its line.
  [[nodiscard]] std::string cite(std::int32_t place) const { return spell(place) + " at " + line(place); }

 private:
  void add(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes, bool is_note);

  Machine* machine_;
  std::uint32_t noted_ = 0;  ///< A bit for each mistake.
  bool has_warned_ = false;
  CellNote cell_note_;
  std::vector<std::uint32_t> settled_;  ///< For each place, a bit for each mistake that is ignored or was reported.
};

}  // namespace samvm::check
