#include "support/guesses.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::support {

const GuessedByte* first_guess_between(const Source& source, TextPosition begin, TextPosition end) {
  const auto position = [](const GuessedByte& guess) { return TextPosition(guess.line, guess.column); };
  const auto found = std::ranges::lower_bound(source.guesses(), begin, {}, position);
  return found != source.guesses().end() && position(*found) < end ? &*found : nullptr;
}

Diagnostic note_on_guess(const std::shared_ptr<const Source>& source, const GuessedByte& guess) {
  const std::string reading = guess.character == replacement_character
                                  ? "the replacement character U+FFFD"
                                  : quote(to_utf8(guess.character)) + ", as in Windows-1252";
  return {.kind = "encoding",
          .message = fmt::format("the byte 0x{:02X} is not UTF-8, and was read as {}", unsigned{guess.byte}, reading),
          .where = {source, guess.line, guess.column},
          .notes = {"if that is the wrong character, save the file with the encoding UTF-8"},
          .is_note = true};
}

}  // namespace samvm::support
