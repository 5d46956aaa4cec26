// C's files, which unlike C++'s streams tell an error from the end of a file, and say why they failed.
#pragma once

#include <cerrno>
#include <cstdio>
#include <memory>
#include <string>
#include <system_error>

namespace samvm::support {

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

using OpenFile = std::unique_ptr<std::FILE, FileCloser>;

/// Null if it fails, and last_problem() then says why.
inline OpenFile open_file(const std::string& path, const char* mode) {
  return OpenFile(std::fopen(path.c_str(), mode));
}

/// Why the last call to the C library failed, in words.
inline std::string last_problem() { return std::generic_category().message(errno != 0 ? errno : EIO); }

}  // namespace samvm::support
