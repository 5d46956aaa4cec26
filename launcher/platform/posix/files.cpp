#include "platform/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "support/file_system.hpp"

#if defined(__linux__)
#include <sys/xattr.h>
#endif

namespace samvm::platform {
namespace {

/// True if the file has an access list or a user's attribute. The system gives a new file the security ones itself.
bool has_attributes([[maybe_unused]] const std::string& path) {
#if defined(__linux__)
  std::array<char, 4096> buffer{};
  const ssize_t size = listxattr(path.c_str(), buffer.data(), buffer.size());
  if (size < 0) {
    return errno == ERANGE;
  }
  for (const char* name = buffer.data(); name < buffer.data() + size; name += std::string_view(name).size() + 1) {
    if (!std::string_view(name).starts_with("security.")) {
      return true;
    }
  }
#endif
  return false;
}

class PosixFileSystem final : public support::FileSystem {
 public:
  [[nodiscard]] support::OpenFile create_like(const std::string& path, const std::string& original) const override {
    struct stat old {};
    if (stat(original.c_str(), &old) != 0 || old.st_nlink != 1 || has_attributes(original)) {
      return nullptr;
    }
    // It is private until it has the old file's permissions, so that nobody else can have opened it before then.
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (descriptor < 0) {
      return nullptr;
    }
    const bool is_alike = !has_attributes(path) && fchown(descriptor, old.st_uid, old.st_gid) == 0 &&
                          fchmod(descriptor, old.st_mode & ~S_IFMT) == 0;
    support::OpenFile file(is_alike ? fdopen(descriptor, "wb") : nullptr);
    if (!file) {
      close(descriptor);
    }
    return file;
  }

  [[nodiscard]] bool sync(std::FILE* file) const override {
    // Some file systems have no disk to wait for.
    return fsync(fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP;
  }
};

}  // namespace

void write_file(const std::string& path, std::string_view contents) {
  support::write_file(path, contents, PosixFileSystem());
}

}  // namespace samvm::platform
