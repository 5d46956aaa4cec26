#include "common/definition_context.hpp"

#include "samvm/machine.hpp"
#include "support/text.hpp"

namespace samvm::common {

std::int32_t value_of_register(const Machine& machine, std::string_view name) {
  for (const Register& candidate : machine.processor().registers()) {
    if (candidate.name == name) {
      return candidate.value;
    }
  }
  throw Fault("bad-register", "this machine has no register " + support::quote(name));
}

}  // namespace samvm::common
