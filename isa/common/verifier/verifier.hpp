// The verifier: it finds a program's mistakes with its stack and its calls before it runs.
//
// It walks each function several times. The first rounds learn the program's own convention: how each function leaves
// the stack, which of its caller's cells it uses, and what its calls push and pop. The last round reports only what
// cannot be right in any convention, such as two paths that meet with different heights. Oddities that it has passed
// on the way then say which line to blame.
#pragma once

#include "common/check/findings.hpp"
#include "common/verifier/operations.hpp"

namespace samvm::check {

/// Reports at most one mistake in each function's stack, in time proportional to the program's size.
void verify(const Program& program, const Customs& customs, Findings& findings);

}  // namespace samvm::check
