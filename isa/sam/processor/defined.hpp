// Runs one instruction outside any chain, whether it is compiled or defined in a machine file.
#pragma once

#include "processor/state.hpp"

namespace samvm::sam {

/// Runs a definition on the state's registers. Returns its jump, or detail::no_jump.
std::int32_t run_definition(State& state, const Definition& definition, const Operand& operand);

/// Runs any instruction in that way.
inline std::int32_t run_alone(State& state, const Instruction& instruction, const Operand& operand) {
  if (instruction.is_definition()) {
    return run_definition(state, static_cast<const Definition&>(*instruction.behaviour), operand);
  }
  return static_cast<const detail::Native&>(*instruction.behaviour).single(state, operand);
}

}  // namespace samvm::sam
