// The notes that `annote` lines put on cells. They are kept on every run, so that a debugger that has gone back by
// replaying at full speed shows the same ones as if it had stepped there.
#pragma once

#include <span>

#include "assembler/ssm_program.hpp"
#include "processor/state.hpp"

namespace samvm::ssm {

class Notes {
 public:
  /// Has the state's pushes and pops remove notes, if the program makes any.
  explicit Notes(State& state);

  /// The annotations of the instruction at an address.
  [[nodiscard]] std::span<const Annotation> of_instruction(std::int32_t address) const;
  /// Puts an instruction's annotations on their cells, as the registers now stand.
  SAMVM_INLINE void apply(std::span<const Annotation> annotations) {
    for (const Annotation& annotation : annotations) {
      if (annotation.low != annotation.high || annotations.size() > few) {
        apply_widely(annotation);
      } else if (const std::int64_t address = std::int64_t{state_->value_of(annotation.base)} + annotation.low;
                 address >= 0 && address < state_->memory_size) {
        state_->notes[address] = number_of(annotation);
      }
    }
  }
  /// What a cell of memory bears, or null.
  [[nodiscard]] const Annotation* on_cell(std::int32_t address) const;

 private:
  /// One instruction may have any number of annotations, each as wide as memory. Beyond this many of one cell each,
  /// the work is reported, so that the clock is watched.
  static constexpr std::size_t few = 16;

  void apply_widely(const Annotation& annotation);
  [[nodiscard]] detail::Note number_of(const Annotation& annotation) const {
    return static_cast<detail::Note>(&annotation - program_->annotations.data() + 1);
  }

  State* state_;
  const SsmProgram* program_;  ///< Null if another assembler made the program.
  samvm::detail::ZeroedArray<detail::Note> notes_;
};

}  // namespace samvm::ssm
