// A FileTree that is a folder on the disk.

#include <algorithm>
#include <filesystem>

#include "classes/file_tree.hpp"
#include "grading/submission.hpp"
#include "grading/suite.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

namespace fs = std::filesystem;

class FolderTree final : public FileTree {
 public:
  explicit FolderTree(std::string top) : top_(std::move(top)) {}

  [[nodiscard]] std::vector<TreeItem> items_in(const std::string& folder) const override {
    std::vector<TreeItem> items;
    std::error_code problem;
    for (fs::directory_iterator entry(place_of(folder), problem), end; entry != end; entry.increment(problem)) {
      std::error_code ignored;
      items.push_back({entry->path().filename().string(), entry->is_directory(ignored)});
    }
    if (problem) {
      throw Error({"file", fmt::format("cannot read the folder '{}': {}", place_of(folder), problem.message())});
    }
    std::ranges::sort(items, {}, &TreeItem::name);
    return items;
  }

  [[nodiscard]] std::vector<TreeFile> files_at(const std::string& path, std::size_t most) const override {
    const std::string place = place_of(path);
    std::error_code problem;
    if (!fs::is_directory(place, problem)) {
      return {describe(path, top_, path)};
    }
    std::vector<TreeFile> files;
    for (fs::recursive_directory_iterator entry(place, fs::directory_options::skip_permission_denied, problem), end;
         entry != end && files.size() <= most; entry.increment(problem)) {
      std::error_code ignored;
      if (is_clutter(entry->path().filename().string())) {
        entry.disable_recursion_pending();
      } else if (entry->is_symlink(ignored) || !entry->is_directory(ignored)) {
        const std::string name = entry->path().lexically_relative(place).generic_string();
        files.push_back(describe(inside(path, name), place, name));
      }
    }
    std::ranges::sort(files, {}, &TreeFile::path);
    return files;
  }

  void read(const TreeFile& file, const ByteSink& take) const override {
    take(support::read_file(place_of(file.path), file.size).bytes);
  }

  [[nodiscard]] std::string place_of(const std::string& path) const override { return path_from(top_, path); }

 private:
  /// The file is called `name` in `folder`, and a link must not lead out of that.
  [[nodiscard]] TreeFile describe(const std::string& path, const std::string& folder, const std::string& name) const {
    const std::string place = place_of(path);
    std::error_code problem;
    const bool is_plain = fs::is_regular_file(fs::symlink_status(place, problem));
    const std::uint64_t size = fs::file_size(place, problem);
    if (problem || (!is_plain && !support::confine(folder, name))) {
      return {path, 0, false, "it links outside the submission, or is not a regular file"};
    }
    return {path, size, (fs::status(place, problem).permissions() & fs::perms::owner_exec) != fs::perms::none};
  }

  std::string top_;
};

}  // namespace

std::unique_ptr<FileTree> open_folder(const std::string& path) { return std::make_unique<FolderTree>(path); }

}  // namespace samvm::grader
