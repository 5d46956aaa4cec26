#include "platform/scratch_folder.hpp"

#include <random>

#include "platform/windows/folders.hpp"
#include "platform/windows/system.hpp"
#include "support/format.hpp"

namespace samvm::platform {

TemporaryFolder::TemporaryFolder() {
  // The folder for temporary files is the user's own, and what is made in it inherits that.
  std::wstring parent(longest_text, L'\0');
  parent.resize(GetTempPathW(longest_text, parent.data()));
  std::random_device random;
  path_ = fmt::format("{}samvm-{:08x}{:08x}", from_utf16(parent), random(), random());
  if (CreateDirectoryW(to_utf16(path_).c_str(), nullptr) == 0) {
    const std::error_code problem = last_error();
    throw std::system_error(problem, "cannot make a scratch folder in '" + from_utf16(parent) + "'");
  }
}

TemporaryFolder::~TemporaryFolder() {
  // A process that has just ended, or a virus scanner, may hold a file for a moment longer.
  constexpr int most_attempts = 20;
  constexpr DWORD milliseconds_between_attempts = 25;
  // This prefix lifts the limit of 260 characters, which a build's folders can pass.
  const std::wstring folder = (path_.starts_with('\\') ? L"" : L"\\\\?\\") + to_utf16(path_);
  for (int attempt = 0; attempt < most_attempts && !remove_folder(folder); ++attempt) {
    Sleep(milliseconds_between_attempts);
  }
}

}  // namespace samvm::platform
