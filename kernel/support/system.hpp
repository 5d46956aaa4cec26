// Which system this is built for, where portable code must follow that system's customs.
#pragma once

namespace samvm::support {

/// A constant, so that the code for each system is compiled and checked on all of them.
#if defined(_WIN32)
inline constexpr bool is_windows = true;
#else
inline constexpr bool is_windows = false;
#endif

}  // namespace samvm::support
