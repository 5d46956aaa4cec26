// The true stack trace of a run that tracked no calls, from a second run that does.
#pragma once

#include <optional>

#include "host/host.hpp"
#include "running/transcript.hpp"
#include "samvm/machine.hpp"

namespace samvm::workbench {

/// The fault or limit that ended a run, if any did. A plain run can only guess its calls from what is left on the
/// stack, so it is repeated with its calls tracked. A very long one, or one that cannot be repeated, keeps its guess.
std::optional<Diagnostic> error_with_stack_trace(const Machine& first, std::shared_ptr<const Program> program,
                                                 const Transcript& transcript, const Host& host);

}  // namespace samvm::workbench
