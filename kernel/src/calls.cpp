#include "samvm/calls.hpp"

#include <algorithm>

#include "samvm/machine.hpp"
#include "support/format.hpp"
#include "support/program_lines.hpp"

namespace samvm {
namespace {

constexpr std::size_t first_room_for_calls = 16;

/// Between cutting the stack back and jumping, a program may restore its frame base and push an exception.
constexpr std::ptrdiff_t most_statements_before_jump = 4;

bool may_drop_cells(const Instruction& instruction) {
  using Action = StackEffect::Action;
  if (!instruction.effect) {
    return true;
  }
  const Action action = instruction.effect->action;
  return action == Action::moves_stack_pointer || action == Action::sets_stack_pointer ||
         action == Action::sets_registers || action == Action::restores_frame_base;
}

}  // namespace

std::string CallStack::function_name(const Program& program, std::int32_t entry) {
  if (const DebugInfo::Function* function = program.debug.function_at(entry);
      function != nullptr && function->address == entry) {
    return function->name;
  }
  const Symbol* label = program.symbol_before(entry);
  if (label != nullptr && label->address == entry) {
    return label->name;
  }
  return fmt::format("the function at {}", entry);
}

CallStack::CallStack()
    : room_(first_room_for_calls), innermost_(room_.data()), before_return_(innermost_), last_(&room_.back()) {
  innermost_->slot = -1;
}

void CallStack::grow() {
  const std::size_t calls = depth();
  room_.resize(room_.size() * 2);
  innermost_ = &room_[calls];
  before_return_ = innermost_;
  last_ = &room_.back();
}

const CallStack::Call* CallStack::at_slot(std::int32_t slot) const {
  const std::span<const Call> calls = in_progress();
  const auto found = std::ranges::lower_bound(calls, slot, {}, &Call::slot);
  return found != calls.end() && found->slot == slot ? &*found : nullptr;
}

std::vector<Frame> CallStack::frames(const Program& program, std::int32_t position, Range stack) const {
  std::vector<Frame> frames;
  frames.reserve(depth() + 1);
  for (const Call* call = innermost_; call != room_.data(); --call) {
    frames.push_back({function_name(program, call->entry), position, std::clamp(call->slot, stack.begin, stack.end)});
    position = call->site;
  }
  frames.push_back({"(start)", position, stack.begin});
  return frames;
}

void CallStack::enter_without_slot(std::int32_t site, std::int32_t entry, std::int32_t return_address,
                                   std::int32_t frame_base, std::size_t most_calls) {
  const std::int32_t slot = innermost_->slot;
  if (depth() > 0 && depth() >= most_calls) {
    --innermost_;
  }
  add(site, entry, return_address, slot, frame_base);
}

void CallStack::leave_if_returning_to(std::int32_t target) {
  if (depth() > 0 && innermost_->return_address == target) {
    --innermost_;
  }
}

void CallStack::leave_unusually(std::int32_t site, std::int32_t target, std::int32_t stack_end) {
  if (depth() == 0) {
    return;
  }
  const Call& expected = *innermost_;
  const auto returns_there = [&](const Call& call) { return call.return_address == target; };
  if (expected.slot < stack_end) {
    // A function may return from above where it was called, with its results on the stack.
    leave_if_returning_to(target);
  } else {
    unwind(stack_end);
  }
  if (!first_stray_return_ && std::ranges::none_of(before_return().subspan(depth()), returns_there)) {
    first_stray_return_ = {site, target, stack_end, expected};
  }
}

bool CallStack::jumps_after_dropping_cells(const Program& program, const Statement& statement) {
  const Instruction& jump = *statement.instruction;
  if (jump.flow != Flow::jumps || !jump.effect || jump.effect->pops > 0) {
    return false;
  }
  const std::ptrdiff_t reach = std::min(most_statements_before_jump, &statement - program.statements.data());
  for (std::ptrdiff_t back = 1; back <= reach && (&statement - back)->instruction->flow == Flow::onward; ++back) {
    if (may_drop_cells(*(&statement - back)->instruction)) {
      return true;
    }
  }
  return false;
}

void CallStack::follow(const Step& step, const Machine& machine) {
  const Processor& processor = machine.processor();
  const std::int32_t position = processor.progress().position;
  const Flow flow = step.instruction.flow;
  // Some machines can return by writing to a register, which declares no flow.
  if (flow == Flow::onward && position != innermost_->return_address) {
    return;
  }
  const std::int32_t stack_end = processor.stack().end;
  if (flow == Flow::returns) {
    return leave(step.address, position, stack_end);
  }
  if (flow != Flow::calls) {
    return unwind(stack_end);
  }
  const std::int32_t next = support::address_after(machine.program(), step.address);
  const auto is_push = [](const Access& access) { return access.is_write && access.by_stack; };
  if (stack_end > 0 && std::ranges::any_of(step.accesses, is_push)) {
    enter(step.address, position, next, stack_end - 1, processor.frame_base());
  } else {
    enter_without_slot(step.address, position, next, processor.frame_base(),
                       static_cast<std::size_t>(machine.memory().size()));
  }
}

}  // namespace samvm
