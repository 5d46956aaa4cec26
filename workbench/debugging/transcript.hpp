// What the console shows: output, prompts and echoed input, in order.
#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <string_view>

namespace samvm::debugger {

/// Keeps only the latest text, so that endless output cannot use up memory.
class Transcript {
 public:
  struct Piece {
    std::string_view kind;  ///< "output", "prompt" or "input".
    std::string text;
  };

  explicit Transcript(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  /// `kind` must be a literal.
  void add(std::string_view kind, std::string_view text);
  void clear() { *this = Transcript(most_bytes_); }

  [[nodiscard]] const std::deque<Piece>& pieces() const { return pieces_; }
  /// True if earlier text has been dropped.
  [[nodiscard]] bool is_clipped() const { return clipped_; }

 private:
  std::size_t most_bytes_;
  std::size_t bytes_ = 0;
  bool clipped_ = false;
  std::deque<Piece> pieces_;
};

}  // namespace samvm::debugger
