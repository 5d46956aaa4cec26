// A built-in instruction, as a named constant, so that the table of fused sequences can refer to its lambda.
#pragma once

#include <cstdint>
#include <string_view>

#include "samvm/sam.hpp"

namespace samvm::sam {

using Effect = StackEffect;
using Action = Effect::Action;
using Base = Effect::Base;
using Decisive = Effect::Decisive;

template <class Lambda>
struct Declaration {
  constexpr Declaration(std::string_view name, std::string_view stack, std::string_view summary, Effect effect,
                        Lambda behaviour, Flow flow = Flow::onward)
      : name(name), stack(stack), summary(summary), effect(effect), behaviour(behaviour), flow(flow) {}

  std::string_view name;
  std::string_view stack;
  std::string_view summary;
  Effect effect;
  Lambda behaviour;
  Flow flow;
};

/// The effect of an instruction that pops these cells, and pushes a result that it works out from them.
constexpr Effect computes(std::initializer_list<Use> popped) { return {Action::computes, popped, 1}; }

/// Registers instructions, in the order that the manual lists them. Returns the first.
template <class Lambda, class... Rest>
Instruction& declare(Registry& registry, const Declaration<Lambda>& first, const Rest&... rest) {
  Instruction& instruction = registry.instruction(first.name, first.stack, first.summary, first.behaviour);
  instruction.flow = first.flow;
  instruction.effect = first.effect;
  (declare(registry, rest), ...);
  return instruction;
}

/// SaM's integers wrap at 32 bits. Results are worked out in 64, where they cannot overflow, and then cut.
constexpr std::int32_t wrap(std::int64_t value) { return static_cast<std::int32_t>(value); }

}  // namespace samvm::sam
