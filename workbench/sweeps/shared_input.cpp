#include "sweeps/shared_input.hpp"

#include "support/files.hpp"

namespace samvm::workbench {

std::optional<std::string> SharedInput::read(std::size_t offset) {
  const std::scoped_lock lock(mutex_);
  if (offset == bytes_.size() && !has_ended_) {
    read_more();
  }
  if (offset == bytes_.size() && !has_ended_) {
    return std::nullopt;
  }
  return bytes_.substr(offset, 65536);
}

void SharedInput::read_more() {
  if (!std::exchange(has_begun_, true) && terminal_->interactive()) {
    terminal_->tell("\nsamvm: note: the program is waiting for input; type it once, and every run gets the same\n");
  }
  if (bytes_.size() > support::largest_source) {
    throw LimitReached("input", "the program read more than 64 MiB, the most that a sweep keeps for its runs");
  }
  if (const auto more = terminal_->read()) {
    bytes_ += *more;
    has_ended_ = more->empty();
  }
}

std::optional<std::string> SweepTerminal::read() {
  std::optional<std::string> bytes = input_->read(offset_);
  offset_ += bytes ? bytes->size() : 0;
  return bytes;
}

}  // namespace samvm::workbench
