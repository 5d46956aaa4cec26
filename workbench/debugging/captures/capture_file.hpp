// A capture as a file: JSON Lines in gzip. capture.schema.json describes its lines.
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

/// Throws an Error if there is a capture among these files, unless it is the only one and passes check_capture().
void check_if_capture(const std::vector<File>& files);

}  // namespace samvm::debugger
