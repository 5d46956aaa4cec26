#include "classes/file_tree.hpp"

#include <algorithm>
#include <array>

#include "support/text.hpp"

namespace samvm::grader {

std::string text_at(const FileTree& tree, const std::string& path, std::size_t most_bytes) {
  const std::vector<TreeFile> files = tree.files_at(path, 1);
  std::string bytes;
  try {
    if (!files.empty() && files.front().problem.empty() && files.front().size <= most_bytes) {
      tree.read(files.front(), [&](std::string_view more) { bytes += more; });
    }
    return support::decode_text(bytes);
  } catch (const Error&) {
    return "";
  }
}

bool is_zip_name(std::string_view name) { return support::ascii_lower(name).ends_with(".zip"); }

bool is_archive_name(std::string_view name) {
  constexpr std::array extensions = {".7z", ".bz2", ".gz", ".rar", ".tar", ".tgz", ".xz", ".zip"};
  const std::string lower = support::ascii_lower(name);
  return std::ranges::any_of(extensions, [&](const char* extension) { return lower.ends_with(extension); });
}

}  // namespace samvm::grader
