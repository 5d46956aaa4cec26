#include "host/host.hpp"

#include "samvm/diagnostic.hpp"
#include "support/files.hpp"

namespace samvm::workbench {
namespace {

[[noreturn]] void refuse_commands() {
  throw Error({std::string(host_failure),
               "this samvm cannot run other programs, such as a compiler",
               {},
               {"to grade compilers, install the native samvm for Linux or Windows"}});
}

}  // namespace

void Host::run_jobs(std::size_t count, const std::function<void(std::size_t)>& job) const {
  for (std::size_t index = 0; index < count && !interrupted(); ++index) {
    job(index);
  }
}

CommandResult Host::run_command(const CommandRequest& /*request*/) const { refuse_commands(); }

std::unique_ptr<ScratchFolder> Host::make_scratch_folder() const { refuse_commands(); }

void Host::save(const std::string& path, std::string_view contents) const { support::write_file(path, contents); }

}  // namespace samvm::workbench
