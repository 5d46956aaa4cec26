// A terminal that gives a machine the same input each time that it is run again.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "samvm/diagnostic.hpp"
#include "samvm/terminal.hpp"

namespace samvm::debugger {

/// All the input so far. Each line has its line end.
struct TypedInput {
  std::vector<std::string> lines;
  bool ended = false;

  /// Adds UTF-8 text, a line at a time.
  void add(std::string_view text);
};

/// Thrown through a run that reads more than has been typed. The instruction is left half done, so the machine must
/// be reset. That costs a replay, and saves the debugger from needing a thread to wait in.
class InputWanted : public Error {
 public:
  InputWanted() : Error({"input", "the program is waiting for input"}) {}
};

class ReplayTerminal final : public Terminal {
 public:
  /// The input must outlive the terminal, and may grow.
  explicit ReplayTerminal(const TypedInput& input) : input_(&input) {}

  std::optional<std::string> read() override;
  /// Whoever wants the text puts an EchoingTerminal in front.
  void write(std::string_view /*text*/) override {}
  [[nodiscard]] bool interactive() const override { return true; }
  [[nodiscard]] bool interrupted() const override;

  void rewind() { lines_read_ = 0; }
  [[nodiscard]] std::size_t lines_read() const { return lines_read_; }

 private:
  const TypedInput* input_;
  std::size_t lines_read_ = 0;
};

}  // namespace samvm::debugger
