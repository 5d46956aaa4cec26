// SSM's instructions, a file to each family. In their summaries a and b are the operands.
#pragma once

#include "samvm/ssm.hpp"

namespace samvm::ssm {

using Effect = StackEffect;
using Action = Effect::Action;
using Base = Effect::Base;

void declare_arithmetic(Registry& registry);
void declare_blocks(Registry& registry);
void declare_control(Registry& registry);
void declare_moves(Registry& registry);
void declare_traps(Registry& registry);

/// Tells observers that the last words stored in the heap belong together, so that a debugger can draw them as one.
SAMVM_INLINE void report_object(Context& m, std::int32_t words) {
  m.machine().report({HeapEvent::Kind::allocated, {m.get(HP) - words, m.get(HP)}});
}

}  // namespace samvm::ssm
