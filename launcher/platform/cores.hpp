// How many jobs this process can really run at once.
#pragma once

namespace samvm::platform {

/// The cores that the system lets this process use: at least 1.
unsigned usable_cores();

}  // namespace samvm::platform
