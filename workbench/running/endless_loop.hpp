// Says which loop a run was in when it reached a limit, and what that loop does and does not change.
#pragma once

#include "host/host.hpp"
#include "running/transcript.hpp"
#include "samvm/machine.hpp"

namespace samvm::workbench {

/// Watches the last steps of a second run, and puts what they show at the front of the notes of `limit`. Does nothing
/// if the run did not end at a limit, was in no loop, or cannot be repeated.
void add_account_of_loop(Diagnostic& limit, const Machine& first, std::shared_ptr<const Program> program,
                         const Transcript& transcript, const Host& host);

}  // namespace samvm::workbench
