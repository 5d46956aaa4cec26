// What each line of a capture must hold. page/capture-format.js and page/tape.js ask the same before they play one.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace samvm::debugger {

/// Reads every line of an unpacked capture. Returns where the first damage is, such as "at step 7", if there is any.
std::optional<std::string> find_damage(std::string_view text);

}  // namespace samvm::debugger
