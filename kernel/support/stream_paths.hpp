// Paths that must be written to as they are, and never replaced by a new file.
#pragma once

#include <filesystem>
#include <string>

namespace samvm::support {

/// True for "-", a device, a pipe, or a name for an open descriptor, such as /dev/stdout. Such a name is a link that
/// may well lead to a regular file, but whoever opened that file would not see its replacement.
inline bool is_stream(const std::string& path) {
  std::error_code ignored;
  const std::string name = std::filesystem::path(path).lexically_normal().string();
  return path == "-" || name == "/dev/stdout" || name == "/dev/stderr" || name.starts_with("/dev/fd/") ||
         name.starts_with("/proc/self/fd/") || std::filesystem::is_other(path, ignored);
}

}  // namespace samvm::support
