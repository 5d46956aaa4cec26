// Finding files by a shell's wildcards, with no shell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace samvm::grader {

/// True if a file's name matches a pattern with `*`, `?`, `[a-z]` and `[!a-z]`. A backslash makes the next character
/// plain. As in a shell, no wildcard matches a leading dot.
bool matches_wildcards(std::string_view pattern, std::string_view name);

/// True if a text has a character that may be a wildcard.
inline bool has_wildcards(std::string_view text) { return text.find_first_of("*?[") != std::string_view::npos; }

/// True if a path matches a path of such patterns, in which `**` is any depth of folders. Both have `/` between parts.
bool matches_path(std::string_view pattern, std::string_view path);

/// The files and folders that match a path of such patterns, in which `**` is any depth of folders. The paths are in
/// order, and start at `folder` as the pattern does. Throws an Error if a folder cannot be read.
std::vector<std::string> matching_paths(const std::string& folder, const std::string& pattern);

/// Those of them that are regular files.
std::vector<std::string> matching_files(const std::string& folder, const std::string& pattern);

}  // namespace samvm::grader
