#include "platform/posix/large_files.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <map>
#include <vector>

#include "support/format.hpp"
#include "support/numbers.hpp"

namespace samvm::platform {
namespace {

namespace fs = std::filesystem;

bool is_file_larger_than(const struct stat& status, std::uint64_t bytes) {
  constexpr std::uint64_t block_size = 512;
  return S_ISREG(status.st_mode) && static_cast<std::uint64_t>(status.st_size) > bytes &&
         static_cast<std::uint64_t>(status.st_blocks) * block_size > bytes;
}

/// Every process's id, under its parent's.
std::multimap<int, int> processes_by_parent() {
  std::multimap<int, int> processes;
  std::error_code problem;
  for (fs::directory_iterator entry("/proc", problem), end; entry != end; entry.increment(problem)) {
    const auto process = support::parse_int32(entry->path().filename().string());
    std::string text;
    if (!process || !std::getline(std::ifstream(entry->path() / "stat"), text, '\0')) {
      continue;
    }
    // It reads "ID (NAME) STATE PARENT ...", where the name may hold anything.
    const std::size_t start = std::min(text.rfind(") ") + std::string_view(") S ").size(), text.size());
    if (const auto parent = support::parse_int32(text.substr(start, text.find(' ', start) - start))) {
      processes.emplace(*parent, *process);
    }
  }
  return processes;
}

bool has_open_file_larger_than(int process, std::uint64_t bytes) {
  std::error_code problem;
  for (fs::directory_iterator entry(fmt::format("/proc/{}/fd", process), problem), end; entry != end;
       entry.increment(problem)) {
    // Each entry is a link, whose own permissions say how the file was opened.
    struct stat link {};
    struct stat file {};
    if (lstat(entry->path().c_str(), &link) == 0 && (link.st_mode & S_IWUSR) != 0 &&
        stat(entry->path().c_str(), &file) == 0 && is_file_larger_than(file, bytes)) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool holds_file_larger_than(const std::string& folder, std::uint64_t bytes) {
  std::error_code problem;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, problem), end;
       entry != end; entry.increment(problem)) {
    struct stat status {};
    if (lstat(entry->path().c_str(), &status) == 0 && is_file_larger_than(status, bytes)) {
      return true;
    }
  }
  return false;
}

bool is_writing_file_larger_than(int process, std::uint64_t bytes) {
  std::multimap<int, int> processes = processes_by_parent();
  std::vector<int> parents = {process};
  while (!parents.empty()) {
    const auto child = processes.extract(parents.back());
    if (!child) {
      parents.pop_back();
    } else if (has_open_file_larger_than(child.mapped(), bytes)) {
      return true;
    } else {
      parents.push_back(child.mapped());
    }
  }
  return false;
}

}  // namespace samvm::platform
