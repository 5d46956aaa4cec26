#include "platform/files.hpp"

#include "support/files.hpp"

namespace samvm::platform {

void write_file(const std::string& path, std::string_view contents) { support::write_file(path, contents); }

}  // namespace samvm::platform
