#include "processor/notes.hpp"

#include <algorithm>

namespace samvm::ssm {

using detail::Note;

Notes::Notes(State& state) : state_(&state), program_(dynamic_cast<const SsmProgram*>(&state.machine->program())) {
  if (program_ == nullptr || program_->annotations.empty()) {
    return;
  }
  notes_ = samvm::detail::ZeroedArray<Note>(state.memory->size());
  state.notes = notes_.data();
}

std::span<const Annotation> Notes::of_instruction(std::int32_t address) const {
  return notes_.data() != nullptr ? program_->annotations_at(address) : std::span<const Annotation>();
}

void Notes::apply_widely(const Annotation& annotation) {
  const std::int64_t base = state_->value_of(annotation.base);
  const std::int64_t begin = std::max<std::int64_t>(base + annotation.low, 0);
  const std::int64_t end = std::min<std::int64_t>(base + annotation.high + 1, state_->memory_size);
  for (std::int64_t address = begin; address < end; ++address) {
    state_->notes[address] = number_of(annotation);
  }
  state_->machine->spend(1 + static_cast<std::uint64_t>(std::max<std::int64_t>(end - begin, 0)));
}

const Annotation* Notes::on_cell(std::int32_t address) const {
  const Note note = notes_.data() != nullptr ? notes_[address] : Note::none;
  return note == Note::none ? nullptr : &program_->annotations[static_cast<std::size_t>(note) - 1];
}

}  // namespace samvm::ssm
