#include "platform/browser.hpp"

#include "platform/streams.hpp"
#include "platform/windows/system.hpp"
// This one must follow windows.h.
#include <shellapi.h>

namespace samvm::platform {
namespace {

bool shell_open(const std::string& target, const std::string& argument) {
  constexpr INT_PTR highest_error = 32;
  const HINSTANCE result =
      ShellExecuteW(nullptr, L"open", to_utf16(target).c_str(), to_utf16(argument).c_str(), nullptr, SW_SHOWNORMAL);
  return reinterpret_cast<INT_PTR>(result) > highest_error;
}

}  // namespace

bool open_in_browser(const std::string& address) {
  const std::string chosen = environment("BROWSER");
  return (!chosen.empty() && shell_open(chosen, address)) || shell_open(address, "");
}

}  // namespace samvm::platform
