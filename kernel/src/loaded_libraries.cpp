// src/libraries.hpp, with plugins as shared libraries that Boost.DLL loads.
#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "src/libraries.hpp"
#include "support/format.hpp"
#include "support/system.hpp"

namespace samvm {
namespace {

namespace fs = std::filesystem;

fs::path kernel_file() {
#if defined(_WIN32)
  // Boost.DLL 1.74 fails here if any earlier call to Windows has failed, so its wrappers are used directly.
  std::wstring path(INT16_MAX, L'\0');
  path.resize(
      boost::winapi::get_module_file_name(boost::winapi::get_module_handle(L"libsamvm.dll"), path.data(), INT16_MAX));
  return path;
#else
  return boost::dll::this_line_location();
#endif
}

const fs::path& kernel_folder() {
  static const fs::path folder = fs::canonical(kernel_file()).parent_path();
  return folder;
}

std::vector<fs::path> plugin_folders() {
  std::vector<fs::path> folders;
  const char* variable = std::getenv("SAMVM_PLUGIN_PATH");  // NOLINT(concurrency-mt-unsafe): nothing sets it.
  std::istringstream list(variable == nullptr ? "" : variable);
  for (std::string folder; std::getline(list, folder, support::is_windows ? ';' : ':');) {
    // An empty entry must not mean the working directory, which may be a student's.
    if (!folder.empty()) {
      folders.push_back(fs::absolute(folder));
    }
  }
  folders.push_back((kernel_folder() / SAMVM_PLUGIN_FOLDER).lexically_normal());
  return folders;
}

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

/// One machine file serves on every system: its plugin may have no suffix, or the suffix of another system.
std::string library_file(const std::string& path) {
  fs::path file = path;
  if (file.extension() == ".so" || file.extension() == ".dll" || file.extension() == ".dylib") {
    const bool has_own_kind = is_file(file.replace_extension(SAMVM_PLUGIN_SUFFIX));
    return has_own_kind ? file.string() : path;
  }
  return is_file(path) ? path : path + SAMVM_PLUGIN_SUFFIX;
}

}  // namespace

std::string shipped_machine_folder() { return (kernel_folder() / SAMVM_MACHINE_FOLDER).lexically_normal().string(); }

std::optional<std::string> find_library(const std::string& name) {
  if (name.find_first_of("/\\") != std::string::npos) {
    return std::nullopt;
  }
  for (const fs::path& folder : plugin_folders()) {
    for (const char* prefix : {"", "lib"}) {
      if (const fs::path path = folder / (prefix + name + SAMVM_PLUGIN_SUFFIX); is_file(path)) {
        return path.string();
      }
    }
  }
  return std::nullopt;
}

std::vector<std::string> library_names(const std::string& prefix) {
  std::vector<std::string> names;
  for (const fs::path& folder : plugin_folders()) {
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
      const std::string stem = entry.path().stem().string();
      if (entry.path().extension() == SAMVM_PLUGIN_SUFFIX && stem.starts_with(prefix)) {
        names.push_back(stem.substr(prefix.size()));
      }
    }
  }
  return names;
}

const PluginRecord& open_plugin(const std::string& path, const Location& named_at) {
  const auto refusal = [&](const std::string& cause, const std::string& remedy) {
    return Error({"plugin", fmt::format("the plugin '{}' {}", path, cause), named_at, {remedy}});
  };
  const std::string file = library_file(path);
  if (!is_file(file)) {
    throw refusal("does not exist", "build it first, or correct the path: in a machine file it starts at that file");
  }
  // Machines, their exceptions and their programs all point into a plugin's code, so it is never unloaded: this
  // storage is left without its destructor being run.
  alignas(boost::dll::shared_library) std::array<std::byte, sizeof(boost::dll::shared_library)> storage{};
  auto* library = new (storage.data()) boost::dll::shared_library;
  try {
    library->load(file, boost::dll::load_mode::rtld_now);
  } catch (const std::exception& problem) {
    std::string reason = problem.what();
    // Boost wraps the system's own message, which is all that helps, in brackets.
    if (const std::size_t mark = reason.find("(dlerror"); mark != std::string::npos) {
      const std::size_t start = reason.find(": ", mark) + 2;
      reason = reason.substr(start, reason.rfind(')') - start);
    } else if (const auto* failure = dynamic_cast<const std::system_error*>(&problem)) {
      reason = failure->code().message();
    }
    throw refusal("cannot be loaded: " + reason,
                  "a plugin is a shared library, compiled on this kind of computer against this samvm; "
                  "'samvm new instruction NAME' writes one to start from");
  }
  if (!library->has("samvm_plugin")) {
    throw refusal("is a library, but not a samvm plugin", "its source needs a SAMVM_PLUGIN(registry) { ... } block");
  }
  const auto& record = library->get<const PluginRecord>("samvm_plugin");
  if (record.abi_version != abi_version) {
    throw refusal(
        fmt::format("was compiled for ABI version {}, and this samvm has {}", record.abi_version, abi_version),
        "recompile it against this samvm; its source needs no change");
  }
  return record;
}

}  // namespace samvm
