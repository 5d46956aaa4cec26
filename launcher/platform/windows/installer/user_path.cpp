// samvm-user-path add|remove FOLDER: the installer's way to change the user's PATH.
//
// NSIS cuts a text at 1024 characters, and a PATH is often longer, so its script must never hold one.
#include <windows.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace {

constexpr const wchar_t* key = L"Environment";
constexpr const wchar_t* name = L"Path";

/// As it is stored: an entry such as %JAVA_HOME%\bin must stay unexpanded, and the value must keep its type.
struct StoredPath {
  std::wstring text;
  DWORD type = REG_EXPAND_SZ;
};

/// Nothing if there is one that cannot be read, which must then be left alone.
std::optional<StoredPath> read_path() {
  constexpr DWORD flags = RRF_RT_REG_SZ | RRF_RT_REG_EXPAND_SZ | RRF_NOEXPAND;
  StoredPath path;
  DWORD bytes = 0;
  if (RegGetValueW(HKEY_CURRENT_USER, key, name, flags, nullptr, nullptr, &bytes) == ERROR_FILE_NOT_FOUND) {
    return path;
  }
  std::vector<wchar_t> buffer(bytes / sizeof(wchar_t) + 1);
  if (RegGetValueW(HKEY_CURRENT_USER, key, name, flags, &path.type, buffer.data(), &bytes) != ERROR_SUCCESS) {
    return std::nullopt;
  }
  path.text = buffer.data();
  return path;
}

bool write_path(const StoredPath& path) {
  if (path.text.empty()) {
    return RegDeleteKeyValueW(HKEY_CURRENT_USER, key, name) == ERROR_SUCCESS;
  }
  const auto bytes = static_cast<DWORD>((path.text.size() + 1) * sizeof(wchar_t));
  return RegSetKeyValueW(HKEY_CURRENT_USER, key, name, path.type, path.text.c_str(), bytes) == ERROR_SUCCESS;
}

/// Every other entry stays exactly as it is, an empty one too.
std::wstring without(const std::wstring& path, const std::wstring& folder) {
  std::wstring rest;
  for (std::size_t start = 0; start <= path.size();) {
    const std::size_t end = std::min(path.find(L';', start), path.size());
    const std::wstring entry = path.substr(start, end - start);
    if (CompareStringOrdinal(entry.c_str(), -1, folder.c_str(), -1, TRUE) != CSTR_EQUAL) {
      rest += L';' + entry;
    }
    start = end + 1;
  }
  return rest.erase(0, 1);
}

}  // namespace

int wmain(int count, wchar_t** words) {
  const std::optional<StoredPath> old = read_path();
  if (count != 3 || !old) {
    return EXIT_FAILURE;
  }
  const std::wstring folder = words[2];
  const bool is_adding = std::wstring_view(words[1]) == L"add";
  StoredPath path{without(old->text, folder), old->type};
  const bool is_there = path.text != old->text;
  if (is_adding == is_there) {
    return EXIT_SUCCESS;
  }
  if (is_adding) {
    // It would be read as two entries.
    if (folder.find(L';') != std::wstring::npos) {
      return EXIT_FAILURE;
    }
    path.text += (path.text.empty() ? L"" : L";") + folder;
  }
  return write_path(path) ? EXIT_SUCCESS : EXIT_FAILURE;
}
