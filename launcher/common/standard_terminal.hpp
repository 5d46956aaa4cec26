// Connects a machine to the process's standard streams.
#pragma once

#include <chrono>
#include <string>

#include "samvm/diagnostic.hpp"
#include "samvm/terminal.hpp"

namespace samvm::launcher {

/// Writes to standard output. Throws an Error if that fails.
void print(std::string_view text);

/// Writes to standard error.
void tell(std::string_view text);

/// Writes an error or a warning to standard error.
void tell(const Diagnostic& diagnostic, std::string_view severity = "error");

class StandardTerminal final : public Terminal {
 public:
  /// With `keep_output`, the program's output goes to kept_output() and not to standard output.
  explicit StandardTerminal(bool keep_output = false);

  std::optional<std::string> read() override;
  void write(std::string_view text) override;
  void tell(std::string_view text) override;
  void tell_on_output(std::string_view text) override;
  [[nodiscard]] bool interactive() const override { return interactive_; }
  [[nodiscard]] bool attended() const override { return attended_; }
  [[nodiscard]] bool interrupted() const override;
  void save(const std::string& path, std::string_view contents) override;

  /// Makes this all of the program's input, in place of standard input.
  void give_input(std::string input);
  /// A line end that closes a write becomes CRLF, as with Java's println on Windows. One inside the text stays as it
  /// is.
  void end_writes_with_crlf() { ends_writes_with_crlf_ = true; }

  /// Sends on what is waiting. Call it when the run is over.
  void flush() const;
  /// True if the output so far does not end with a line end.
  [[nodiscard]] bool in_mid_line() const { return in_mid_line_; }
  /// Makes sure that a message which follows on a terminal starts its own line.
  void end_output();
  [[nodiscard]] const std::string& kept_output() const { return kept_; }

 private:
  void hold(bool is_output, std::string_view text);

  bool keeps_output_;
  bool interactive_;
  bool attended_;
  bool output_is_terminal_;
  bool in_mid_line_ = false;
  bool ends_writes_with_crlf_ = false;
  std::optional<std::string> given_input_;  ///< What is still unread of it.
  std::string kept_;
  // Text waits here, for one stream at a time, so that many small writes are one and their order is kept.
  mutable std::string waiting_;
  mutable bool reader_has_left_ = false;  ///< As when a trace is piped to head. That ends the run.
  bool waiting_is_output_ = true;
  mutable std::chrono::steady_clock::time_point flushed_at_;
};

}  // namespace samvm::launcher
