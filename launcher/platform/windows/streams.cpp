#include "platform/streams.hpp"

#include <fcntl.h>
#include <io.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdio>
#include <future>
#include <thread>

#include "platform/windows/system.hpp"
#include "samvm/diagnostic.hpp"

namespace samvm::platform {
namespace {

std::atomic<bool> interrupt_seen = false;  // NOLINT(*-non-const-global-variables): a handler has no other way.

/// Windows calls this on a thread of its own. Returning FALSE ends the process.
BOOL WINAPI note_interrupt(DWORD event) {
  const bool is_second = interrupt_seen.exchange(true);
  if (event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT) {
    return is_second ? FALSE : TRUE;
  }
  // The window is closing. Windows ends the process once this returns, or else after five seconds.
  Sleep(INFINITE);
  return TRUE;
}

HANDLE handle_of(Stream stream) {
  constexpr std::array names = {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE};
  return GetStdHandle(names.at(static_cast<std::size_t>(stream)));
}

[[noreturn]] void cannot_read() {
  const std::error_code problem = last_error();
  throw Error({"file", "cannot read standard input: " + problem.message()});
}

/// A line as it was typed. Nothing if Ctrl-C ended the typing.
std::optional<std::string> read_console() {
  constexpr wchar_t control_z = 0x1A;
  std::wstring line;
  while (!line.ends_with(L'\n')) {
    std::array<wchar_t, 4096> buffer{};
    DWORD count = 0;
    SetLastError(ERROR_SUCCESS);
    const BOOL is_read = ReadConsoleW(handle_of(Stream::input), buffer.data(), buffer.size(), &count, nullptr);
    if (GetLastError() == ERROR_OPERATION_ABORTED) {
      return std::nullopt;
    }
    if (is_read == 0) {
      cannot_read();
    }
    if (count == 0) {
      break;
    }
    line.append(buffer.data(), count);
  }
  return line.starts_with(control_z) ? "" : from_utf16(line);
}

std::optional<std::string> read_file_or_pipe() {
  std::string bytes(65536, '\0');
  DWORD count = 0;
  // A pipe gives no bytes for an empty write, which is not its end. Only a pipe that is still open can be peeked at.
  do {
    if (ReadFile(handle_of(Stream::input), bytes.data(), static_cast<DWORD>(bytes.size()), &count, nullptr) == 0) {
      const DWORD cause = GetLastError();
      if (cause == ERROR_BROKEN_PIPE || cause == ERROR_HANDLE_EOF || cause == ERROR_INVALID_HANDLE) {
        return "";
      }
      cannot_read();
    }
  } while (count == 0 && PeekNamedPipe(handle_of(Stream::input), nullptr, 0, nullptr, nullptr, nullptr) != 0);
  bytes.resize(count);
  return bytes;
}

/// A console takes UTF-16, whatever its code page is.
bool write_console(HANDLE console, std::string_view text) {
  constexpr std::size_t most_at_once = 8192;
  const std::wstring wide = to_utf16(text);
  for (std::wstring_view rest = wide; !rest.empty();) {
    auto count = static_cast<DWORD>(std::min(rest.size(), most_at_once));
    if (count < rest.size() && IS_HIGH_SURROGATE(rest[count - 1])) {
      --count;
    }
    if (WriteConsoleW(console, rest.data(), count, &count, nullptr) == 0) {
      return false;
    }
    rest.remove_prefix(count);
  }
  return true;
}

bool write_file_or_pipe(HANDLE file, std::string_view text) {
  constexpr std::size_t most_at_once = 1U << 20U;
  while (!text.empty()) {
    DWORD count = 0;
    if (WriteFile(file, text.data(), static_cast<DWORD>(std::min(text.size(), most_at_once)), &count, nullptr) == 0) {
      return false;
    }
    text.remove_prefix(count);
  }
  return true;
}

}  // namespace

bool is_terminal(Stream stream) {
  // The C library's isatty is true of NUL as well.
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0;
}

std::optional<std::string> read_input(int milliseconds) {
  // Windows cannot wait for a whole line or for a pipe with a time limit, so another thread does the reading. If it is
  // not done in time, the next call takes what it has read.
  static std::future<std::optional<std::string>> reading;
  if (!reading.valid()) {
    std::packaged_task<std::optional<std::string>()> task(is_terminal(Stream::input) ? read_console
                                                                                     : read_file_or_pipe);
    reading = task.get_future();
    std::thread(std::move(task)).detach();
  }
  if (reading.wait_for(std::chrono::milliseconds(milliseconds)) != std::future_status::ready) {
    return std::nullopt;
  }
  return reading.get();
}

bool write(Stream stream, std::string_view text) {
  if (text.empty()) {
    return true;
  }
  // What a plugin has printed by itself comes first.
  static_cast<void>(std::fflush(stdout));
  const HANDLE handle = handle_of(stream);
  if (is_terminal(stream) ? write_console(handle, text) : write_file_or_pipe(handle, text)) {
    return true;
  }
  const std::error_code problem = last_error();
  // If standard error fails there is nowhere left to say so.
  if (stream == Stream::output) {
    throw Error({"file", "cannot write to standard output: " + problem.message()});
  }
  return problem.value() != ERROR_NO_DATA && problem.value() != ERROR_BROKEN_PIPE &&
         problem.value() != ERROR_PIPE_NOT_CONNECTED;
}

void prepare_streams() {
  _setmode(_fileno(stdout), _O_BINARY);
  _setmode(_fileno(stderr), _O_BINARY);
  // A damaged plugin or a compiler that crashes would otherwise open a window, and wait for somebody to close it.
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX | SEM_NOOPENFILEERRORBOX);
}

void catch_interrupts() { SetConsoleCtrlHandler(note_interrupt, TRUE); }

bool interrupted() { return interrupt_seen; }

std::string environment(const char* name) {
  std::wstring value(longest_text, L'\0');
  const DWORD size = GetEnvironmentVariableW(to_utf16(name).c_str(), value.data(), longest_text);
  value.resize(size < longest_text ? size : 0);
  return from_utf16(value);
}

}  // namespace samvm::platform
