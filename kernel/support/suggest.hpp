// "Did you mean ...?"
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace samvm::support {

/// The candidate that `typed` is most likely a slip for, or an empty string if none is close.
std::string nearest(std::string_view typed, const std::vector<std::string>& candidates);

/// As nearest(), or else a candidate that starts with `typed`.
std::string likely_meant(std::string_view typed, const std::vector<std::string>& candidates);

/// "; did you mean 'x'?" to end a message with, or an empty string.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& candidates);

/// "a, b and c", or with another last word.
std::string list_of(const std::vector<std::string>& names, std::string_view conjunction = "and");

}  // namespace samvm::support
