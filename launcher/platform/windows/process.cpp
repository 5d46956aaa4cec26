#include "platform/process.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <optional>

#include "platform/command_output.hpp"
#include "platform/streams.hpp"
#include "platform/windows/folders.hpp"
#include "platform/windows/job.hpp"

namespace samvm::platform {

using workbench::CommandRequest;
using workbench::CommandResult;

namespace {

using Ending = CommandResult::Ending;
using Clock = std::chrono::steady_clock;

/// samvm reads from its own end, and the command inherits the other.
class Pipe {
 public:
  Pipe() {
    HANDLE reading = nullptr;
    HANDLE writing = nullptr;
    if (CreatePipe(&reading, &writing, nullptr, capacity) == 0) {
      throw std::system_error(last_error(), "cannot run a command");
    }
    own_end_.reset(reading);
    other_end_.reset(writing);
    SetHandleInformation(writing, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
  }

  [[nodiscard]] HANDLE other_end() const { return other_end_.get(); }

  /// What it has ready, without waiting for more.
  [[nodiscard]] std::string take() const {
    DWORD count = 0;
    if (PeekNamedPipe(own_end_.get(), nullptr, 0, nullptr, &count, nullptr) == 0 || count == 0) {
      return "";
    }
    std::string bytes(std::min(count, capacity), '\0');
    ReadFile(own_end_.get(), bytes.data(), static_cast<DWORD>(bytes.size()), &count, nullptr);
    bytes.resize(count);
    return bytes;
  }

 private:
  /// Large, so that a command seldom has to wait for samvm's next look.
  static constexpr DWORD capacity = 1U << 20U;

  Handle own_end_;
  Handle other_end_;
};

/// The errno that says best why Windows would not start a program.
int errno_for(const std::error_code& problem) {
  switch (problem.value()) {
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
      return EACCES;
    case ERROR_FILENAME_EXCED_RANGE:
      return E2BIG;
    case ERROR_NOT_ENOUGH_MEMORY:
      return ENOMEM;
    default:
      return ENOEXEC;
  }
}

class RunningCommand {
 public:
  explicit RunningCommand(const CommandRequest& request) : request_(&request), kept_(request) {}

  CommandResult run() {
    if (const int problem = start(); problem != 0) {
      return kept_.result(Ending::not_started, problem, true);
    }
    constexpr DWORD milliseconds_between_looks = 5;
    const auto deadline = Clock::now() + request_->time;
    while (true) {
      const bool was_busy = take_output();
      if (interrupted()) {
        return kept_.result(Ending::interrupted, 0, false);
      }
      if (kept_.bytes() > request_->most_output) {
        return kept_.result(Ending::too_much_output, 0, false);
      }
      if (has_written_too_large_a_file()) {
        return kept_.result(Ending::too_large_a_file, 0, false);
      }
      if (WaitForSingleObject(process_.get(), was_busy ? 0 : milliseconds_between_looks) == WAIT_OBJECT_0) {
        return finish();
      }
      if (Clock::now() > deadline) {
        return kept_.result(Ending::out_of_time, 0, false);
      }
    }
  }

 private:
  /// Returns 0, or the errno that kept it from starting.
  int start() {
    const std::filesystem::path named = request_->arguments.front();
    const std::string program = find_program(request_->arguments.front());
    if (program.empty()) {
      std::error_code ignored;
      return named.is_absolute() && std::filesystem::exists(named, ignored) ? ENOEXEC : ENOENT;
    }
    const std::optional<Invocation> invocation = invocation_of(program, request_->arguments);
    if (!invocation) {
      return EINVAL;
    }
    std::error_code problem;
    process_ = job_.start(*invocation, request_->folder, (request_->keeps_output ? output_ : messages_).other_end(),
                          messages_.other_end(), problem);
    return process_ ? 0 : errno_for(problem);
  }

  /// False if there was none.
  bool take_output() {
    const std::size_t before = kept_.bytes();
    kept_.add_output(output_.take());
    kept_.add_messages(messages_.take());
    return kept_.bytes() > before;
  }

  /// Windows has no limit on a file's size, so the command's folder is looked at from time to time.
  bool has_written_too_large_a_file() {
    constexpr std::chrono::milliseconds between_looks(100);
    if (Clock::now() - looked_at_folder_ < between_looks) {
      return false;
    }
    const bool has = holds_file_larger_than(to_utf16(request_->folder), request_->largest_file);
    looked_at_folder_ = Clock::now();
    return has;
  }

  /// The command itself has ended.
  CommandResult finish() {
    job_.end();
    while (kept_.bytes() <= request_->most_output && take_output()) {
    }
    if (kept_.bytes() > request_->most_output) {
      return kept_.result(Ending::too_much_output, 0, false);
    }
    if (holds_file_larger_than(to_utf16(request_->folder), request_->largest_file)) {
      return kept_.result(Ending::too_large_a_file, 0, false);
    }
    DWORD code = 0;
    GetExitCodeProcess(process_.get(), &code);
    // A crash leaves its exception's number as the exit code. A program's own `return -1` is above all of those.
    const bool has_crashed = (code & 0xF0000000U) == 0xC0000000U || code == EXCEPTION_BREAKPOINT;
    return kept_.result(has_crashed ? Ending::killed : Ending::exited, static_cast<int>(code), true);
  }

  const CommandRequest* request_;
  Pipe output_;
  Pipe messages_;
  Job job_;
  Handle process_;
  CommandOutput kept_;
  Clock::time_point looked_at_folder_ = Clock::now();
};

}  // namespace

CommandResult run_process(const CommandRequest& request) { return RunningCommand(request).run(); }

}  // namespace samvm::platform
