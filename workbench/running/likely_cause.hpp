// A student who has not asked for --check still gets what it finds, when a run has failed.
#pragma once

#include "choosing/machine_chooser.hpp"
#include "running/transcript.hpp"
#include "samvm/machine.hpp"

namespace samvm::workbench {

/// Looks at the start of a failed run again, with the checker, and puts its likeliest finding at the front of the notes
/// of `error`. `request` is the user's. Does nothing if the run had the checker, or cannot be repeated.
void add_likely_cause(Diagnostic& error, const Machine& first, const Chosen& chosen, MachineRequest request,
                      const Transcript& transcript, const Host& host);

}  // namespace samvm::workbench
