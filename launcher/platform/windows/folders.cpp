#include "platform/windows/folders.hpp"

#include <algorithm>
#include <vector>

#include "platform/windows/system.hpp"

namespace samvm::platform {
namespace {

struct FolderEntry {
  std::wstring path;
  bool is_folder = false;
  bool is_link = false;
};

std::vector<FolderEntry> entries_of(const std::wstring& folder) {
  std::vector<FolderEntry> entries;
  WIN32_FIND_DATAW found{};
  const HANDLE search = FindFirstFileW((folder + L"\\*").c_str(), &found);
  if (search == INVALID_HANDLE_VALUE) {
    return entries;
  }
  do {
    if (const std::wstring name = found.cFileName; name != L"." && name != L"..") {
      entries.push_back({folder + L'\\' + name, (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0,
                         (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0});
    }
  } while (FindNextFileW(search, &found) != 0);
  FindClose(search);
  return entries;
}

/// The size in a folder's listing lags behind while the file is open, so the file itself is asked.
std::uint64_t current_size(const std::wstring& path) {
  const Handle file = open_to_inspect(path);
  FILE_STANDARD_INFO size{};
  if (!file || GetFileInformationByHandleEx(file.get(), FileStandardInfo, &size, sizeof size) == 0) {
    return 0;
  }
  // The holes in a sparse file take no room.
  return std::min(size.EndOfFile.QuadPart, size.AllocationSize.QuadPart);
}

}  // namespace

bool holds_file_larger_than(const std::wstring& folder, std::uint64_t bytes) {
  return std::ranges::any_of(entries_of(folder), [&](const FolderEntry& entry) {
    return !entry.is_link &&
           (entry.is_folder ? holds_file_larger_than(entry.path, bytes) : current_size(entry.path) > bytes);
  });
}

bool remove_folder(const std::wstring& folder) {
  for (const FolderEntry& entry : entries_of(folder)) {
    if (!entry.is_link) {
      SetFileAttributesW(entry.path.c_str(), FILE_ATTRIBUTE_NORMAL);
    }
    if (!entry.is_folder) {
      DeleteFileW(entry.path.c_str());
    } else if (entry.is_link) {
      RemoveDirectoryW(entry.path.c_str());
    } else {
      remove_folder(entry.path);
    }
  }
  return RemoveDirectoryW(folder.c_str()) != 0 || GetLastError() == ERROR_FILE_NOT_FOUND;
}

}  // namespace samvm::platform
