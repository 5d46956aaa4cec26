#include "running/transcript.hpp"

#include "support/files.hpp"

namespace samvm::workbench {
namespace {

/// Only short runs are repeated, and a long one must not fill memory with a transcript that nobody reads.
constexpr std::size_t longest_text = 4 * support::mebibyte;

}  // namespace

void Transcript::add_output(std::string_view text) {
  output_is_cut = output_is_cut || output.size() + text.size() > longest_text;
  if (!output_is_cut) {
    output += text;
  }
}

RecordingTerminal::RecordingTerminal(Terminal& inner) : inner_(&inner) {
  transcript_.is_interactive = inner.interactive();
}

std::optional<std::string> RecordingTerminal::read() {
  std::optional<std::string> bytes = inner_->read();
  input_is_cut_ = input_is_cut_ || transcript_.input.size() > longest_text;
  if (bytes && !input_is_cut_) {
    transcript_.input += *bytes;
    transcript_.input_ended = bytes->empty();
  }
  return bytes;
}

void RecordingTerminal::write(std::string_view text) {
  transcript_.add_output(text);
  inner_->write(text);
}

void RecordingTerminal::save(const std::string& path, std::string_view contents) {
  transcript_.add_output(contents);
  inner_->save(path, contents);
}

}  // namespace samvm::workbench
