// Windows's own header, and what every file here needs to call it: UTF-16 text, and handles that close themselves.
#pragma once

#include <windows.h>

#include <memory>
#include <string>
#include <string_view>
#include <system_error>

namespace samvm::platform {

/// Bytes that are not UTF-8 become U+FFFD.
inline std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const auto size = static_cast<int>(text.size());
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

inline std::string from_utf16(std::wstring_view wide) {
  constexpr std::size_t most_bytes_per_unit = 3;
  std::string text(wide.size() * most_bytes_per_unit, '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
                                  static_cast<int>(text.size()), nullptr, nullptr));
  return text;
}

/// No path is longer, in UTF-16 units, and no environment variable.
inline constexpr DWORD longest_text = 32768;

struct HandleCloser {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};

using Handle = std::unique_ptr<void, HandleCloser>;

/// Null for either of the two values by which Windows reports a failure.
inline Handle own(HANDLE handle) { return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle); }

/// Opens a file only to ask about it, which disturbs no other user of it. Null if that fails.
inline Handle open_to_inspect(const std::wstring& path) {
  return own(CreateFileW(path.c_str(), FILE_READ_ATTRIBUTES, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                         nullptr, OPEN_EXISTING, 0, nullptr));
}

/// Why the last call to Windows failed.
inline std::error_code last_error() { return {static_cast<int>(GetLastError()), std::system_category()}; }

}  // namespace samvm::platform
