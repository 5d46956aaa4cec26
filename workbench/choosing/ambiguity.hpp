// A program that names no machine may assemble for two. This finds out whether that matters.
#pragma once

#include <optional>

#include "choosing/machine_chooser.hpp"
#include "running/transcript.hpp"
#include "samvm/machine.hpp"

namespace samvm::workbench {

/// A second run of this length takes some hundredths of a second, which nobody notices.
inline constexpr std::uint64_t most_steps_compared = 20'000'000;

/// True if a run that has ended could lead to a note, so that it is worth assembling the program a second time.
bool may_be_ambiguous(const Machine& first);

/// Runs the program quietly on `other`, with the input of `first`. If the two differ, gives a note with the other's
/// result and the way to choose it. If that cannot be found out soon, gives a note only for a run that used the heap.
std::optional<Diagnostic> ambiguity_note(const Machine& first, const Transcript& transcript, const Chosen& other,
                                         const Host& host);

}  // namespace samvm::workbench
