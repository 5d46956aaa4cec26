// What a plugin's library exports. It is apart from samvm/plugin.hpp so that it compiles in a moment.
#pragma once

#include <cstdint>

#include "samvm/detail/compiler.hpp"

namespace samvm {

class Registry;

/// Raised whenever a plugin that was compiled before would no longer work. Its source still will.
inline constexpr std::uint32_t abi_version = 2;

/// The one thing that a plugin exports. The version comes first, and is checked before anything is called.
struct PluginRecord {
  std::uint32_t abi_version = 0;
  void (*describe)(Registry& registry) = nullptr;
  /// It comes with samvm, so it is known to watch the clock, and to reach the outside only through the Terminal.
  bool is_shipped = false;
};

}  // namespace samvm
