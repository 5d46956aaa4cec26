// Checks the lines of a capture by capture.schema.json, which is the one description of them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace samvm::debugger {

/// The text of capture.schema.json. The page is given it, and checks by it too.
std::string_view capture_schema();

/// Reads every line of an unpacked capture. Returns where the first damage is, such as "at step 7", if there is any.
std::optional<std::string> find_damage(std::string_view text);

}  // namespace samvm::debugger
