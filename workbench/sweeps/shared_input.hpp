// Gives every run of a sweep the same input.
#pragma once

#include <cstddef>
#include <mutex>
#include <optional>
#include <string>

#include "samvm/terminal.hpp"

namespace samvm::workbench {

/// Standard input, read only as far as some run asks for it, so that a program that reads nothing never waits.
class SharedInput {
 public:
  /// As Terminal::read, for the bytes from `offset` on. Any thread may call it.
  std::optional<std::string> read(std::size_t offset);

 private:
  void read_more();

  std::mutex mutex_;
  std::string bytes_;
  bool has_begun_ = false;
  bool has_ended_ = false;
};

/// The terminal of one run. It reads the shared input from its start, and drops the output.
class SweepTerminal final : public Terminal {
 public:
  explicit SweepTerminal(SharedInput& input) : input_(&input) {}

  std::optional<std::string> read() override;
  void write(std::string_view /*text*/) override {}
  [[nodiscard]] bool interrupted() const override;

 private:
  SharedInput* input_;
  std::size_t offset_ = 0;
};

}  // namespace samvm::workbench
