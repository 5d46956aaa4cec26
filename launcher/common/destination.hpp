// The files that a command is asked to write.
#pragma once

#include <string>
#include <vector>

#include "common/command.hpp"

namespace samvm::launcher {

/// Throws an Error if the file that any of these options names cannot be written, or is also the program, the machine
/// file or another of them. Call it first, so that no long run is wasted.
void check_destinations(const Arguments& arguments, const std::vector<std::string>& options);

/// Writes a file as the shell's `>` would, but whole or not at all. "-" is standard output. Throws an Error.
void save_file(const std::string& path, std::string_view contents);

}  // namespace samvm::launcher
