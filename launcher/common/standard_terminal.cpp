#include "common/standard_terminal.hpp"

#include <algorithm>

#include "common/destination.hpp"
#include "platform/streams.hpp"
#include "support/kept_output.hpp"
#include "support/stream_paths.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

using platform::Stream;

constexpr std::chrono::milliseconds longest_wait(50);
constexpr std::size_t most_waiting = 65536;

/// A student's program must not be able to drive the terminal of whoever runs it.
std::string for_a_terminal(std::string_view text) {
  std::string safe;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::size_t carriage_return = end > start && text[end - 1] == '\r' ? 1 : 0;
    safe += support::printable(text.substr(start, end - start - carriage_return));
    safe += end < text.size() ? "\n" : "";
    start = end + 1;
  }
  return safe;
}

}  // namespace

void print(std::string_view text) { platform::write(Stream::output, text); }

void tell(std::string_view text) { platform::write(Stream::error, text); }

void tell(const Diagnostic& diagnostic, std::string_view severity) { tell(to_text(diagnostic, severity)); }

StandardTerminal::StandardTerminal(bool keep_output)
    : keeps_output_(keep_output),
      interactive_(platform::is_terminal(Stream::input)),
      attended_(platform::is_terminal(Stream::error)),
      output_is_terminal_(platform::is_terminal(Stream::output)) {}

void StandardTerminal::give_input(std::string input) {
  given_input_ = std::move(input);
  interactive_ = false;
}

std::optional<std::string> StandardTerminal::read() {
  flush();
  if (given_input_) {
    return std::exchange(*given_input_, "");
  }
  return platform::read_input(static_cast<int>(longest_wait.count()));
}

void StandardTerminal::write(std::string_view text) {
  if (keeps_output_) {
    support::keep_output(kept_, text);
  } else if (!text.empty()) {
    in_mid_line_ = text.back() != '\n';
    hold(true, output_is_terminal_ ? for_a_terminal(text) : text);
    if (ends_writes_with_crlf_ && !in_mid_line_) {
      waiting_.insert(waiting_.size() - 1, 1, '\r');
    }
  }
}

void StandardTerminal::tell(std::string_view text) { hold(false, text); }

void StandardTerminal::tell_on_output(std::string_view text) { hold(true, text); }

void StandardTerminal::save(const std::string& path, std::string_view contents) {
  // The file may be one of the standard streams, and must then come after what is waiting.
  if (support::is_stream(path)) {
    flush();
  }
  save_file(path, contents);
}

void StandardTerminal::hold(bool is_output, std::string_view text) {
  if (is_output != waiting_is_output_ || waiting_.size() > most_waiting) {
    flush();
  }
  waiting_is_output_ = is_output;
  waiting_ += text;
}

void StandardTerminal::flush() const {
  flushed_at_ = std::chrono::steady_clock::now();
  if (!platform::write(waiting_is_output_ ? Stream::output : Stream::error, std::exchange(waiting_, {}))) {
    reader_has_left_ = true;
  }
}

void StandardTerminal::end_output() {
  if (in_mid_line_ && output_is_terminal_) {
    write("\n");
  }
  flush();
}

bool StandardTerminal::interrupted() const {
  // The machine asks this often, which makes it the place to see that output is not held back for long.
  if (!waiting_.empty() && std::chrono::steady_clock::now() - flushed_at_ > longest_wait) {
    flush();
  }
  return reader_has_left_ || platform::interrupted();
}

}  // namespace samvm::launcher
