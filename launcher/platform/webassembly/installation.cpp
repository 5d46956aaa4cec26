#include "platform/installation.hpp"

namespace samvm::platform {

// The JavaScript that loads the module puts the installation at this path, wherever it really is.
std::string installation_prefix() { return SAMVM_WEB_PREFIX; }

std::string own_command() { return "samvm"; }

}  // namespace samvm::platform
