#include "debugging/replay_terminal.hpp"

#include <algorithm>

#include "platform/streams.hpp"

namespace samvm::debugger {

void TypedInput::add(std::string_view text) {
  while (!text.empty()) {
    const std::size_t length = std::min(text.find('\n'), text.size());
    lines.push_back(std::string(text.substr(0, length)) + '\n');
    text.remove_prefix(std::min(length + 1, text.size()));
  }
}

std::optional<std::string> ReplayTerminal::read() {
  if (lines_read_ < input_->lines.size()) {
    return input_->lines[lines_read_++];
  }
  if (!input_->ended) {
    throw InputWanted();
  }
  return "";
}

bool ReplayTerminal::interrupted() const { return platform::interrupted(); }

}  // namespace samvm::debugger
