#include "debugging/replay_terminal.hpp"

#include <algorithm>
#include <functional>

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

void ReplayTerminal::save(const std::string& path, std::string_view contents) {
  if (saving_ == Saving::never) {
    return;
  }
  const std::size_t hash = std::hash<std::string_view>()(contents);
  const bool is_replayed =
      saves_passed_ < saved_.size() && saved_[saves_passed_].path == path && saved_[saves_passed_].hash == hash;
  if (!is_replayed) {
    try {
      host_->save(path, contents);
    } catch (const Error& error) {
      failure_to_save_ = error.diagnostic();
      return;
    }
    // Other input has led to another file, so what was saved after the old one no longer belongs to this run.
    saved_.resize(saves_passed_);
    saved_.push_back({path, hash});
  }
  ++saves_passed_;
}

void ReplayTerminal::rewind() {
  lines_read_ = 0;
  saves_passed_ = 0;
  failure_to_save_.reset();
}

}  // namespace samvm::debugger
