// Secrets for the debugger's address and for its page.
#pragma once

#include <string>

namespace samvm::launcher {

/// 128 bits that nobody can guess, in hexadecimal.
std::string random_token();

}  // namespace samvm::launcher
