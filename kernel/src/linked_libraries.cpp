// src/libraries.hpp, for a program whose plugins are linked into it. A plugin's path stands for its name.

#include <algorithm>
#include <filesystem>

#include "src/libraries.hpp"
#include "src/plugin_table.hpp"
#include "support/format.hpp"

namespace samvm {
namespace {

const LinkedPlugin* find_linked(std::string_view name) {
  const std::span<const LinkedPlugin> plugins = plugin_table().plugins;
  const auto found = std::ranges::find(plugins, name, &LinkedPlugin::name);
  return found == plugins.end() ? nullptr : &*found;
}

}  // namespace

std::string shipped_machine_folder() { return std::string(plugin_table().machine_folder); }

std::optional<std::string> find_library(const std::string& name) {
  return find_linked(name) == nullptr ? std::nullopt : std::optional(name);
}

std::vector<std::string> library_names(const std::string& prefix) {
  std::vector<std::string> names;
  for (const LinkedPlugin& plugin : plugin_table().plugins) {
    if (plugin.name.starts_with(prefix)) {
      names.emplace_back(plugin.name.substr(prefix.size()));
    }
  }
  return names;
}

const PluginRecord& open_plugin(const std::string& path, const Location& named_at) {
  const std::filesystem::path file = path;
  for (const std::filesystem::path& name : {file.filename(), file.stem()}) {
    if (const LinkedPlugin* plugin = find_linked(name.string())) {
      return plugin->record;
    }
  }
  throw Error({"plugin",
               fmt::format("this samvm cannot load the C++ plugin '{}'", file.stem().string()),
               named_at,
               {"it has only the plugins that were linked into it when it was built",
                "the native samvm for Linux or Windows loads any plugin"}});
}

}  // namespace samvm
