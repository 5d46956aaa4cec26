#include "platform/installation.hpp"

#include <filesystem>

#include "grading/shell_lines.hpp"
#include "platform/windows/programs.hpp"
#include "platform/windows/system.hpp"

namespace samvm::platform {
namespace {

std::filesystem::path own_path() {
  std::wstring path(longest_text, L'\0');
  path.resize(GetModuleFileNameW(nullptr, path.data(), longest_text));
  return path;
}

}  // namespace

std::string installation_prefix() { return own_path().parent_path().parent_path().generic_string(); }

std::string own_command() {
  const std::filesystem::path program = own_path();
  const std::string name = program.stem().string();
  std::error_code ignored;
  const bool is_first_on_path = std::filesystem::equivalent(find_program(name), program, ignored);
  return grader::shell_line({is_first_on_path ? name : program.string()});
}

}  // namespace samvm::platform
