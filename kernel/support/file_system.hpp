// The two things that writing a file with care needs, and that standard C++ cannot do in full.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>

#include "support/open_file.hpp"

namespace samvm::support {

/// As it stands, this does what standard C++ can. The launcher overrides it for each operating system.
class FileSystem {
 public:
  virtual ~FileSystem() = default;

  /// Makes a new, empty file that nobody could tell from `original` once it had taken its place: it has the same
  /// owner, group and permissions. Null if there can be no such file.
  [[nodiscard]] virtual OpenFile create_like(const std::string& path, const std::string& original) const;

  /// Waits until what was written is on the disk. Returns false, with errno set, if that fails.
  [[nodiscard]] virtual bool sync(std::FILE* /*file*/) const { return true; }
};

/// write_file of support/files.hpp, on this file system.
void write_file(const std::string& path, std::string_view contents, const FileSystem& system);

}  // namespace samvm::support
