// A terminal in front of another, which keeps a transcript of what passes.
#pragma once

#include "debugging/transcript.hpp"
#include "samvm/terminal.hpp"

namespace samvm::debugger {

class EchoingTerminal final : public Terminal {
 public:
  /// Both must outlive it.
  EchoingTerminal(Terminal& inner, Transcript& transcript) : inner_(&inner), transcript_(&transcript) {}

  /// Hands on one line at a time, so that each is echoed at the step that reads it.
  std::optional<std::string> read() override;
  void write(std::string_view text) override;
  void tell(std::string_view text) override;
  [[nodiscard]] bool interactive() const override { return inner_->interactive(); }
  [[nodiscard]] bool interrupted() const override { return inner_->interrupted(); }
  void save(const std::string& path, std::string_view contents) override { inner_->save(path, contents); }

 private:
  Terminal* inner_;
  Transcript* transcript_;
  std::string unread_;
  std::size_t offset_ = 0;
};

}  // namespace samvm::debugger
