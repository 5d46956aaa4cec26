// Reads a machine file with all that it extends, and lays the command line's changes over it.
#pragma once

#include <string>
#include <vector>

#include "samvm/blueprint.hpp"

namespace samvm {

struct MachineFile {
  std::string name;
  Setting settings;
  /// Keys inherited from under another `policy` or `device`. Those that the new one does not take are dropped.
  std::vector<std::string> inherited_from_another;
  std::vector<Diagnostic> warnings;
};

MachineFile read_machine_file(const MachineRequest& request);

/// The node at a dotted path, made if need be.
Setting& reach(Setting& root, const std::string& path);

}  // namespace samvm
