// Gives every run of a sweep the same input.
#pragma once

#include <mutex>
#include <optional>
#include <string>

#include "host/host.hpp"
#include "samvm/terminal.hpp"

namespace samvm::workbench {

/// A terminal's input, read only as far as some run asks for it, so that a program that reads nothing never waits.
class SharedInput {
 public:
  explicit SharedInput(Terminal& terminal) : terminal_(&terminal) {}

  /// As Terminal::read, for the bytes from `offset` on. Any thread may call it.
  std::optional<std::string> read(std::size_t offset);

 private:
  void read_more();

  Terminal* terminal_;
  std::mutex mutex_;
  std::string bytes_;
  bool has_begun_ = false;
  bool has_ended_ = false;
};

/// The terminal of one run. It reads the shared input from its start, and drops the output.
class SweepTerminal final : public Terminal {
 public:
  SweepTerminal(SharedInput& input, const Host& host) : input_(&input), host_(&host) {}

  std::optional<std::string> read() override;
  void write(std::string_view /*text*/) override {}
  void save(const std::string& /*path*/, std::string_view /*contents*/) override {}
  [[nodiscard]] bool interrupted() const override { return host_->interrupted(); }

 private:
  SharedInput* input_;
  const Host* host_;
  std::size_t offset_ = 0;
};

}  // namespace samvm::workbench
