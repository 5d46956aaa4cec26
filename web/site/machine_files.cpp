#include "site/machine_files.hpp"

#include <algorithm>
#include <filesystem>

#include "support/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm::web {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> how_to_build_in_a_plugin() {
  return {"a browser has only the C++ plugins that were compiled into the playground. To add yours:",
          "  in a checkout of samvm:  ./dev web --plugin FOLDER-OF-ITS-CMAKELISTS --output PLAYGROUND",
          "  and then:                samvm site --playground PLAYGROUND -m MACHINE ...",
          "instructions that are defined by a body or in Lua need none of this"};
}

[[noreturn]] void refuse_plugin(const std::string& which, const Location& where) {
  throw Error({"plugin", fmt::format("this machine needs {}, which the playground does not have", which), where,
               how_to_build_in_a_plugin()});
}

bool is_shipped_machine(const std::string& name) {
  return std::ranges::count(shipped_machines(), support::plain(name), &ShippedMachine::name) > 0;
}

/// Gathers files by their absolute paths, the machine file first.
class PartFinder {
 public:
  explicit PartFinder(const Blueprint& blueprint) : blueprint_(&blueprint) {}

  void add_machine_file(const fs::path& path) {
    add(path);
    const File file = support::read_file(path.string(), support::largest_machine_file);
    const Setting document = support::read_yaml(support::decode_source(file));
    add_named_files(document, path.parent_path());
    if (const Setting& parent = document["extends"]; parent && !is_shipped_machine(parent.text())) {
      add_machine_file(path.parent_path() / relative_path(parent));
    }
  }

  [[nodiscard]] const std::vector<fs::path>& paths() const { return paths_; }

 private:
  static fs::path relative_path(const Setting& setting) {
    if (fs::path(setting.text()).has_root_path()) {
      setting.reject("a site cannot follow an absolute path; write it as a path from this file's folder");
    }
    return setting.text();
  }

  void add(const fs::path& path) {
    if (std::ranges::count(paths_, path.lexically_normal()) == 0) {
      paths_.push_back(path.lexically_normal());
    }
  }

  /// A definition's text may be in a `file`, and a plugin declares which of its keys are paths.
  [[nodiscard]] bool names_a_file(const Setting& setting) const {
    const auto key = std::ranges::find(blueprint_->keys(), setting.label, &Key::name);
    const bool is_path = key == blueprint_->keys().end() ? setting.key == "file" : key->kind == Key::Kind::path;
    return is_path && setting.kind == Setting::Kind::scalar;
  }

  void add_named_files(const Setting& setting, const fs::path& folder) {
    std::error_code ignored;
    if (names_a_file(setting) && fs::is_regular_file(folder / setting.text(), ignored)) {
      add(folder / relative_path(setting));
    }
    for (const Setting& item : setting.items) {
      add_named_files(item, folder);
    }
  }

  const Blueprint* blueprint_;
  std::vector<fs::path> paths_;
};

fs::path common_folder(const std::vector<fs::path>& paths) {
  fs::path folder = paths.front().parent_path();
  for (const fs::path& path : paths) {
    while (folder.has_relative_path() && *path.lexically_relative(folder).begin() == "..") {
      folder = folder.parent_path();
    }
  }
  return folder;
}

Blueprint load_or_advise(const std::string& machine) {
  try {
    return Blueprint({machine});
  } catch (const Error& error) {
    if (error.diagnostic().kind == "plugin") {
      std::ranges::copy(how_to_build_in_a_plugin(), std::back_inserter(error.diagnostic().notes));
    }
    throw;
  }
}

}  // namespace

Blueprint load_for_browser(const std::string& machine, const std::vector<std::string>& plugins) {
  Blueprint blueprint = load_or_advise(machine);
  const bool is_all_shipped = blueprint.for_replay().has_value();
  if (is_all_shipped) {
    return blueprint;
  }
  for (const Setting& plugin : blueprint.settings()["plugins"].list()) {
    const fs::path path = plugin.text();
    if (path.has_parent_path() && std::ranges::count(plugins, path.stem().string()) == 0) {
      refuse_plugin("the C++ plugin " + support::quote(path.stem().string()), plugin.where);
    }
  }
  if (plugins.empty()) {
    refuse_plugin("a C++ plugin from SAMVM_PLUGIN_PATH", blueprint.settings().where);
  }
  return blueprint;
}

std::vector<MachinePart> parts_of_machine(const std::string& machine, const Blueprint& blueprint) {
  if (is_shipped_machine(machine)) {
    return {};
  }
  PartFinder finder(blueprint);
  finder.add_machine_file(fs::absolute(machine));
  const fs::path folder = common_folder(finder.paths());
  std::vector<MachinePart> parts;
  for (const fs::path& path : finder.paths()) {
    parts.push_back({path.lexically_relative(folder).generic_string(),
                     support::read_file(path.string(), support::largest_source).bytes});
  }
  return parts;
}

}  // namespace samvm::web
