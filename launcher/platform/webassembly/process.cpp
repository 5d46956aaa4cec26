// WebAssembly starts no process. The plain Host refuses to, and says which samvm can.
#include "platform/process.hpp"

namespace samvm::platform {

workbench::CommandResult run_process(const workbench::CommandRequest& request) {
  return workbench::Host().run_command(request);
}

}  // namespace samvm::platform
