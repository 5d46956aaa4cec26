#include "platform/streams.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "samvm/diagnostic.hpp"

namespace samvm::platform {
namespace {

std::atomic<bool> interrupt_seen = false;  // NOLINT(*-non-const-global-variables): a signal handler has no other way.

extern "C" void note_interrupt(int signal) {
  interrupt_seen = true;
  if (signal == SIGINT) {
    static_cast<void>(std::signal(signal, SIG_DFL));
  }
}

/// Whoever started samvm with a signal ignored meant it: nohup does so, and a shell for a job in the background.
void catch_unless_ignored(int signal) {
  if (std::signal(signal, SIG_IGN) != SIG_IGN) {
    static_cast<void>(std::signal(signal, note_interrupt));
  }
}

}  // namespace

bool is_terminal(Stream stream) { return isatty(static_cast<int>(stream)) != 0; }

std::optional<std::string> read_input(int milliseconds) {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  if (poll(&input, 1, milliseconds) <= 0) {
    return std::nullopt;
  }
  std::array<char, 65536> buffer;  // NOLINT(*-member-init): it is filled before it is read.
  const auto count = read(0, buffer.data(), buffer.size());
  if (count < 0 && (errno == EINTR || errno == EAGAIN)) {
    return std::nullopt;
  }
  if (count < 0) {
    throw Error({"file", "cannot read standard input: " + std::generic_category().message(errno)});
  }
  return std::string(buffer.data(), static_cast<std::size_t>(count));
}

bool write(Stream stream, std::string_view text) {
  std::FILE* file = stream == Stream::output ? stdout : stderr;
  const bool written =
      text.empty() || (std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0);
  // If standard error fails there is nowhere left to say so.
  if (!written && stream == Stream::output) {
    throw Error({"file", "cannot write to standard output: " + std::generic_category().message(errno)});
  }
  return written || errno != EPIPE;
}

void prepare_streams() {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

void catch_interrupts() {
  catch_unless_ignored(SIGINT);
  catch_unless_ignored(SIGTERM);
  catch_unless_ignored(SIGHUP);
}

bool interrupted() { return interrupt_seen; }

std::string environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing here sets one.
  return value == nullptr ? "" : value;
}

}  // namespace samvm::platform
