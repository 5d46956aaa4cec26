#include "platform/scratch_folder.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include "platform/streams.hpp"

namespace samvm::platform {
namespace {

namespace fs = std::filesystem;

/// A command may leave folders that even their owner cannot write, as Go does in its cache.
void make_removable(const fs::path& folder) {
  std::error_code problem;
  if (!fs::is_directory(fs::symlink_status(folder, problem))) {
    return;
  }
  fs::permissions(folder, fs::perms::owner_all, problem);
  for (fs::directory_iterator entry(folder, problem), end; entry != end; entry.increment(problem)) {
    make_removable(entry->path());
  }
}

}  // namespace

TemporaryFolder::TemporaryFolder() {
  const std::string parent = environment("TMPDIR").empty() ? "/tmp" : environment("TMPDIR");
  std::string path = parent + "/samvm-XXXXXX";
  if (mkdtemp(path.data()) == nullptr) {
    const int problem = errno;
    throw std::system_error(problem, std::generic_category(), "cannot make a scratch folder in '" + parent + "'");
  }
  path_ = fs::canonical(path).string();
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code problem;
  fs::remove_all(path_, problem);
  if (problem) {
    make_removable(path_);
    fs::remove_all(path_, problem);
  }
}

}  // namespace samvm::platform
