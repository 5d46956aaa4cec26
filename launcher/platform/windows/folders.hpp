// Walks a folder that a command has written. std::filesystem, as MinGW has it, would follow a link out of the folder.
#pragma once

#include <cstdint>
#include <string>

namespace samvm::platform {

/// True if a file in the folder, at any depth, has more than `bytes`.
bool holds_file_larger_than(const std::wstring& folder, std::uint64_t bytes);

/// Removes a folder with all that can be removed in it, read-only files too. False if something is left.
bool remove_folder(const std::wstring& folder);

}  // namespace samvm::platform
