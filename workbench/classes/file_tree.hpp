// A folder or a zip, seen alike. What it holds is untrusted. Paths start at its top, and have `/` between their parts.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "classes/zip_reader.hpp"

namespace samvm::grader {

struct TreeItem {
  std::string name;
  bool is_folder = false;
};

struct TreeFile {
  std::string path;
  std::uint64_t size = 0;
  bool is_executable = false;
  std::string problem = {};  ///< Why it cannot be taken, if it cannot.
  std::size_t number = 0;    ///< For the tree's own use.
};

/// Threads may share a tree.
class FileTree {
 public:
  virtual ~FileTree() = default;

  /// What lies directly in a folder, in order. The top folder's path is empty.
  [[nodiscard]] virtual std::vector<TreeItem> items_in(const std::string& folder) const = 0;
  /// The files at a path or below it, but for clutter. It stops once it has more than `most`.
  [[nodiscard]] virtual std::vector<TreeFile> files_at(const std::string& path, std::size_t most) const = 0;
  /// Throws an Error whose message is the reason alone.
  virtual void read(const TreeFile& file, const ByteSink& take) const = 0;
  /// Where a path is on the disk. Empty for a zip.
  [[nodiscard]] virtual std::string place_of(const std::string& /*path*/) const { return ""; }
  /// The names in a zip that would lead out of it. No other function shows these.
  [[nodiscard]] virtual std::vector<std::string> refused_names() const { return {}; }
};

std::unique_ptr<FileTree> open_folder(const std::string& path);

/// Throws an Error whose message is the reason alone.
std::unique_ptr<FileTree> open_zip(const std::string& path, std::size_t most_entries);

/// The first file at a path, as text. Empty if there is none, or if it is unreadable or has more than `most_bytes`.
std::string text_at(const FileTree& tree, const std::string& path, std::size_t most_bytes);

/// A path in a folder, which may be the top one.
inline std::string inside(const std::string& folder, const std::string& name) {
  return folder.empty() || name.empty() ? folder + name : folder + "/" + name;
}

/// True for a name that ends with `.zip`, in any case.
bool is_zip_name(std::string_view name);

/// True for that, and for the names of other archives, such as `a.tar.gz`.
bool is_archive_name(std::string_view name);

}  // namespace samvm::grader
