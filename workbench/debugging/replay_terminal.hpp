// A terminal that gives a machine the same input each time that it is run again.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "host/host.hpp"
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
  /// When a file that a device makes, such as a picture, is written.
  enum class Saving : std::uint8_t { unless_replayed, never };

  /// The host and the input must outlive the terminal. The input may grow.
  ReplayTerminal(const workbench::Host& host, const TypedInput& input, Saving saving)
      : host_(&host), input_(&input), saving_(saving) {}

  std::optional<std::string> read() override;
  /// Whoever wants the text puts an EchoingTerminal in front.
  void write(std::string_view /*text*/) override {}
  [[nodiscard]] bool interactive() const override { return true; }
  [[nodiscard]] bool interrupted() const override { return host_->interrupted(); }
  /// Never throws, so that a full disk does not hide how the run ended.
  void save(const std::string& path, std::string_view contents) override;

  /// Call it when the machine is reset.
  void rewind();
  [[nodiscard]] std::size_t lines_read() const { return lines_read_; }
  /// Why a file could not be saved, since the last rewind().
  [[nodiscard]] const std::optional<Diagnostic>& failure_to_save() const { return failure_to_save_; }

 private:
  /// A hash stands for the contents, since a device may save many large files.
  struct SavedFile {
    std::string path;
    std::size_t hash = 0;
  };

  const workbench::Host* host_;
  const TypedInput* input_;
  Saving saving_;
  std::size_t lines_read_ = 0;
  std::vector<SavedFile> saved_;  ///< What the run has saved, in order, as far as it has ever gone.
  std::size_t saves_passed_ = 0;  ///< How many of those the machine has come to since the last rewind().
  std::optional<Diagnostic> failure_to_save_;
};

}  // namespace samvm::debugger
