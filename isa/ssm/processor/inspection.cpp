// What SSM's state means: its registers, frames, cells and result.
#include <algorithm>

#include "processor/processor.hpp"
#include "registers.hpp"
#include "support/text.hpp"

namespace samvm::ssm {

std::vector<Register> SsmProcessor::registers() const {
  using Role = Register::Role;
  constexpr std::array<Role, register_names.size()> roles = {Role::program_address, Role::stack_pointer,
                                                             Role::frame_base, Role::memory_address};
  std::vector<Register> registers;
  registers.reserve(roles.size());
  for (std::int32_t number = PC; number <= R7; ++number) {
    registers.push_back({register_names.at(number), state_.value_of(number), roles.at(number)});
  }
  // A halt is a step like any other, and leaves PC after it. A fault leaves PC on its instruction.
  if (!progress_.halted) {
    registers[PC].value = progress_.position;
  }
  return registers;
}

std::int32_t SsmProcessor::frame_base() const { return state_.registers[MP]; }

Range SsmProcessor::stack() const {
  const std::int64_t size = state_.memory_size;
  const std::int64_t begin = std::min<std::int64_t>(state_.stack_base, size);
  const std::int64_t end = std::clamp(std::int64_t{state_.sp} + 1, begin, size);
  return {static_cast<std::int32_t>(begin), static_cast<std::int32_t>(end)};
}

std::vector<Frame> SsmProcessor::frames() const { return calls_.frames(*program_, progress_.position, stack()); }

/// What the machine knows of a cell that the program has not annotated.
std::string SsmProcessor::own_note(std::int32_t address) const {
  if (state_.in_code(address)) {
    return is_written_instruction(address) && state_.decode(address) != nullptr ? state_.spell(address) : "";
  }
  if (address > state_.sp) {
    return "";
  }
  if (const Call* call = calls_.at_slot(address)) {
    return call->return_address == state_.word(address) ? "return address" : "return address, overwritten";
  }
  // The cell after a return address holds the caller's MP if the function has made a frame there. Then MP points to
  // it, or else the like cell of the next call inwards does.
  const Call* call = calls_.at_slot(address - 1);
  if (call == nullptr) {
    return "";
  }
  const bool is_innermost = call == &calls_.innermost();
  const bool saved_inwards =
      !is_innermost && state_.in_memory(call[1].slot + 1) && state_.word(call[1].slot + 1) == address;
  return address == frame_base() || saved_inwards ? "saved MP" : "";
}

std::vector<CellView> SsmProcessor::view(const Cell* cells, Range range) const {
  std::vector<CellView> views = Processor::view(cells, range);
  for (std::int32_t address = range.begin; CellView & cell : views) {
    if (const Annotation* annotation = notes_.on_cell(address)) {
      cell.note = annotation->text;
      cell.colour = support::ascii_lower(annotation->colour);
    } else {
      cell.note = own_note(address);
    }
    ++address;
  }
  return views;
}

/// SSM's programs print their answers, so there is no result line. For a test's sake the result is the top of the
/// stack, or RR where a program has left the stack empty.
Result SsmProcessor::result() const {
  const Range cells = stack();
  const std::int32_t value = cells.size() > 0 ? state_.word(cells.end - 1) : state_.registers[RR];
  return {CellView{std::string(type_name(Type::integer)), value, std::to_string(value)}};
}

}  // namespace samvm::ssm
