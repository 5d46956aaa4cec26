#include "debugging/transcript.hpp"

namespace samvm::debugger {

void Transcript::add(Kind kind, std::string_view text) {
  // Small pieces let the oldest text go without moving the rest.
  constexpr std::size_t full_piece = 4096;
  if (text.empty()) {
    return;
  }
  if (pieces_.empty() || pieces_.back().kind != kind || pieces_.back().text.size() >= full_piece) {
    pieces_.push_back({kind, ""});
  }
  pieces_.back().text += text;
  bytes_ += text.size();
  while (bytes_ - pieces_.front().text.size() > most_bytes_) {
    bytes_ -= pieces_.front().text.size();
    pieces_.pop_front();
    clipped_ = true;
  }
}

}  // namespace samvm::debugger
