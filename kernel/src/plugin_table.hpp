// The plugins that are linked into a program, for a target that cannot load a library. The build writes the table.
#pragma once

#include <span>
#include <string_view>

#include "samvm/detail/plugin_record.hpp"

namespace samvm {

struct LinkedPlugin {
  std::string_view name;  ///< What its library would be called, such as `heap-copying`.
  PluginRecord record;
};

struct PluginTable {
  std::span<const LinkedPlugin> plugins;
  std::string_view machine_folder;  ///< Where the shipped machines are, since there is no library to find them from.
};

PluginTable plugin_table();

}  // namespace samvm
