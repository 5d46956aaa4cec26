// A job object: a process together with all that it starts, which Windows ends as one.
#pragma once

#include <string>

#include "platform/windows/programs.hpp"
#include "platform/windows/system.hpp"

namespace samvm::platform {

/// No process can leave the job. Windows ends them all when its one handle closes, and so even if samvm is killed.
class Job {
 public:
  /// Throws std::system_error.
  Job();
  /// Returns once the processes are gone, so that their files can be removed.
  ~Job();
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  /// Starts a process in the job, with no input. Its two handles must be inheritable.
  /// Null if it cannot be started, and `problem` then says why.
  Handle start(const Invocation& invocation, const std::string& folder, HANDLE output, HANDLE error,
               std::error_code& problem) const;

  /// Ends every process in the job, and waits for that.
  void end() const;

 private:
  Handle job_;
};

}  // namespace samvm::platform
