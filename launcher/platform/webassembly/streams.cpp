// The streams of the JavaScript that loaded the module, which it passes as `Module.host`. See web/npm/lib/command.js.
#include "platform/streams.hpp"

#include <emscripten/em_js.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "samvm/diagnostic.hpp"

// clang-format off
EM_JS(int, host_is_terminal, (int stream), { return Module["host"].isTerminal(stream); })
EM_JS(void, host_catch_interrupts, (), { Module["host"].catchInterrupts(); })
EM_JS(int, host_interrupted, (), { return Module["host"].interrupted(); })
// The number of bytes, or the negative of an errno.
EM_JS(int, host_read_input, (char* buffer, int size, int milliseconds), {
  return Module["host"].readInput(HEAPU8.subarray(buffer, buffer + size), milliseconds);
})
// clang-format on

namespace samvm::platform {

bool is_terminal(Stream stream) { return host_is_terminal(static_cast<int>(stream)) != 0; }

std::optional<std::string> read_input(int milliseconds) {
  std::array<char, 65536> buffer{};
  const int count = host_read_input(buffer.data(), buffer.size(), milliseconds);
  if (count == -EAGAIN) {
    return std::nullopt;
  }
  if (count < 0) {
    throw Error({"file", "cannot read standard input: " + std::generic_category().message(-count)});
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

// Node reports a closed pipe as an error already.
void prepare_streams() {}

void catch_interrupts() { host_catch_interrupts(); }

bool interrupted() { return host_interrupted() != 0; }

std::string environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there is one thread.
  return value == nullptr ? "" : value;
}

}  // namespace samvm::platform
