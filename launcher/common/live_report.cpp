#include "common/live_report.hpp"

#include <system_error>

#include "common/destination.hpp"

namespace samvm::launcher {

LiveReport::LiveReport(grader::Gradebook& book, grader::Format format, std::string path)
    : book_(&book), format_(format), path_(std::move(path)) {
  save_file(path_, whole_report(*book_, format_));
  try {
    writer_ = std::thread([this] { keep_writing(); });
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
    // The host allows no more threads, so change() does the writing.
  }
}

LiveReport::~LiveReport() {
  {
    const std::scoped_lock lock(mutex_);
    ending_ = true;
  }
  wake_.notify_one();
  if (writer_.joinable()) {
    writer_.join();
  }
}

void LiveReport::change(const std::function<void()>& make_change) {
  const std::scoped_lock lock(mutex_);
  make_change();
  changed_ = true;
  wake_.notify_one();
  if (!writer_.joinable()) {
    try {
      save_file(path_, whole_report(*book_, format_));
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): as in keep_writing().
    }
  }
}

void LiveReport::keep_writing() {
  constexpr std::chrono::milliseconds between_writes(20);
  try {
    for (std::unique_lock lock(mutex_); changed_ || !ending_;) {
      wake_.wait(lock, [this] { return changed_ || ending_; });
      changed_ = false;
      const std::string text = whole_report(*book_, format_);
      lock.unlock();
      save_file(path_, text);
      lock.lock();
      wake_.wait_for(lock, between_writes, [this] { return ending_; });
    }
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch)
    // The last whole report stays. The final one is written elsewhere, and says what is wrong if it fails too.
  }
}

}  // namespace samvm::launcher
