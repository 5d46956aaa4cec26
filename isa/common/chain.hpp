// For processors whose handlers each end by calling the next.
#pragma once

#include <cstdint>

namespace samvm::common {

/// No compiler promises to make such a call a jump. A chain of this many steps fits the host's stack even where none
/// is: in debug and sanitizer builds.
#if defined(NDEBUG)
inline constexpr std::uint64_t longest_chain = 4096;
#else
inline constexpr std::uint64_t longest_chain = 128;
#endif

}  // namespace samvm::common
