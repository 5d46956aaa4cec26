// Serves a Site over HTTP, on the loopback interface alone.
#pragma once

#include <cstdint>
#include <functional>

#include "http/site.hpp"

namespace samvm::launcher {

/// Listens on a port, or on any free one if it is 0, calls `on_listening` with it, and serves until the host
/// is interrupted. Throws an Error if it cannot listen.
void serve(const workbench::Host& host, Site& site, std::uint16_t port,
           const std::function<void(std::uint16_t)>& on_listening);

}  // namespace samvm::launcher
