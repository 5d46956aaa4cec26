#include "processor/code.hpp"

#include <algorithm>

#include "common/unwinding.hpp"
#include "instructions/control.hpp"
#include "processor/calls.hpp"
#include "processor/fusion.hpp"
#include "processor/state.hpp"

namespace samvm::sam {
namespace {

using detail::Core;
using detail::Slot;

/// A short definition is written out in place. These bounds keep a program that is full of them small, and a chain
/// of handlers short.
constexpr std::size_t most_parts = 16;
constexpr std::size_t most_expanded_slots = 100'000;

/// Hands control back to the processor, which runs this instruction alone.
void leave(const Slot* slot, Cell* /*cells*/, std::int64_t sp, std::int64_t fbr, std::int64_t horizon, Core& core) {
  core.save(slot, sp, fbr, horizon);
}

void checkpoint(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr, std::int64_t horizon, Core& core) {
  if (horizon <= slot->address) {
    return core.save(slot, sp, fbr, horizon);
  }
  SAMVM_TAIL_CALL return slot[1].handler(slot + 1, cells, sp, fbr, horizon, core);
}

/// Stands before an instruction whose cost is not 1, since a chain otherwise counts nothing but steps.
void charge(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr, std::int64_t horizon, Core& core) {
  static_cast<State&>(core).extra_cost += slot->operand;
  SAMVM_TAIL_CALL return slot[1].handler(slot + 1, cells, sp, fbr, horizon, core);
}

template <class Lambda>
detail::Handler handler_of(const Declaration<Lambda>& /*declaration*/) {
  return &detail::Dispatch::chained<Lambda>;
}

template <class Lambda>
bool behaves_as(const Instruction& instruction, const Declaration<Lambda>& declaration) {
  return !instruction.is_definition() &&
         static_cast<const detail::Native&>(*instruction.behaviour).chained == handler_of(declaration);
}

/// True for the instructions whose jumps can go by way of the recording slots below.
bool is_recorded_in_chain(const Instruction& instruction) {
  return behaves_as(instruction, instructions::jsr) || behaves_as(instruction, instructions::jumpind) ||
         behaves_as(instruction, instructions::jump);
}

/// Every return to an address goes by way of one slot, which cannot tell where it came from.
constexpr std::int32_t unknown_site = -1;

/// Ends a slot that a jump went by way of, which has the address that the jump was for.
SAMVM_INLINE void finish_jump(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr, std::int64_t horizon,
                              Core& core) {
  if (horizon <= slot->address) [[unlikely]] {
    return core.save(slot->target, sp, fbr, horizon);
  }
  SAMVM_TAIL_CALL return slot->target->handler(slot->target, cells, sp, fbr, horizon, core);
}

/// JSR jumps here while calls are tracked, so its own handler, fused or not, stays as it is. The operand is its
/// address.
void record_call(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr, std::int64_t horizon, Core& core) {
  static_cast<State&>(core).calls.enter(slot->operand, slot->address, slot->operand + 1, wrap(sp - 1), wrap(fbr));
  SAMVM_TAIL_CALL return finish_jump(slot, cells, sp, fbr, horizon, core);
}

// The next two are apart from their callers, so that the usual paths call nothing and need not save host registers.

SAMVM_NOINLINE void record_unusual_return(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr,
                                          std::int64_t horizon, Core& core) {
  static_cast<State&>(core).calls.leave(unknown_site, slot->address, wrap(sp));
  SAMVM_TAIL_CALL return finish_jump(slot, cells, sp, fbr, horizon, core);
}

SAMVM_NOINLINE void record_unwinding(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr,
                                     std::int64_t horizon, Core& core) {
  auto& state = static_cast<State&>(core);
  if (common::jumps_out_of_function(state.calls, slot->address, wrap(sp))) {
    unwind_calls(state, wrap(sp));
  }
  SAMVM_TAIL_CALL return finish_jump(slot, cells, sp, fbr, horizon, core);
}

/// As record_call(), for JUMPIND.
void record_return(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr, std::int64_t horizon, Core& core) {
  CallStack& calls = static_cast<State&>(core).calls;
  if (calls.innermost().return_address != slot->address || calls.innermost().slot != wrap(sp)) [[unlikely]] {
    return record_unusual_return(slot, cells, sp, fbr, horizon, core);
  }
  calls.leave(unknown_site, slot->address, wrap(sp));
  SAMVM_TAIL_CALL return finish_jump(slot, cells, sp, fbr, horizon, core);
}

/// As record_call(), for a JUMP that may leave functions without returning.
void record_jump(const Slot* slot, Cell* cells, std::int64_t sp, std::int64_t fbr, std::int64_t horizon, Core& core) {
  if (static_cast<State&>(core).calls.innermost().slot >= sp) [[unlikely]] {
    return record_unwinding(slot, cells, sp, fbr, horizon, core);
  }
  SAMVM_TAIL_CALL return finish_jump(slot, cells, sp, fbr, horizon, core);
}

/// For each part of a definition, whether it is given the definition's own operand, as `JUMPC $` is. That shows by
/// expanding it with two operands. Returns nothing if the definition depends on its operand in any other way.
std::optional<std::vector<bool>> parts_given_the_operand(const Definition& definition) {
  const std::vector<Definition::Part> with_zero = definition.expansion({0});
  const std::vector<Definition::Part> with_one = definition.expansion({1});
  if (with_zero.size() != with_one.size()) {
    return std::nullopt;
  }
  std::vector<bool> is_given;
  for (std::size_t index = 0; index < with_zero.size(); ++index) {
    const Definition::Part& first = with_zero[index];
    const Definition::Part& second = with_one[index];
    is_given.push_back(first.operand.bits == 0 && second.operand.bits == 1);
    if (first.instruction != second.instruction || (!is_given.back() && first.operand.bits != second.operand.bits)) {
      return std::nullopt;
    }
  }
  return is_given;
}

/// Stands after the last instruction and has its address, since the fault is that instruction's.
void past_end(const Slot* slot, Cell* /*cells*/, std::int64_t sp, std::int64_t fbr, std::int64_t horizon, Core& core) {
  core.save(slot, sp, fbr, horizon);
  throw ran_past_end();
}

}  // namespace

Fault ran_past_end() {
  return {
      "past-end", "the program ran past its last instruction", {"end it with STOP, and each function with a return"}};
}

Code::Code(const Program& program, const Machine& machine, const std::vector<std::int32_t>& breakpoints,
           bool tracks_calls) {
  const std::size_t length = program.statements.size();
  std::vector<std::size_t> first_slots;
  first_slots.reserve(length);
  slots_.reserve(length + length / checkpoint_interval + 1);
  std::size_t last_checkpoint = 0;
  for (const Statement& statement : program.statements) {
    if (slots_.size() - last_checkpoint >= checkpoint_interval) {
      last_checkpoint = slots_.size();
      slots_.push_back({checkpoint, 0, statement.address});
    }
    const std::size_t first = slots_.size();
    first_slots.push_back(first);
    const bool may_expand = origins_.size() < most_expanded_slots && machine.inner_step_limit() >= most_parts;
    parts_left_ = may_expand ? most_parts : 0;
    if (const std::uint32_t cost = statement.instruction->cost; cost != 1) {
      slots_.push_back({charge, static_cast<std::int32_t>(cost) - 1, statement.address});
    }
    const Instruction& instruction = *statement.instruction;
    const Operand operand = operand_of(statement, program);
    if (tracks_calls) {
      tracked_.push_back(affects_calls(program, statement));
    }
    const bool is_tracked_alone = is_tracked(statement.address) && !is_recorded_in_chain(instruction);
    if (is_tracked_alone || std::ranges::binary_search(breakpoints, statement.address) ||
        !add(instruction, {operand}, statement.address, {})) {
      remove_slots_from(first);
      slots_.push_back({leave, 0, statement.address});
    }
  }
  slots_.push_back({past_end, 0, static_cast<std::int32_t>(length) - 1});
  if (tracks_calls) {
    // Slots are about to be pointed to, so room is made now: for a return to each address, and a jump to each label.
    slots_.reserve(slots_.size() + length + labels_.size());
  }

  for (const std::size_t first : first_slots) {
    entries_.push_back(&slots_[first]);
  }
  link_labels();
  if (machine.settings()["sam.fuse"].boolean()) {
    fuse(slots_);
  }
  if (tracks_calls) {
    add_recording_slots(program);
  }
}

/// Adds an instruction's slots. They all have its address, so a definition counts as one step, and a jump out ends
/// it. Returns false if it must run alone.
bool Code::add(const Instruction& instruction, const Argument& argument, std::int32_t address,
               const std::vector<std::string>& notes) {
  if (instruction.is_definition()) {
    return add_parts(static_cast<const Definition&>(*instruction.behaviour), argument, address, notes);
  }
  const Operand& operand = argument.operand;
  Slot slot{static_cast<const detail::Native&>(*instruction.behaviour).chained, operand.bits, address};
  const OperandKind kind = instruction.operands.empty() ? OperandKind::integer : instruction.operands.front();
  if (argument.local_label) {
    // Any other instruction might look at the label's address, and a local label has none.
    if (slot.handler != handler_of(instructions::jump) && slot.handler != handler_of(instructions::jumpc)) {
      return false;
    }
    slot.operand = static_cast<std::int32_t>(*argument.local_label);
    local_jumps_.push_back(slots_.size());
  } else if (kind == OperandKind::string) {
    slot.operand = static_cast<std::int32_t>(strings_.size());
    strings_.push_back(operand.text);
  } else if (kind == OperandKind::label) {
    labels_.push_back(slots_.size());
  }
  if (!notes.empty()) {
    origins_.push_back({slots_.size(), notes});
  }
  slots_.push_back(slot);
  return true;
}

bool Code::add_parts(const Definition& definition, const Argument& argument, std::int32_t address,
                     const std::vector<std::string>& notes) {
  const std::vector<Definition::Part> parts = definition.expansion(argument.operand);
  if (parts.empty() || parts.size() > parts_left_) {
    return false;
  }
  std::optional<std::vector<bool>> takes_local_label = std::vector<bool>(parts.size());
  if (argument.local_label) {
    takes_local_label = parts_given_the_operand(definition);
  }
  if (!takes_local_label) {
    return false;
  }
  parts_left_ -= parts.size();
  const std::size_t first_place = places_.size();
  places_.resize(first_place + parts.size() + 1);
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const Definition::Part& part = parts[index];
    places_[first_place + index] = slots_.size();
    std::vector<std::string> inner_notes{part.note};
    inner_notes.insert(inner_notes.end(), notes.begin(), notes.end());
    Argument inner{part.operand};
    if (part.target) {
      inner = {{}, first_place + *part.target};
    } else if ((*takes_local_label)[index]) {
      inner = argument;
    }
    const bool goes_onward = !part.target || (*part.target > index && *part.target <= parts.size());
    if (!goes_onward || !add(*part.instruction, inner, address, inner_notes)) {
      return false;
    }
  }
  places_[first_place + parts.size()] = slots_.size();
  return true;
}

void Code::remove_slots_from(std::size_t first) {
  slots_.resize(first);
  origins_.erase(std::ranges::lower_bound(origins_, first, {}, &Origin::slot), origins_.end());
  labels_.erase(std::ranges::lower_bound(labels_, first), labels_.end());
  local_jumps_.erase(std::ranges::lower_bound(local_jumps_, first), local_jumps_.end());
}

void Code::link_labels() {
  for (const std::size_t index : labels_) {
    const auto target = static_cast<std::size_t>(slots_[index].operand);
    slots_[index].target = target < entries_.size() ? entries_[target] : nullptr;
  }
  for (const std::size_t index : local_jumps_) {
    Slot& slot = slots_[index];
    slot.target = &slots_[places_[static_cast<std::size_t>(slot.operand)]];
    // A jump to the next address leaves the count of steps as straight code would.
    slot.operand = slot.address + 1;
  }
}

void Code::add_recording_slots(const Program& program) {
  for (const Slot* entry : entries_) {
    returns_.push_back(&slots_.emplace_back(Slot{record_return, 0, entry->address, entry}));
  }
  for (const std::size_t index : labels_) {
    Slot& slot = slots_[index];
    const Instruction& instruction = *program.statements[static_cast<std::size_t>(slot.address)].instruction;
    if (slot.target != nullptr && is_tracked(slot.address)) {
      const detail::Handler record = instruction.flow == Flow::calls ? record_call : record_jump;
      slot.target = &slots_.emplace_back(Slot{record, slot.address, slot.operand, slot.target});
    }
  }
}

bool Code::is_chained(std::int32_t address) const {
  return entries_[static_cast<std::size_t>(address)]->handler != leave;
}

std::vector<std::string> Code::notes_for(const Slot* slot) const {
  const auto index = static_cast<std::size_t>(slot - slots_.data());
  const auto found = std::ranges::lower_bound(origins_, index, {}, &Origin::slot);
  return found != origins_.end() && found->slot == index ? found->notes : std::vector<std::string>();
}

}  // namespace samvm::sam
