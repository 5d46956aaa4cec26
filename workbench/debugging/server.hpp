// Serves a Site over HTTP, on the loopback interface alone.
#pragma once

#include <cstdint>
#include <functional>

#include "debugging/site.hpp"

namespace samvm::debugger {

/// Listens on a port, or on any free one if it is 0, calls `on_listening` with it, and serves until Ctrl-C.
/// Throws an Error if it cannot listen.
void serve(Site& site, std::uint16_t port, const std::function<void(std::uint16_t)>& on_listening);

}  // namespace samvm::debugger
