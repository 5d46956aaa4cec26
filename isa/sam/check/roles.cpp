#include "roles.hpp"

#include <algorithm>
#include <array>

namespace samvm::check {
namespace {

using Action = StackEffect::Action;

bool has_same_shape(const StackEffect& a, const StackEffect& b) {
  return a.action == b.action && a.pops == b.pops && a.uses == b.uses && a.pushes == b.pushes &&
         a.cells_per_operand == b.cells_per_operand && a.has_known_size == b.has_known_size;
}

/// An effect that the checker has a role for.
struct Pattern {
  Role role = Role::nothing;
  Flow flow = Flow::onward;
  StackEffect effect;
};

constexpr Flow onward = Flow::onward;
constexpr std::array patterns = {
    Pattern{Role::nothing, onward, {Action::other, {}, 0}},
    Pattern{Role::nothing, onward, {Action::sets_frame_base, {}, 0}},
    Pattern{Role::nothing, onward, {Action::halts, {}, 0}},
    Pattern{Role::push, onward, {Action::other, {}, 1}},
    Pattern{Role::push, onward, {Action::uses_device, {}, 1}},
    Pattern{Role::push_frame, onward, {Action::pushes_frame_base, {}, 1}},
    Pattern{Role::link, onward, {Action::starts_frame, {}, 1}},
    Pattern{Role::unlink, onward, {Action::restores_frame_base, {Use::address}, 0}},
    Pattern{Role::duplicate, onward, {Action::duplicates, {Use::any}, 2}},
    Pattern{Role::swap, onward, {Action::swaps, {Use::any, Use::any}, 2}},
    Pattern{Role::load, onward, {Action::loads, {}, 1}},
    Pattern{Role::store, onward, {Action::stores, {Use::any}, 0}},
    Pattern{Role::load_indirect, onward, {Action::loads, {Use::address}, 1}},
    Pattern{Role::store_indirect, onward, {Action::stores, {Use::address, Use::any}, 0}},
    Pattern{Role::on_integer, onward, {Action::computes, {Use::integer}, 1}},
    Pattern{Role::on_float, onward, {Action::computes, {Use::real}, 1}},
    Pattern{Role::on_number, onward, {Action::computes, {Use::any}, 1}},
    Pattern{Role::on_integers, onward, {Action::computes, {Use::integer, Use::integer}, 1}},
    Pattern{Role::on_floats, onward, {Action::computes, {Use::real, Use::real}, 1}},
    Pattern{Role::on_any_two, onward, {Action::computes, {Use::any, Use::any}, 1}},
    Pattern{Role::nothing, Flow::jumps, {Action::other, {}, 0}},
    Pattern{Role::branch, Flow::jumps, {Action::other, {Use::condition}, 0}},
    Pattern{Role::call, Flow::calls, {Action::other, {}, 1}},
    Pattern{Role::call_indirect, Flow::calls, {Action::other, {Use::target}, 1}},
    Pattern{Role::jump_indirect, Flow::returns, {Action::other, {Use::target}, 0}},
};

Role role_of(const Statement& statement) {
  const Instruction& instruction = *statement.instruction;
  if (!instruction.effect) {
    return Role::added;
  }
  const StackEffect& effect = *instruction.effect;
  if (effect.action == Action::allocates || effect.action == Action::frees) {
    return Role::uses_heap;
  }
  if (effect.action == Action::uses_device && effect.pushes == 0) {
    return Role::output;
  }
  if (effect.action == Action::moves_stack_pointer && (effect.pops > 0 || effect.cells_per_operand == 1)) {
    return effect.pops == 0 && statement.operand < 0 ? Role::drop : Role::add_to_sp;
  }
  if (effect.action == Action::sets_stack_pointer && effect.pops == 1 && effect.pushes == 0) {
    return Role::pop_sp;
  }
  for (const Pattern& pattern : patterns) {
    if (pattern.flow == instruction.flow && has_same_shape(effect, pattern.effect)) {
      return pattern.role;
    }
  }
  return Role::added;
}

}  // namespace

std::vector<Role> roles_of(const Program& program) {
  std::vector<Role> roles;
  roles.reserve(program.statements.size());
  for (const Statement& statement : program.statements) {
    roles.push_back(role_of(statement));
  }
  return roles;
}

bool keeps_to_its_effect(const Step& step) {
  const StackEffect& effect = *step.instruction.effect;
  const bool reaches_memory = effect.action == Action::loads || effect.action == Action::stores;
  if (std::ssize(step.accesses) != effect.pops + (reaches_memory ? 1 : 0) + effect.pushes) {
    return false;
  }
  const auto is_pop = [](const Access& access) { return access.by_stack && !access.is_write; };
  const auto is_push = [](const Access& access) { return access.by_stack && access.is_write; };
  const auto pops = static_cast<std::size_t>(effect.pops);
  if (reaches_memory &&
      (step.accesses[pops].by_stack || step.accesses[pops].is_write != (effect.action == Action::stores))) {
    return false;
  }
  return std::ranges::all_of(step.accesses.first(pops), is_pop) &&
         std::ranges::all_of(step.accesses.last(static_cast<std::size_t>(effect.pushes)), is_push);
}

bool decides_result(const Instruction& instruction, Cell operand) {
  using Decisive = StackEffect::Decisive;
  return instruction.effect->decisive == (operand.as_int() == 0 ? Decisive::zero : Decisive::not_zero);
}

}  // namespace samvm::check
