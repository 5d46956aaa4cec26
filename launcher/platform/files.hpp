// Writing files with all the care that the operating system allows.
#pragma once

#include <string>
#include <string_view>

namespace samvm::platform {

/// As support::write_file. An old file also keeps its owner, group and access list, and the new one is on the disk
/// before it takes the old one's place.
void write_file(const std::string& path, std::string_view contents);

}  // namespace samvm::platform
