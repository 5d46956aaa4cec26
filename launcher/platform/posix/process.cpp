#include "platform/process.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <optional>
#include <utility>

#include "platform/command_output.hpp"
#include "platform/posix/large_files.hpp"
#include "platform/posix/supervisor.hpp"
#include "platform/streams.hpp"

namespace samvm::platform {

using workbench::CommandRequest;
using workbench::CommandResult;

namespace {

using Ending = CommandResult::Ending;
using Clock = std::chrono::steady_clock;

[[noreturn]] void fail() { throw std::system_error(errno, std::generic_category(), "cannot run a command"); }

/// Two connected descriptors: samvm reads from its own end, and the supervisor takes the other.
class Connection {
 public:
  explicit Connection(bool is_two_way) {
    if ((is_two_way ? socketpair(AF_UNIX, SOCK_STREAM, 0, ends_.data()) : pipe(ends_.data())) != 0) {
      fail();
    }
  }
  ~Connection() {
    close(own_end());
    close_other_end();
  }
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;

  [[nodiscard]] int own_end() const { return ends_[0]; }
  [[nodiscard]] int other_end() const { return ends_[1]; }
  void close_other_end() {
    if (other_end() >= 0) {
      close(other_end());
      ends_[1] = -1;
    }
  }

 private:
  std::array<int, 2> ends_{};
};

/// execvp would search too, but it hands a file that is no program to a shell.
std::string find_program(const std::string& name) {
  if (name.find('/') != std::string::npos) {
    return name;
  }
  const std::string folders = environment("PATH").empty() ? "/usr/bin:/bin" : environment("PATH");
  for (std::size_t start = 0; start <= folders.size();) {
    const std::size_t end = std::min(folders.find(':', start), folders.size());
    std::error_code ignored;
    const auto path =
        std::filesystem::absolute(std::filesystem::path(folders.substr(start, end - start)) / name, ignored);
    if (std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0) {
      return path.string();
    }
    start = end + 1;
  }
  return "";
}

/// A command that has been started under its supervisor. The destructor ends both.
class RunningCommand {
 public:
  explicit RunningCommand(const CommandRequest& request) : request_(&request), kept_(request) {
    const std::string program = find_program(request.arguments.front());
    std::vector<std::string> words = request.arguments;
    std::vector<char*> arguments(words.size() + 1);
    std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
    const SupervisorOrders orders{program.c_str(),        arguments.data(),
                                  request.folder.c_str(), (request.keeps_output ? output_ : messages_).other_end(),
                                  messages_.other_end(),  channel_.other_end()};
    supervisor_ = fork();
    if (supervisor_ < 0) {
      fail();
    }
    if (supervisor_ == 0) {
      supervise(orders);
    }
    for (Connection* connection : {&output_, &messages_, &channel_}) {
      connection->close_other_end();
    }
  }

  ~RunningCommand() {
    shutdown(channel_.own_end(), SHUT_WR);
    kill(supervisor_, SIGCONT);
    int status = 0;
    while (waitpid(supervisor_, &status, 0) < 0 && errno == EINTR) {
    }
    // If something killed the supervisor, the command's process group is all that can still be found.
    if (WIFSIGNALED(status) && command_ > 0) {
      kill(-command_, SIGKILL);
    }
  }

  RunningCommand(const RunningCommand&) = delete;
  RunningCommand& operator=(const RunningCommand&) = delete;

  CommandResult finish() {
    constexpr int milliseconds_between_looks = 20;
    const auto deadline = Clock::now() + request_->time;
    std::array<pollfd, 3> watched = {
        {{output_.own_end(), POLLIN, 0}, {messages_.own_end(), POLLIN, 0}, {channel_.own_end(), POLLIN, 0}}};
    auto& [output, messages, channel] = watched;
    // The channel closes when the supervisor ends. What is then left in the pipes is taken without waiting for more.
    while (poll(watched.data(), watched.size(), channel.fd < 0 ? 0 : milliseconds_between_looks) != 0 ||
           channel.fd >= 0) {
      kept_.add_output(take(output));
      kept_.add_messages(take(messages));
      hear_supervisor(channel);
      if (interrupted()) {
        return ended(Ending::interrupted);
      }
      if (kept_.bytes() > request_->most_output) {
        return ended(Ending::too_much_output);
      }
      if (!ending_ && has_written_too_large_a_file()) {
        return ended(Ending::too_large_a_file);
      }
      if (!ending_ && Clock::now() > deadline) {
        return ended(Ending::out_of_time);
      }
    }
    if (holds_file_larger_than(request_->folder, request_->largest_file)) {
      return ended(Ending::too_large_a_file);
    }
    return ended(ending_.value_or(Ending::killed));
  }

 private:
  /// The system's own limit counts a file's holes too, and so would end a runtime that maps a huge, empty file, as
  /// .NET does. So the files are looked at from time to time.
  bool has_written_too_large_a_file() {
    constexpr std::chrono::milliseconds between_looks(100);
    if (Clock::now() - looked_at_files_ < between_looks) {
      return false;
    }
    const bool has = is_writing_file_larger_than(supervisor_, request_->largest_file) ||
                     holds_file_larger_than(request_->folder, request_->largest_file);
    looked_at_files_ = Clock::now();
    return has;
  }

  /// What a pipe has ready. At its end it is watched no more.
  std::string_view take(pollfd& pipe) {
    if (std::exchange(pipe.revents, 0) == 0) {
      return {};
    }
    const ssize_t count = read(pipe.fd, buffer_.data(), buffer_.size());
    if (count <= 0) {
      if (count == 0 || errno != EINTR) {
        pipe.fd = -1;
      }
      return {};
    }
    return {buffer_.data(), static_cast<std::size_t>(count)};
  }

  void hear_supervisor(pollfd& channel) {
    if (std::exchange(channel.revents, 0) == 0) {
      return;
    }
    SupervisorNews news;
    if (recv(channel.fd, &news, sizeof news, MSG_WAITALL) != sizeof news) {
      channel.fd = -1;
    } else if (news.kind == SupervisorNews::Kind::started) {
      command_ = news.value;
    } else if (ending_) {
      return;  // The exit of a process that could not become the command tells nothing.
    } else if (news.kind == SupervisorNews::Kind::not_started) {
      ending_ = Ending::not_started;
      code_ = news.value;
    } else if (WIFEXITED(news.value)) {
      ending_ = Ending::exited;
      code_ = WEXITSTATUS(news.value);
    } else {
      ending_ = Ending::killed;
      code_ = WTERMSIG(news.value);
    }
  }

  CommandResult ended(Ending ending) {
    const bool has_lost_supervisor = ending == Ending::killed && !ending_;
    return kept_.result(ending, has_lost_supervisor ? SIGKILL : code_, ending_ == ending);
  }

  const CommandRequest* request_;
  Connection output_{false};
  Connection messages_{false};
  Connection channel_{true};
  pid_t supervisor_ = 0;
  pid_t command_ = 0;
  std::vector<char> buffer_ = std::vector<char>(65536);
  CommandOutput kept_;
  std::optional<Ending> ending_;
  int code_ = 0;
  Clock::time_point looked_at_files_ = Clock::now();
};

}  // namespace

CommandResult run_process(const CommandRequest& request) { return RunningCommand(request).finish(); }

}  // namespace samvm::platform
