#include "common/process_host.hpp"

#include "common/destination.hpp"
#include "common/parallel.hpp"
#include "platform/process.hpp"
#include "platform/scratch_folder.hpp"
#include "platform/streams.hpp"

namespace samvm::launcher {

bool ProcessHost::interrupted() const {
  return platform::interrupted() || (deadline_ && std::chrono::steady_clock::now() >= *deadline_);
}

std::string ProcessHost::environment(const std::string& name) const { return platform::environment(name.c_str()); }

void ProcessHost::run_jobs(std::size_t count, const std::function<void(std::size_t)>& job) const {
  for_each_in_parallel(count, jobs_, [&](std::size_t index) {
    if (!interrupted()) {
      job(index);
    }
  });
}

workbench::CommandResult ProcessHost::run_command(const workbench::CommandRequest& request) const {
  workbench::CommandRequest bounded = request;
  if (deadline_) {
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(*deadline_ - std::chrono::steady_clock::now());
    bounded.time = std::min(request.time, left);
  }
  return platform::run_process(bounded);
}

std::unique_ptr<workbench::ScratchFolder> ProcessHost::make_scratch_folder() const {
  return std::make_unique<platform::TemporaryFolder>();
}

void ProcessHost::save(const std::string& path, std::string_view contents) const { save_file(path, contents); }

}  // namespace samvm::launcher
