// A report that is rewritten as tests finish, so that a grader that is killed leaves a valid file.
#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "grading/reports.hpp"

namespace samvm::launcher {

/// The writing is done on a thread of its own, so that a burst of short tests costs one rewrite and not one each.
class LiveReport {
 public:
  /// Writes the gradebook as it stands. Throws an Error.
  LiveReport(grader::Gradebook& book, grader::Format format, std::string path);
  /// Waits until all that was recorded is written.
  ~LiveReport();
  LiveReport(const LiveReport&) = delete;
  LiveReport& operator=(const LiveReport&) = delete;

  /// While this report lives, every change to the gradebook goes through here.
  void change(const std::function<void()>& make_change);

 private:
  void keep_writing();

  grader::Gradebook* book_;
  grader::Format format_;
  std::string path_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool changed_ = false;
  bool ending_ = false;
  std::thread writer_;
};

}  // namespace samvm::launcher
