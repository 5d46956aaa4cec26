// How the checker treats an instruction, going by the StackEffect and the Flow that it declares.
#pragma once

#include <cstdint>
#include <vector>

#include "samvm/machine.hpp"

namespace samvm::check {

/// Beside each role are its accesses. The first three roles have any, and are followed one access at a time.
enum class Role : std::uint8_t {
  added,           ///< It declares no effect, or none of those below, so little can be assumed.
  uses_heap,       ///< It allocates or frees.
  output,          ///< A pop, and the loads of a string.
  nothing,         ///< None.
  push,            ///< A push.
  push_frame,      ///< A push of FBR.
  link,            ///< A push of FBR, which starts a frame.
  unlink,          ///< A pop into FBR.
  add_to_sp,       ///< None, unless it clears the new cells or pops their number.
  drop,            ///< None. It is ADDSP with a negative operand.
  pop_sp,          ///< A pop into SP.
  duplicate,       ///< A pop and two pushes.
  swap,            ///< Two pops and two pushes.
  load,            ///< A load and a push.
  store,           ///< A pop and a store.
  load_indirect,   ///< A pop, a load and a push.
  store_indirect,  ///< Two pops and a store.
  on_integer,      ///< A pop and a push.
  on_float,        ///< A pop and a push.
  on_number,       ///< A pop and a push. A test of the sign, or for 0, serves floats as well as integers.
  on_integers,     ///< Two pops and a push.
  on_floats,       ///< Two pops and a push.
  on_any_two,      ///< Two pops and a push.
  branch,          ///< A pop.
  call,            ///< A push.
  call_indirect,   ///< A pop and a push.
  jump_indirect,   ///< A pop.
};

constexpr bool has_fixed_accesses(Role role) { return role > Role::output; }

/// The role of each statement, by address.
std::vector<Role> roles_of(const Program& program);

/// True if the step's accesses are just those that its instruction declares: pops, then a load or store, then pushes.
bool keeps_to_its_effect(const Step& step);

/// True if one operand gives the instruction's result whatever the other is, as 0 does for AND.
bool decides_result(const Instruction& instruction, Cell operand);

}  // namespace samvm::check
