// WebAssembly starts no process. The plain Host refuses to, and says which samvm can.
#include "platform/process.hpp"

#include "platform/scratch_folder.hpp"

namespace samvm::platform {

workbench::CommandResult run_process(const workbench::CommandRequest& request) {
  return workbench::Host().run_command(request);
}

TemporaryFolder::TemporaryFolder() : path_(workbench::Host().make_scratch_folder()->path()) {}

TemporaryFolder::~TemporaryFolder() = default;

}  // namespace samvm::platform
