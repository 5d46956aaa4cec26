// samvm new: copies a folder of config/templates, with its blanks filled in.

#include <algorithm>
#include <array>
#include <filesystem>

#include "common/command.hpp"
#include "common/destination.hpp"
#include "common/fill_in.hpp"
#include "common/standard_terminal.hpp"
#include "platform/installation.hpp"
#include "samvm/blueprint.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/system.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm::launcher {
namespace {

namespace fs = std::filesystem;

/// Room for any real name, and short enough for the paths that CMake makes of it.
constexpr std::size_t longest_name = 64;
constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

struct NewFile {
  std::string name;
  std::string purpose;
  std::string contents;
};

[[noreturn]] void refuse_name(const std::string& kind, const std::string& name, const std::string& cause,
                              const std::string& remedy) {
  throw Error({"usage", fmt::format("{} cannot name a new {}: {}", support::quote(name), kind, cause), {}, {remedy}});
}

void check_spelling(const std::string& kind, const std::string& name) {
  // In a program, a dash would start a negative number.
  const bool takes_dashes = kind == "device";
  const std::string allowed = std::string(letters) + "0123456789_" + (takes_dashes ? "-" : "");
  const std::string rule = fmt::format("start with a letter from A to Z, and go on with letters, digits{}",
                                       takes_dashes ? ", '_' and '-'" : " and '_'");
  if (name.empty()) {
    refuse_name(kind, name, "it is empty", rule);
  }
  if (name.find_first_of("/\\") != std::string::npos) {
    refuse_name(kind, name, "it is a path", "go to the folder where the plugin should be, and give only its name");
  }
  if (std::size_t offset = name.find_first_not_of(allowed); offset != std::string::npos) {
    refuse_name(kind, name, "it holds " + support::quote(support::to_utf8(support::next_code_point(name, offset))),
                rule);
  }
  if (letters.find(name.front()) == std::string_view::npos) {
    refuse_name(kind, name, "it starts with " + support::quote(name.substr(0, 1)), rule);
  }
  if (name.size() > longest_name) {
    refuse_name(kind, name, fmt::format("it is longer than {} characters", longest_name), "choose a shorter name");
  }
}

fs::path template_folder() { return fs::path(platform::installation_prefix()) / SAMVM_TEMPLATE_DIR; }

File read_template(const std::string& name) {
  return support::read_file((template_folder() / (name + ".in")).string(), support::mebibyte);
}

/// The name of the template's program, whose extension is its machine's.
std::string program_name(const std::string& kind) {
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(template_folder() / kind, ignored)) {
    if (std::string name = entry.path().stem().string(); name.starts_with("test.")) {
      return name;
    }
  }
  return "test";
}

/// The new machine would not load, or the plugin would hide a part of samvm, if the name were in use.
void check_unused(const std::string& kind, const std::string& name) {
  if (kind == "device") {
    std::error_code ignored;
    const fs::path plugins = fs::path(platform::installation_prefix()) / SAMVM_PLUGIN_DIR;
    if (fs::exists(plugins / ("video-" + name + SAMVM_PLUGIN_SUFFIX), ignored)) {
      refuse_name(kind, name, "samvm comes with a device of that name", "choose another name");
    }
    return;
  }
  const Setting machine = support::read_yaml(support::decode_source(read_template(kind + "/machine.yaml")));
  const Blueprint base(MachineRequest{machine["extends"].text()});
  if (const Instruction* taken = base.instructions().find(name)) {
    refuse_name(kind, name, fmt::format("{} has {} already", base.name(), taken->name),
                fmt::format("choose another name; to replace {0}, then rename yours in its source, and add "
                            "'instructions: {{replace: [{0}]}}' to its machine file",
                            taken->name));
  }
}

/// The name of the library and of its CMake target, which may not be one that CMake keeps for itself.
std::string library_name(const std::string& name) {
  constexpr std::array reserved = {"all",     "all_build",  "clean",   "default_target", "depend",
                                   "help",    "edit_cache", "install", "rebuild_cache",  "makefile",
                                   "package", "preinstall", "test",    "zero_check"};
  const std::string lower = support::ascii_lower(name);
  const bool is_reserved = std::ranges::find(reserved, lower) != reserved.end() || lower.starts_with("cmake");
  return is_reserved ? name + "-plugin" : name;
}

std::string cmake_string(const std::string& text) {
  std::string quoted = "\"";
  for (const char character : text) {
    if (character == '\\' || character == '"' || character == '$' || character == ';') {
      quoted += '\\';
    }
    quoted += character;
  }
  return quoted + '"';
}

std::vector<NewFile> files_for(const std::string& kind, const std::string& name) {
  const Blanks blanks = {{"NAME", name},
                         {"MNEMONIC", support::ascii_upper(name)},
                         {"LIBRARY", library_name(name)},
                         {"SUFFIX", SAMVM_PLUGIN_SUFFIX},
                         {"PREFIX", cmake_string(platform::installation_prefix())}};
  const auto from = [&](const std::string& source) { return fill_in(read_template(source).bytes, blanks); };
  return {{name + ".cpp", "the " + kind + ": this is the file to edit", from(kind + "/plugin.cpp")},
          {"CMakeLists.txt", "builds it as a plugin", from("CMakeLists.txt")},
          {"machine.yaml", "a machine that loads the plugin", from(kind + "/machine.yaml")},
          {program_name(kind), "a program that uses it", from(kind + "/" + program_name(kind))}};
}

/// Writes a folder that did not exist, whole or not at all.
void write_folder(const std::string& folder, const std::vector<NewFile>& files) {
  std::error_code problem;
  if (!fs::create_directory(folder, problem)) {
    if (problem && problem != std::errc::file_exists) {
      throw Error({"file", fmt::format("cannot make the folder '{}': {}", folder, problem.message())});
    }
    throw Error({"file",
                 fmt::format("'{}' exists already, so nothing was written", folder),
                 {},
                 {"choose another name, or move it out of the way"}});
  }
  try {
    for (const NewFile& file : files) {
      save_file(folder + "/" + file.name, file.contents);
    }
  } catch (const Error&) {
    fs::remove_all(folder, problem);
    throw;
  }
}

std::string next_steps(const std::string& folder, const std::vector<NewFile>& files) {
  std::size_t width = 0;
  for (const NewFile& file : files) {
    width = std::max(width, file.name.size());
  }
  std::string text = fmt::format("Wrote the folder {}:\n", folder);
  for (const NewFile& file : files) {
    text += fmt::format("  {:<{}}  {}\n", file.name, width, file.purpose);
  }
  // On Windows CMake would choose Visual Studio, whose libraries samvm cannot load.
  const std::string_view generator = support::is_windows ? R"( -G "MinGW Makefiles")" : "";
  return text + fmt::format(
                    "\nTo build and run it{}:\n"
                    "  cd {}\n"
                    "  cmake -B build{}\n"
                    "  cmake --build build\n"
                    "  {} run -m machine.yaml {}\n",
                    support::is_windows ? ", with CMake and MinGW-w64 on PATH" : "", folder, generator,
                    support::printable(platform::own_command()), files.back().name);
}

int write_plugin(const Arguments& arguments) {
  const std::vector<std::string> kinds = {"instruction", "device"};
  const std::string usage = "use 'samvm new instruction NAME' or 'samvm new device NAME'";
  const std::vector<std::string>& words = arguments.operands;
  if (words.empty()) {
    throw Error({"usage", "say what to make", {}, {usage}});
  }
  const std::string& kind = words[0];
  if (std::ranges::count(kinds, kind) == 0) {
    throw Error(
        {"usage", "unknown kind of plugin " + support::quote(kind) + support::did_you_mean(kind, kinds), {}, {usage}});
  }
  if (words.size() != 2) {
    throw Error({"usage", words.size() == 1 ? "the new " + kind + " needs a name" : "give one name", {}, {usage}});
  }
  const std::string& name = words[1];
  check_spelling(kind, name);
  check_unused(kind, name);
  const std::vector<NewFile> files = files_for(kind, name);
  write_folder(name, files);
  print(next_steps(name, files));
  return exit_code::halted;
}

}  // namespace

Command new_command() {
  return {"new",
          "instruction|device NAME",
          "Write a folder with a C++ plugin that is ready to build and run.",
          {},
          {"samvm new instruction gcd", "samvm new device printer"},
          write_plugin};
}

}  // namespace samvm::launcher
