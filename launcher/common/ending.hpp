// Tells the user how an assembly or a run ended, and gives the exit code.
#pragma once

#include "samvm/machine.hpp"

namespace samvm::launcher {

/// Shows the errors of a program that did not assemble, and returns the exit code.
int refuse_program(const Assembly& assembly);

/// The exit code for a run that has ended.
int exit_code_of(const Machine& machine);

}  // namespace samvm::launcher
