#include "platform/cores.hpp"

namespace samvm::platform {

unsigned usable_cores() { return 1; }

}  // namespace samvm::platform
