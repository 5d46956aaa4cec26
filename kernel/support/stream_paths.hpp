// Paths that must be written to as they are, and never replaced by a new file.
#pragma once

#include <filesystem>
#include <string>

#include "support/system.hpp"
#include "support/text.hpp"

namespace samvm::support {

/// True on Windows for a name such as NUL or con.txt, which means a device in every folder.
inline bool is_windows_device(const std::string& path) {
  if (!is_windows) {
    return false;
  }
  const std::string file = ascii_lower(std::filesystem::path(path).filename().string());
  const std::string_view name = trim(std::string_view(file).substr(0, file.find_first_of(".:")));
  // Windows takes the superscripts for digits.
  const bool is_port = (name.starts_with("com") || name.starts_with("lpt")) && count_code_points(name) == 4 &&
                       std::string_view("0123456789\u00B9\u00B2\u00B3").find(name.substr(3)) != std::string_view::npos;
  return is_port || name == "nul" || name == "con" || name == "prn" || name == "aux" || name == "conin$" ||
         name == "conout$";
}

/// True for a name that is no place in a folder, and so must not be made absolute. samvm gives /dev/stdout and
/// /dev/stderr their meaning on every system.
inline bool names_a_stream(const std::string& path) {
  return path == "/dev/stdout" || path == "/dev/stderr" || is_windows_device(path);
}

/// True for "-", a device, a pipe, or a name for an open descriptor, such as /dev/stdout. Such a name is a link that
/// may well lead to a regular file, but whoever opened that file would not see its replacement.
inline bool is_stream(const std::string& path) {
  std::error_code ignored;
  const std::string name = std::filesystem::path(path).lexically_normal().generic_string();
  return path == "-" || names_a_stream(name) || name.starts_with("/dev/fd/") || name.starts_with("/proc/self/fd/") ||
         std::filesystem::is_other(path, ignored);
}

}  // namespace samvm::support
