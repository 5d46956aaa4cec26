// What the console shows: output, prompts and echoed input, in order.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

namespace samvm::debugger {

/// Keeps only the latest text, so that endless output cannot use up memory.
class Transcript {
 public:
  enum class Kind : std::uint8_t { output, prompt, input };
  struct Piece {
    Kind kind = Kind::output;
    std::string text;
  };

  Transcript() = default;
  explicit Transcript(std::size_t most_bytes) : most_bytes_(most_bytes) {}

  void add(Kind kind, std::string_view text);
  void clear() { *this = Transcript(most_bytes_); }

  [[nodiscard]] const std::deque<Piece>& pieces() const { return pieces_; }
  /// True if earlier text has been dropped.
  [[nodiscard]] bool is_clipped() const { return clipped_; }

 private:
  std::size_t most_bytes_ = 0;
  std::size_t bytes_ = 0;
  bool clipped_ = false;
  std::deque<Piece> pieces_;
};

}  // namespace samvm::debugger
