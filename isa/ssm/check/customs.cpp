#include "customs.hpp"

#include <optional>

namespace samvm::check {
namespace {

using Does = Operation::Does;

constexpr std::int32_t stack_pointer = 1;
constexpr std::int32_t mark_pointer = 2;

/// PC, SP and MP come first. Writing any other register leaves the stack and the flow alone.
bool is_plain_register(std::int32_t number) { return number > mark_pointer; }

Operation from_trap(std::int32_t number) {
  switch (number) {
    case 0:
    case 1:
      return {Does::works, 0, 1, 0};
    case 10:
    case 11:
      return {Does::works, 0, 0, 1};
    default:
      return {};
  }
}

/// These four also make and end frames by hand: `ldr MP`, `ldrr MP SP`, and then `ldrr SP MP`, `str MP`.
std::optional<Operation> from_registers(const std::string& name, std::int32_t first, std::int32_t second) {
  if (name == "ldr") {
    return first == mark_pointer ? Operation{Does::pushes_frame_base} : Operation{Does::works, 0, 0, 1};
  }
  if (name == "str" && first == mark_pointer) {
    return Operation{Does::unlinks};
  }
  if (name == "ldrr" && first == mark_pointer && second == stack_pointer) {
    return Operation{Does::sets_frame_base};
  }
  if (name == "ldrr" && first == stack_pointer && second == mark_pointer) {
    return Operation{Does::drops_frame};
  }
  return std::nullopt;
}

bool add_special(const Instruction& instruction, std::int32_t first, std::int32_t second,
                 std::vector<Operation>& operations) {
  const StackEffect& effect = *instruction.effect;
  if (instruction.name == "trap") {
    operations.push_back(from_trap(first));
  } else if (const std::optional<Operation> operation = from_registers(instruction.name, first, second)) {
    operations.push_back(*operation);
  } else if (effect.action == StackEffect::Action::sets_registers && is_plain_register(first) &&
             (instruction.name != "swprr" || is_plain_register(second))) {
    operations.push_back({Does::works, 0, effect.pops, effect.pushes});
  } else {
    return false;
  }
  return true;
}

}  // namespace

Customs ssm_customs() {
  return {"MP",       "link",
          "unlink",   "after bsr and link, offset -1 is the return address, 0 the saved MP, and locals start at 1",
          -1,         false,
          add_special};
}

}  // namespace samvm::check
