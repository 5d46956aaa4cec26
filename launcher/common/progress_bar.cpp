#include "common/progress_bar.hpp"

#include <algorithm>
#include <string>

#include "platform/streams.hpp"
#include "support/format.hpp"

namespace samvm::launcher {
namespace {

using platform::Stream;

constexpr std::size_t bar_width = 30;
constexpr std::chrono::milliseconds between_drawings(50);

}  // namespace

ProgressBar::ProgressBar(std::size_t total) : total_(total), shown_(total > 0 && platform::is_terminal(Stream::error)) {
  if (shown_) {
    draw();
  }
}

ProgressBar::~ProgressBar() {
  if (shown_) {
    // Spaces erase on every terminal, where an escape sequence would not.
    platform::write(Stream::error, "\r" + std::string(drawn_width_, ' ') + "\r");
  }
}

void ProgressBar::advance() {
  const std::scoped_lock lock(mutex_);
  done_ = std::min(done_ + 1, total_);
  // Drawings are skipped only in a long job, where each piece is too small a share to be missed.
  if (shown_ && (total_ <= 200 || std::chrono::steady_clock::now() - drawn_at_ >= between_drawings)) {
    draw();
  }
}

void ProgressBar::draw() {
  const std::string filled(done_ * bar_width / total_, '#');
  const std::string line = fmt::format("[{:.<{}}] {}/{}", filled, bar_width, done_, total_);
  platform::write(Stream::error, "\r" + line);
  drawn_width_ = line.size();
  drawn_at_ = std::chrono::steady_clock::now();
}

}  // namespace samvm::launcher
