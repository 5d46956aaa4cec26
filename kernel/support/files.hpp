// Reading and writing whole files. Paths are UTF-8.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "samvm/diagnostic.hpp"

namespace samvm::support {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;
/// Both are far above any real file, and small enough to refuse at once.
inline constexpr std::size_t largest_source = 64 * mebibyte;
inline constexpr std::size_t largest_machine_file = mebibyte;

/// Reads a file of at most `most_bytes`. Throws an Error, at `named_at` if the path was written in another file.
File read_file(const std::string& path, std::size_t most_bytes, const Location& named_at = {});

/// Writes a file as the shell's `>` would, but whole or not at all. "-" is standard output. Throws an Error.
/// A plugin calls Terminal::save instead.
void write_file(const std::string& path, std::string_view contents);

/// Throws the Error that write_file would if the path cannot be written, so that long work is not wasted.
void check_writable(const std::string& path);

/// The real path that `path` leads to from `folder`, or nothing if that is outside it, through `..` or a link, or is
/// something other than a regular file. The file need not exist. Use it for any path that a student chose.
std::optional<std::string> confine(const std::string& folder, const std::string& path);

}  // namespace samvm::support
