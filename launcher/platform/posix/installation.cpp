#include "platform/installation.hpp"

// So that Boost.Filesystem need not be linked.
#define BOOST_DLL_USE_STD_FS

#include <algorithm>
#include <boost/dll/runtime_symbol_info.hpp>
#include <cctype>
#include <filesystem>
#include <sstream>

#include "platform/streams.hpp"

namespace samvm::platform {
namespace {

namespace fs = std::filesystem;

fs::path own_path() { return fs::canonical(boost::dll::program_location()); }

bool is_first_on_path(const fs::path& program) {
  std::istringstream folders(environment("PATH"));
  for (std::string folder; std::getline(folders, folder, ':');) {
    const fs::path candidate = folder / program.filename();
    std::error_code ignored;
    if (fs::is_regular_file(candidate, ignored)) {
      return candidate.is_absolute() && fs::equivalent(candidate, program, ignored);
    }
  }
  return false;
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char character) {
    return std::isalnum(character) != 0 || character == '/' || character == '.' || character == '-' || character == '_';
  };
  if (std::ranges::all_of(text, is_plain)) {
    return text;
  }
  std::string word = "'";
  for (const char character : text) {
    word += character == '\'' ? "'\\''" : std::string{character};
  }
  return word + "'";
}

}  // namespace

std::string installation_prefix() { return own_path().parent_path().parent_path().string(); }

std::string own_command() {
  const fs::path program = own_path();
  return shell_word((is_first_on_path(program) ? program.filename() : program).string());
}

}  // namespace samvm::platform
