// What is kept of all that a running command writes, on any system.
#pragma once

#include <string>
#include <string_view>

#include "host/host.hpp"

namespace samvm::platform {

class CommandOutput {
 public:
  explicit CommandOutput(const workbench::CommandRequest& request) : keeps_all_(request.keeps_all_messages) {}

  void add_output(std::string_view text);
  /// Of a long text, only the start and the end are kept, unless the request asks for all.
  void add_messages(std::string_view text);

  /// How much it has written, kept or not.
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

  /// Hands over what was kept. `is_complete` is false for a command that samvm cut short.
  workbench::CommandResult result(workbench::CommandResult::Ending ending, int code, bool is_complete);

 private:
  bool keeps_all_;
  std::string output_;
  std::string messages_;
  std::size_t bytes_ = 0;
  bool lost_messages_ = false;
};

}  // namespace samvm::platform
