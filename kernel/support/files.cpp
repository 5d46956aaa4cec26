#include "support/files.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>

#include "support/format.hpp"
#include "support/open_file.hpp"
#include "support/stream_paths.hpp"
#include "support/system.hpp"

namespace samvm::support {

namespace fs = std::filesystem;

namespace {

/// Windows reads "a:b" as a hidden part of the file a, and drops dots and spaces from the end of a name.
bool is_misread_by_windows(const fs::path& part) {
  const std::string name = part.string();
  const bool has_dropped_end = name != "." && name != ".." && (name.ends_with('.') || name.ends_with(' '));
  return has_dropped_end || name.find(':') != std::string::npos || is_windows_device(name);
}

}  // namespace

File read_file(const std::string& path, std::size_t most_bytes, const Location& named_at) {
  const auto refusal = [&](const std::string& reason) {
    return Error({"file", fmt::format("cannot read '{}': {}", path, reason), named_at});
  };
  const std::string too_large = fmt::format("it is larger than the limit of {} MiB", most_bytes / mebibyte);
  std::error_code problem;
  if (fs::is_directory(path, problem)) {
    throw refusal("it is a folder");
  }
  if (const auto size = fs::file_size(path, problem); !problem && size > most_bytes) {
    throw refusal(too_large);
  }
  const OpenFile stream = open_file(path, "rb");
  if (!stream) {
    throw refusal(last_problem());
  }
  File file{path, "", fs::absolute(path, problem).parent_path().string()};
  std::array<char, 16384> buffer;  // NOLINT(*-member-init): it is filled before it is read.
  while (std::feof(stream.get()) == 0) {
    file.bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), stream.get()));
    if (std::ferror(stream.get()) != 0) {
      throw refusal(last_problem());
    }
    if (file.bytes.size() > most_bytes) {
      throw refusal(too_large);
    }
  }
  return file;
}

std::optional<std::string> confine(const std::string& folder, const std::string& path) {
  std::error_code problem;
  const fs::path root = fs::canonical(folder, problem);
  if (problem || path.find('\0') != std::string::npos) {
    return std::nullopt;
  }
  if (is_windows && std::ranges::any_of(fs::path(path).relative_path(), is_misread_by_windows)) {
    return std::nullopt;
  }
  // The first pass cancels `missing/..` by its spelling alone, which can uncover a link for the second to follow.
  fs::path real = fs::weakly_canonical(root / path, problem);
  if (!problem) {
    real = fs::weakly_canonical(real, problem);
  }
  if (problem || std::mismatch(root.begin(), root.end(), real.begin(), real.end()).first != root.end()) {
    return std::nullopt;
  }
  // A link that is left leads to nothing yet, and writing through it could make a file anywhere.
  const fs::file_status status = fs::symlink_status(real, problem);
  if (fs::exists(status) && !fs::is_regular_file(status)) {
    return std::nullopt;
  }
  return real.string();
}

}  // namespace samvm::support
