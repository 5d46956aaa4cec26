// A program's output, where it has to be held in memory until the run ends.
#pragma once

#include <string>
#include <string_view>

#include "support/files.hpp"

namespace samvm::support {

/// Appends to `kept`. Even with no `limits.output`, endless output must not use up the host's memory.
inline void keep_output(std::string& kept, std::string_view text) {
  if (kept.size() + text.size() > 256 * mebibyte) {
    throw LimitReached("output", "the program wrote more than 256 MiB, the most that a report or a file can take",
                       {"if this is not an infinite loop, send it to standard output, without --json"});
  }
  kept += text;
}

}  // namespace samvm::support
