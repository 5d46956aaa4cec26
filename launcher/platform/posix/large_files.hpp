// Finds a file that a command has let grow too large. Only the bytes that take up room count, and no hole.
#pragma once

#include <cstdint>
#include <string>

namespace samvm::platform {

/// True if a file in the folder, at any depth, has more than `bytes`.
bool holds_file_larger_than(const std::string& folder, std::uint64_t bytes);

/// True if a descendant of the process has such a file open for writing, wherever it is. Only Linux can tell.
bool is_writing_file_larger_than(int process, std::uint64_t bytes);

}  // namespace samvm::platform
