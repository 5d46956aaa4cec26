#include "debugging/echoing_terminal.hpp"

#include "support/text.hpp"

namespace samvm::debugger {

std::optional<std::string> EchoingTerminal::read() {
  if (offset_ == unread_.size()) {
    std::optional<std::string> bytes = inner_->read();
    if (!bytes) {
      return std::nullopt;
    }
    unread_ = std::move(*bytes);
    offset_ = 0;
  }
  // A device reads UTF-16 all at once, and it cannot be cut at a byte that looks like a line end.
  const std::size_t line_end = support::looks_like_utf16(unread_) ? std::string::npos : unread_.find('\n', offset_);
  std::string line = unread_.substr(offset_, line_end == std::string::npos ? line_end : line_end + 1 - offset_);
  offset_ += line.size();
  transcript_->add(Transcript::Kind::input, support::decode_text(line));
  return line;
}

void EchoingTerminal::write(std::string_view text) {
  transcript_->add(Transcript::Kind::output, text);
  inner_->write(text);
}

void EchoingTerminal::tell(std::string_view text) {
  transcript_->add(Transcript::Kind::prompt, text);
  inner_->tell(text);
}

}  // namespace samvm::debugger
