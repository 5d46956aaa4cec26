// What a run read and wrote, kept so that the run can be repeated and compared.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "samvm/terminal.hpp"

namespace samvm::workbench {

struct Transcript {
  std::string input;            ///< As far as it was read, or its start if that was very far.
  bool input_ended = false;     ///< There is no more input than that.
  bool is_interactive = false;  ///< A person typed it.
  std::string output;           ///< What was written, and then the files that were saved; or the start of all that.
  bool output_is_cut = false;

  void add_output(std::string_view text);
};

/// Passes everything on to another terminal, and keeps a transcript.
class RecordingTerminal final : public Terminal {
 public:
  explicit RecordingTerminal(Terminal& inner);

  std::optional<std::string> read() override;
  void write(std::string_view text) override;
  void save(const std::string& path, std::string_view contents) override;
  void tell(std::string_view text) override { inner_->tell(text); }
  void tell_on_output(std::string_view text) override { inner_->tell_on_output(text); }
  [[nodiscard]] bool interactive() const override { return inner_->interactive(); }
  [[nodiscard]] bool attended() const override { return inner_->attended(); }
  [[nodiscard]] bool interrupted() const override { return inner_->interrupted(); }

  [[nodiscard]] const Transcript& transcript() const { return transcript_; }

 private:
  Terminal* inner_;
  Transcript transcript_;
  bool input_is_cut_ = false;
};

}  // namespace samvm::workbench
