#include "platform/command_output.hpp"

#include <utility>

namespace samvm::platform {
namespace {

constexpr std::size_t kept_at_each_end = 4096;

}  // namespace

void CommandOutput::add_output(std::string_view text) {
  bytes_ += text.size();
  output_ += text;
}

void CommandOutput::add_messages(std::string_view text) {
  bytes_ += text.size();
  messages_ += text;
  if (!keeps_all_ && messages_.size() > 2 * kept_at_each_end) {
    messages_.erase(kept_at_each_end, messages_.size() - 2 * kept_at_each_end);
    lost_messages_ = true;
  }
}

workbench::CommandResult CommandOutput::result(workbench::CommandResult::Ending ending, int code, bool is_complete) {
  // Where endless output was cut off differs from run to run, so only its start is worth keeping.
  if (messages_.size() >= 2 * kept_at_each_end && !is_complete) {
    messages_.resize(kept_at_each_end);
  } else if (lost_messages_) {
    messages_.insert(kept_at_each_end, "\n...\n");
  }
  return {ending, code, std::move(output_), std::move(messages_)};
}

}  // namespace samvm::platform
