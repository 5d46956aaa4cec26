#include "platform/windows/programs.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <sstream>

#include "grading/windows_shell.hpp"
#include "platform/streams.hpp"
#include "platform/windows/system.hpp"
#include "support/text.hpp"

namespace samvm::platform {
namespace {

std::string extension_of(const std::filesystem::path& path) { return support::ascii_lower(path.extension().string()); }

std::string program_at(std::filesystem::path path) {
  constexpr std::array extensions = {".exe", ".com", ".bat", ".cmd"};
  const bool is_complete = std::ranges::count(extensions, extension_of(path)) > 0;
  for (const char* extension : extensions) {
    std::string candidate = path.make_preferred().string() + (is_complete ? "" : extension);
    // std::filesystem cannot open the aliases by which the Microsoft Store puts a program on PATH.
    const DWORD attributes = GetFileAttributesW(to_utf16(candidate).c_str());
    if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) == 0) {
      return candidate;
    }
  }
  return "";
}

/// cmd.exe reads a batch file's line by its own rules, in which & and | are plain only inside quotes.
std::optional<Invocation> batch_invocation(const std::vector<std::string>& words) {
  std::string line;
  for (const std::string& word : words) {
    if (word.find_first_of("\"%\r\n") != std::string::npos) {
      return std::nullopt;
    }
    const bool is_plain = !word.empty() && word.find_first_of(" \t&|<>^(),;=!'`") == std::string::npos;
    line += (line.empty() ? "" : " ") + (is_plain ? word : '"' + word + '"');
  }
  std::wstring folder(longest_text, L'\0');
  folder.resize(GetSystemDirectoryW(folder.data(), longest_text));
  return Invocation{from_utf16(folder) + "\\cmd.exe", "cmd.exe /d /v:off /s /c \"" + line + '"'};
}

}  // namespace

std::string find_program(const std::string& name) {
  if (name.find_first_of("/\\") != std::string::npos) {
    return program_at(name);
  }
  std::istringstream folders(environment("PATH"));
  for (std::string folder; std::getline(folders, folder, ';');) {
    std::erase(folder, '"');
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    if (std::string found = path.is_absolute() ? program_at(path) : ""; !found.empty()) {
      return found;
    }
  }
  return "";
}

std::optional<Invocation> invocation_of(const std::string& program, const std::vector<std::string>& arguments) {
  std::vector<std::string> words = arguments;
  words.front() = program;
  if (extension_of(program) == ".bat" || extension_of(program) == ".cmd") {
    return batch_invocation(words);
  }
  std::string line;
  for (const std::string& word : words) {
    const bool is_plain = !word.empty() && word.find_first_of(" \t\r\n\"*?") == std::string::npos;
    line += (line.empty() ? "" : " ") + (is_plain ? word : grader::windows_quoted(word));
  }
  return Invocation{program, line};
}

}  // namespace samvm::platform
