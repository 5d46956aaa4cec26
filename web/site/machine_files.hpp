// What a course's machine needs in order to load in a browser.
#pragma once

#include <string>
#include <vector>

#include "samvm/blueprint.hpp"

namespace samvm::web {

/// Loads a machine. Throws an Error that says how to build a playground for it, if it needs a C++ plugin that is
/// neither shipped nor among `plugins`.
Blueprint load_for_browser(const std::string& machine, const std::vector<std::string>& plugins);

struct MachinePart {
  std::string path;  ///< From the nearest folder that holds all the parts, so that it tells nothing of this computer.
  std::string bytes;
};

/// The machine file, and then those that it extends and the files that they read. None for a shipped machine.
/// Throws an Error for an absolute path, which would lead nowhere in a browser.
std::vector<MachinePart> parts_of_machine(const std::string& machine, const Blueprint& blueprint);

}  // namespace samvm::web
