#include "platform/files.hpp"

#include <fcntl.h>
#include <io.h>

#include <vector>

#include "platform/streams.hpp"
#include "platform/windows/system.hpp"
#include "support/file_system.hpp"

namespace samvm::platform {
namespace {

/// False for a link, and for a file with a second name or with attributes such as "hidden" and "encrypted".
bool is_ordinary_file(const std::wstring& path) {
  constexpr DWORD ordinary = FILE_ATTRIBUTE_NORMAL | FILE_ATTRIBUTE_ARCHIVE | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED;
  const Handle file = open_to_inspect(path);
  BY_HANDLE_FILE_INFORMATION facts{};
  return (GetFileAttributesW(path.c_str()) & ~ordinary) == 0 && file &&
         GetFileInformationByHandle(file.get(), &facts) != 0 && facts.nNumberOfLinks == 1;
}

/// A file's owner, group and access list. Empty if they cannot be read.
std::vector<std::byte> security_of(const std::wstring& path) {
  constexpr SECURITY_INFORMATION parts =
      OWNER_SECURITY_INFORMATION | GROUP_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION;
  DWORD size = 0;
  GetFileSecurityW(path.c_str(), parts, nullptr, 0, &size);
  std::vector<std::byte> security(size);
  if (GetFileSecurityW(path.c_str(), parts, security.data(), size, &size) == 0) {
    security.clear();
  }
  return security;
}

class WindowsFileSystem final : public support::FileSystem {
 public:
  [[nodiscard]] support::OpenFile create_like(const std::string& path, const std::string& original) const override {
    std::vector<std::byte> security = security_of(to_utf16(original));
    if (!is_ordinary_file(to_utf16(original)) || security.empty()) {
      return nullptr;
    }
    SECURITY_ATTRIBUTES attributes{sizeof attributes, security.data(), FALSE};
    Handle file = own(
        CreateFileW(to_utf16(path).c_str(), GENERIC_WRITE, 0, &attributes, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr));
    if (!file) {
      return nullptr;
    }
    const int descriptor = _open_osfhandle(reinterpret_cast<std::intptr_t>(file.release()), _O_WRONLY | _O_BINARY);
    return support::OpenFile(descriptor < 0 ? nullptr : _fdopen(descriptor, "wb"));
  }

  [[nodiscard]] bool sync(std::FILE* file) const override {
    // Some file systems have no disk to wait for.
    return _commit(_fileno(file)) == 0 || _doserrno == ERROR_INVALID_FUNCTION || _doserrno == ERROR_NOT_SUPPORTED;
  }
};

}  // namespace

void write_file(const std::string& path, std::string_view contents) {
  // The C library would hand a console bytes, which it reads in a code page of its own.
  if (path == "-" || path == "/dev/stdout") {
    write(Stream::output, contents);
  } else if (path == "/dev/stderr") {
    write(Stream::error, contents);
  } else {
    support::write_file(path, contents, WindowsFileSystem());
  }
}

}  // namespace samvm::platform
