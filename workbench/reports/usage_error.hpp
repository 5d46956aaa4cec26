// Refuses a request that makes no sense.
#pragma once

#include <string>

#include "samvm/diagnostic.hpp"

namespace samvm::workbench {

/// Throws an Error of the kind "usage".
[[noreturn]] inline void usage_error(const std::string& message) { throw Error({"usage", message}); }

}  // namespace samvm::workbench
