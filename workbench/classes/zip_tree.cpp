// A FileTree that is a zip file.

#include <algorithm>
#include <map>
#include <mutex>
#include <optional>
#include <sstream>

#include "classes/file_tree.hpp"
#include "grading/submission.hpp"

namespace samvm::grader {
namespace {

/// The path that an entry's name stands for, with a last `/` for a folder. Nothing if it would lead out of the zip.
std::optional<std::string> path_in_zip(std::string name) {
  // Some of Windows's tools write backslashes, though the format forbids them.
  std::ranges::replace(name, '\\', '/');
  const bool has_drive = name.size() > 2 && name[1] == ':' && name[2] == '/';
  constexpr std::size_t longest_path = 1000;
  if (name.starts_with('/') || has_drive || name.size() > longest_path || name.find('\0') != std::string::npos) {
    return std::nullopt;
  }
  std::string path;
  std::istringstream parts(name);
  for (std::string part; std::getline(parts, part, '/');) {
    if (part == "..") {
      return std::nullopt;
    }
    if (part != ".") {
      path = inside(path, part);
    }
  }
  return name.ends_with('/') && !path.empty() ? path + "/" : path;
}

bool has_clutter(const std::string& path) {
  std::istringstream parts(path);
  for (std::string part; std::getline(parts, part, '/');) {
    if (is_clutter(part)) {
      return true;
    }
  }
  return false;
}

class ZipTree final : public FileTree {
 public:
  ZipTree(std::string path, std::size_t most_entries) : path_(std::move(path)) {
    entries_ = idle_readers_.emplace_back(path_).entries(most_entries);
    for (std::size_t number = 0; number < entries_.size(); ++number) {
      if (const std::optional<std::string> inner = path_in_zip(entries_[number].name); !inner) {
        refused_.push_back(entries_[number].name);
      } else if (!inner->empty()) {
        numbers_.emplace(*inner, number);
      }
    }
  }

  [[nodiscard]] std::vector<TreeItem> items_in(const std::string& folder) const override {
    const std::string prefix = folder.empty() ? "" : folder + "/";
    std::map<std::string, bool> is_folder;
    for (auto entry = numbers_.upper_bound(prefix); entry != numbers_.end() && entry->first.starts_with(prefix);
         ++entry) {
      const std::size_t slash = entry->first.find('/', prefix.size());
      is_folder[entry->first.substr(0, slash).substr(prefix.size())] = slash != std::string::npos;
    }
    std::vector<TreeItem> items;
    items.reserve(is_folder.size());
    for (const auto& [name, is] : is_folder) {
      items.push_back({name, is});
    }
    return items;
  }

  [[nodiscard]] std::vector<TreeFile> files_at(const std::string& path, std::size_t most) const override {
    std::vector<TreeFile> files;
    const bool is_file = numbers_.contains(path);
    const std::string prefix = path.empty() || is_file ? path : path + "/";
    for (auto entry = numbers_.lower_bound(prefix); entry != numbers_.end() && files.size() <= most; ++entry) {
      const auto& [name, number] = *entry;
      if (is_file ? name != path : !name.starts_with(prefix)) {
        break;
      }
      if (!name.ends_with('/') && !has_clutter(name)) {
        const ZipEntry& file = entries_[number];
        files.push_back({name, file.size, file.is_executable, file.is_link ? "it is a link" : "", number});
      }
    }
    return files;
  }

  void read(const TreeFile& file, const ByteSink& take) const override {
    ZipReader reader = take_reader();
    reader.read(entries_.at(file.number), take);
    const std::scoped_lock lock(mutex_);
    idle_readers_.push_back(std::move(reader));
  }

  [[nodiscard]] std::vector<std::string> refused_names() const override { return refused_; }

 private:
  /// A reader serves one thread at a time.
  ZipReader take_reader() const {
    const std::scoped_lock lock(mutex_);
    if (idle_readers_.empty()) {
      return ZipReader(path_);
    }
    ZipReader reader = std::move(idle_readers_.back());
    idle_readers_.pop_back();
    return reader;
  }

  std::string path_;
  std::vector<ZipEntry> entries_;
  std::multimap<std::string, std::size_t> numbers_;  ///< Of the entries, by path. A zip may have one path twice.
  std::vector<std::string> refused_;
  mutable std::mutex mutex_;
  mutable std::vector<ZipReader> idle_readers_;
};

}  // namespace

std::unique_ptr<FileTree> open_zip(const std::string& path, std::size_t most_entries) {
  return std::make_unique<ZipTree>(path, most_entries);
}

}  // namespace samvm::grader
