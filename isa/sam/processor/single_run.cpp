#include "processor/single_run.hpp"

#include "instructions/control.hpp"
#include "processor/calls.hpp"
#include "processor/defined.hpp"

namespace samvm::sam {
namespace {

using CallLambda = decltype(instructions::jsr.behaviour);
using ReturnLambda = decltype(instructions::jumpind.behaviour);
using JumpLambda = decltype(instructions::jump.behaviour);

/// For the usual call, return and jump, which are inlined here.
template <class Lambda, Flow flow>
SAMVM_FLATTEN std::int32_t run_and_record(detail::Core& core, const Operand& operand) {
  const std::int32_t target = detail::Dispatch::single<Lambda>(core, operand);
  record_calls(static_cast<State&>(core), flow, core.slot->address, target);
  return target;
}

template <bool is_tracked>
std::int32_t run_any_instruction(detail::Core& core, const Operand& operand) {
  auto& state = static_cast<State&>(core);
  const std::int32_t address = core.slot->address;
  const Instruction& instruction = *core.machine->program().statements[static_cast<std::size_t>(address)].instruction;
  const std::int32_t target = run_alone(state, instruction, operand);
  if constexpr (is_tracked) {
    record_calls(state, instruction.flow, address, target);
  }
  return target;
}

}  // namespace

SingleRun single_run_for(const Instruction& instruction, bool is_tracked) {
  if (instruction.is_definition()) {
    return is_tracked ? run_any_instruction<true> : run_any_instruction<false>;
  }
  const SingleRun own = static_cast<const detail::Native&>(*instruction.behaviour).single;
  if (!is_tracked) {
    return own;
  }
  if (own == &detail::Dispatch::single<CallLambda>) {
    return run_and_record<CallLambda, Flow::calls>;
  }
  if (own == &detail::Dispatch::single<ReturnLambda>) {
    return run_and_record<ReturnLambda, Flow::returns>;
  }
  if (own == &detail::Dispatch::single<JumpLambda>) {
    return run_and_record<JumpLambda, Flow::jumps>;
  }
  return run_any_instruction<true>;
}

}  // namespace samvm::sam
