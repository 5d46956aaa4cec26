// The world outside, as the samvm command offers it to the workbench.
#pragma once

#include <chrono>
#include <optional>

#include "host/host.hpp"

namespace samvm::launcher {

class ProcessHost final : public workbench::Host {
 public:
  /// Runs up to `jobs` jobs at a time, each on a thread; 0 means one for each core that it may use.
  explicit ProcessHost(unsigned jobs = 1) : jobs_(jobs) {}

  /// From then on it counts as interrupted.
  void set_deadline(std::chrono::steady_clock::time_point deadline) { deadline_ = deadline; }

  [[nodiscard]] bool interrupted() const override;
  [[nodiscard]] std::string environment(const std::string& name) const override;
  void run_jobs(std::size_t count, const std::function<void(std::size_t)>& job) const override;
  [[nodiscard]] workbench::CommandResult run_command(const workbench::CommandRequest& request) const override;
  [[nodiscard]] std::unique_ptr<workbench::ScratchFolder> make_scratch_folder() const override;
  void save(const std::string& path, std::string_view contents) const override;

 private:
  unsigned jobs_;
  std::optional<std::chrono::steady_clock::time_point> deadline_;
};

}  // namespace samvm::launcher
