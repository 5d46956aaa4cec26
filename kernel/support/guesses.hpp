// Telling the user that a byte which is not UTF-8 has been guessed at. Only a reader knows its names and literals from
// its comments, so each reader picks the guess that matters.
#pragma once

#include <memory>
#include <utility>

#include "samvm/diagnostic.hpp"

namespace samvm::support {

/// A line and a column.
using TextPosition = std::pair<int, int>;

/// The first guessed byte of a source from `begin` up to but not including `end`, or null.
const GuessedByte* first_guess_between(const Source& source, TextPosition begin, TextPosition end);

/// The note for a guess in a name or a literal. One for each file is enough, since one fix mends them all.
Diagnostic note_on_guess(const std::shared_ptr<const Source>& source, const GuessedByte& guess);

}  // namespace samvm::support
