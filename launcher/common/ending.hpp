// Tells the user how an assembly or a run ended, and gives the exit code.
#pragma once

#include <functional>
#include <vector>

#include "samvm/machine.hpp"

namespace samvm::launcher {

/// Shows warnings and notes on standard error.
void tell_warnings(const std::vector<Diagnostic>& warnings);

/// Shows the errors of a program that did not assemble, and returns the exit code.
int refuse_program(const Assembly& assembly);

/// The exit code for a run that has ended.
int exit_code_of(const Machine& machine);

/// What a command could not read or write. It goes on with the rest, so that one failure neither hides another nor
/// loses work, and tells of them all at its end.
class Failures {
 public:
  /// Does the work, and keeps the Error that it may throw.
  void attempt(const std::function<void()>& work);

  /// Shows the failures. Returns `code` if there were none.
  [[nodiscard]] int finish(int code) const;

 private:
  std::vector<Diagnostic> failures_;
};

}  // namespace samvm::launcher
