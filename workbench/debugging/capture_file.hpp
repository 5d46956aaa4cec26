// A capture as a file: JSON Lines in gzip. docs/captures.md defines it, and page/player.js plays it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "samvm/diagnostic.hpp"
#include "support/files.hpp"

namespace samvm::debugger {

inline constexpr std::string_view capture_format = "samvm-capture";
inline constexpr int capture_version = 1;
/// Unpacked. A browser holds the text as one string, and those have a limit of about twice this.
inline constexpr std::size_t largest_capture = 256 * support::mebibyte;

/// True if a file is meant as a capture, by its name or its first bytes, whether or not it is a good one.
bool is_capture(const File& file);

/// Checks the checksum, the version and that every step is there, and returns their number. Throws an Error.
std::uint64_t check_capture(const File& file);

/// Checks what each line holds, in a capture that has passed check_capture(). It takes seconds for a long one, so it is
/// left to the page where there is one to tell the user. Throws an Error.
void check_capture_lines(const File& file);

/// Reads the files that a command names: those of a program, or one capture, which is checked. Throws an Error.
std::vector<File> read_program_or_capture(const std::vector<std::string>& paths);

}  // namespace samvm::debugger
