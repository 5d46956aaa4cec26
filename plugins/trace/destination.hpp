// Where a trace goes: standard error, standard output, or the file that `trace.file` names.
#pragma once

#include <cstdint>
#include <fstream>
#include <string>
#include <string_view>
#include <system_error>

#include "samvm/machine.hpp"

namespace samvm::trace {

/// A trace is a log, so it is written as it goes: it may be huge, and its start is of use without its end. A file is
/// opened in place, as the shell's `>` opens it, and so keeps its owner, mode and links.
class Destination {
 public:
  /// Throws an Error if the file cannot be opened.
  explicit Destination(const Machine& machine);

  /// A failure is only noted, so that the program runs on, and its own output and fault are not lost.
  void write(std::string_view text);
  [[nodiscard]] bool has_failed() const { return static_cast<bool>(failure_); }
  /// Throws LimitReached if the file is a pipe that nobody reads any more. An endless run must not outlive `| head`.
  void stop_if_reader_has_left() const;
  /// Throws an Error if any of the trace could not be written.
  void close();

 private:
  enum class Kind : std::uint8_t { standard_error, standard_output, file };

  void note_failure();
  [[nodiscard]] Error error() const;

  Terminal* terminal_;
  Kind kind_ = Kind::standard_error;
  std::string path_;
  std::ofstream file_;
  std::error_code failure_;  ///< The first.
};

}  // namespace samvm::trace
