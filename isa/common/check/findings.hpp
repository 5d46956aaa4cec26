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
};

/// The mistakes that the key `check.ignore` names, one bit each. Throws an Error at a name that is none.
std::uint16_t ignored_mistakes(const Setting& settings);

/// A place is the address of an instruction.
class Findings {
 public:
  /// Gives a machine's own note, or an empty string, on a never-written cell that an instruction made.
  using CellNote = std::string (*)(const Machine& machine, const Instruction& maker);

  explicit Findings(Machine& machine, CellNote cell_note = nullptr);

  /// False if the mistake is ignored, or was reported there before. Ask first: a loop may repeat it millions of times.
  [[nodiscard]] bool wanted(Mistake mistake, std::int32_t place) const {
    const auto index = static_cast<std::size_t>(place);
    return index < settled_.size() && (settled_[index] >> static_cast<unsigned>(mistake) & 1U) == 0;
  }
  /// Warns, if that is wanted.
  void report(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes = {});
  /// As report(), with the calls in progress after the notes.
  void report_in_calls(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes = {});

  /// The CellNote for the instruction at a place.
  [[nodiscard]] std::string note_on_cell_made_by(std::int32_t place) const;
  /// The instruction at a place, as assembly.
  [[nodiscard]] std::string spell(std::int32_t place) const;
  /// A place as `file:line`.
  [[nodiscard]] std::string line(std::int32_t place) const;
  /// The instruction at a place, then "at", then its line.
  [[nodiscard]] std::string cite(std::int32_t place) const { return spell(place) + " at " + line(place); }

 private:
  Machine* machine_;
  CellNote cell_note_;
  std::vector<std::uint16_t> settled_;  ///< For each place, a bit for each mistake that is ignored or was reported.
};

}  // namespace samvm::check
