// Finding and opening plugin libraries, and the files installed beside the kernel.
// A build has one of two implementations: loaded_libraries.cpp or linked_libraries.cpp.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "samvm/plugin.hpp"

namespace samvm {

/// The folder of the shipped machines. It is found from the kernel's own place, so an installation can be moved.
std::string shipped_machine_folder();

/// The library of a name such as `heap-copying`, in SAMVM_PLUGIN_PATH or else the installation.
std::optional<std::string> find_library(const std::string& name);

/// What follows `prefix` in the name of each library that find_library could find.
std::vector<std::string> library_names(const std::string& prefix);

/// Opens the library at an absolute path for good, and checks that it is a plugin of this ABI version.
/// Its suffix may be left out. Throws an Error at `named_at`.
const PluginRecord& open_plugin(const std::string& path, const Location& named_at);

}  // namespace samvm
