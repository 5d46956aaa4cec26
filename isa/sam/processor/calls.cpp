#include "processor/calls.hpp"

#include <algorithm>

#include "common/unwinding.hpp"
#include "processor/code.hpp"

namespace samvm::sam {
namespace {

/// An added call may push a few more cells after its return address, such as a saved FBR or a static link.
constexpr std::int32_t most_cells_over_return_address = 8;

/// The call that a cell is the return address of, or null.
const Statement* call_before(const Program& program, Cell return_address) {
  if (return_address.type() != Type::program_address || return_address.as_int() <= 0) {
    return nullptr;
  }
  const Statement* call = program.statement_at(return_address.as_int() - 1);
  return call != nullptr && call->instruction->flow == Flow::calls ? call : nullptr;
}

/// Where a call went: to its label, or else, as a guess, to the last label before the place that the callee has
/// reached.
std::int32_t guess_entry(const Program& program, const Statement& call, std::int32_t reached) {
  if (call.instruction->operands == std::vector{OperandKind::label}) {
    return call.operand;
  }
  const Symbol* label = program.symbol_before(reached);
  return label != nullptr ? label->address : reached;
}

void record_added_call(State& state, std::int32_t site, std::int32_t target) {
  const auto sp = static_cast<std::int32_t>(state.sp);
  const auto fbr = static_cast<std::int32_t>(state.fbr);
  const std::int32_t lowest = std::max(state.calls.innermost().slot + 1, sp - 1 - most_cells_over_return_address);
  for (std::int32_t slot = sp - 1; slot >= lowest; --slot) {
    if (state.memory->cells()[slot] == Cell::code(site + 1)) {
      return state.calls.enter(site, target, site + 1, slot, fbr);
    }
  }
  state.calls.enter_without_slot(site, target, site + 1, fbr, state.memory_size);
}

bool may_affect_calls(const Instruction& instruction, const Operand& operand) {
  if (instruction.flow == Flow::calls || instruction.flow == Flow::returns) {
    return true;
  }
  if (instruction.is_definition()) {
    const auto parts = static_cast<const Definition&>(*instruction.behaviour).expansion(operand);
    // Definitions inside definitions are not opened, since there can be any number of parts in all.
    return parts.empty() || std::ranges::any_of(parts, [](const Definition::Part& part) {
             return part.instruction->is_definition() || may_affect_calls(*part.instruction, part.operand);
           });
  }
  const bool is_computed_jump = instruction.flow == Flow::jumps && instruction.operands.empty();
  return is_computed_jump || !instruction.effect ||
         instruction.effect->action == StackEffect::Action::sets_stack_pointer;
}

}  // namespace

bool affects_calls(const Program& program, const Statement& statement) {
  return may_affect_calls(*statement.instruction, operand_of(statement, program)) ||
         CallStack::jumps_after_dropping_cells(program, statement);
}

void unwind_calls(State& state, std::int32_t sp) {
  // A function may move its return address down over its arguments and cut the stack back to it. It has yet to return.
  if (sp == 0 || state.memory->cells()[sp - 1] != Cell::code(state.calls.innermost().return_address)) {
    state.calls.unwind(sp);
  }
}

void record_unusual_calls(State& state, Flow flow, std::int32_t site, std::int32_t target) {
  if (flow == Flow::calls && target != detail::no_jump) {
    return record_added_call(state, site, target);
  }
  const auto sp = static_cast<std::int32_t>(state.sp);
  const std::optional<StackEffect>& effect =
      state.machine->program().statements[static_cast<std::size_t>(site)].instruction->effect;
  // Cutting the stack back ends no call by itself, since it may be the mistake that a stack trace is wanted for.
  // An added instruction that both cuts it and jumps is taken at its word.
  if (target != detail::no_jump && (!effect || common::jumps_out_of_function(state.calls, target, sp))) {
    unwind_calls(state, sp);
  }
}

void guess_calls(const State& state, const Program& program, std::int32_t position, CallStack& calls) {
  const Cell* cells = state.memory->cells();
  std::vector<CallStack::Call> found;
  for (auto slot = static_cast<std::int32_t>(state.sp); slot-- > 0;) {
    if (const Statement* call = call_before(program, cells[slot])) {
      found.push_back({call->address, guess_entry(program, *call, position), call->address + 1, slot});
      position = call->address;
    }
  }
  for (auto call = found.rbegin(); call != found.rend(); ++call) {
    calls.enter(call->site, call->entry, call->return_address, call->slot, static_cast<std::int32_t>(state.fbr));
  }
}

std::vector<Frame> frames_of(const State& state, const Program& program, std::int32_t position,
                             const CallStack& calls) {
  std::vector<Frame> frames = calls.frames(program, position, {0, static_cast<std::int32_t>(state.sp)});
  std::size_t index = calls.depth();
  for (const CallStack::Call& call : calls.in_progress()) {
    Frame& frame = frames[--index];
    const std::int32_t under = call.slot - 1;
    if (under >= 0 && (call.frame_base == under || state.memory->cells()[under].type() == Type::memory_address)) {
      frame.begin = std::min(frame.begin, under);
    }
  }
  return frames;
}

}  // namespace samvm::sam
