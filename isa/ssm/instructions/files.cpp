#include "instructions/files.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include "support/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::ssm {
namespace {

// Far above what a course's programs need, and low enough that a loop cannot use up the host's handles or its disk's
// entries.
constexpr std::size_t most_open = 64;
constexpr std::size_t most_written = 1000;
constexpr std::size_t longest_name = 1024;

/// Opening a file takes about as long as this many steps.
constexpr std::uint64_t work_of_opening = 10'000;
constexpr std::size_t longest_utf8_sequence = 4;

Fault cannot(std::string_view action, const std::string& name, std::string_view reason,
             std::vector<std::string> notes = {}) {
  return {"file", fmt::format("cannot {} the file {}: {}", action, support::quote(name), reason), std::move(notes)};
}

std::string host_reason() { return std::generic_category().message(errno); }

}  // namespace

std::string Files::locate(const std::string& name) const {
  const std::string& folder = machine_->blueprint().files();
  if (name.empty() || name.size() > longest_name) {
    throw cannot("open", name, name.empty() ? "the name is empty" : "the name is too long",
                 {"push a 0, and then the name from its last character to its first"});
  }
  if (folder.empty()) {
    throw cannot("open", name, "the program was granted no folder", {"grant one with --files, as in '--files .'"});
  }
  const std::optional<std::string> path = support::confine(folder, name);
  if (!path) {
    throw cannot("open", name, "it is outside the folder given to --files, or is not an ordinary file");
  }
  return *path;
}

std::int32_t Files::open(const std::string& name, Mode mode) {
  machine_->spend(work_of_opening);
  flush();
  const std::string path = locate(name);
  if (open_.size() >= most_open || next_handle_ == INT32_MAX) {
    throw cannot("open", name, fmt::format("{} files are open already", open_.size()), {"trap 24 closes a file"});
  }
  if (mode == Mode::write && written_.insert(path).second && written_.size() > most_written) {
    throw cannot("open", name, fmt::format("a run may write at most {} files", most_written));
  }
  std::unique_ptr<std::FILE, Closer> stream(std::fopen(path.c_str(), mode == Mode::read ? "rb" : "wb"));
  if (!stream) {
    throw cannot("open", name, host_reason());
  }
  open_.emplace(next_handle_, OpenFile{name, mode, std::move(stream)});
  return next_handle_++;
}

Files::OpenFile& Files::find(std::int32_t handle) {
  const auto found = open_.find(handle);
  if (found == open_.end()) {
    const bool was_open = handle >= 0 && handle < next_handle_;
    throw Fault("bad-handle",
                was_open ? fmt::format("the file with the handle {} has been closed", handle)
                         : fmt::format("{} is not the handle of any file", handle),
                {"trap 22 and trap 24 use up the handle on the stack; trap 23 takes it from beneath the character"});
  }
  return found->second;
}

Files::OpenFile& Files::find(std::int32_t handle, Mode mode) {
  OpenFile& file = find(handle);
  if (file.mode != mode) {
    throw Fault("bad-handle",
                fmt::format("the file {}, with the handle {}, is open only for {}", support::quote(file.name), handle,
                            file.mode == Mode::read ? "reading" : "writing"));
  }
  if (&file != unflushed_) {
    flush();
  }
  return file;
}

std::int32_t Files::read(std::int32_t handle) {
  OpenFile& file = find(handle, Mode::read);
  std::clearerr(file.stream.get());
  while (file.read_ahead.size() < longest_utf8_sequence) {
    const int byte = std::fgetc(file.stream.get());
    if (byte == EOF) {
      break;
    }
    file.read_ahead += static_cast<char>(byte);
  }
  if (std::ferror(file.stream.get()) != 0) {
    throw cannot("read", file.name, host_reason());
  }
  if (file.read_ahead.empty()) {
    return -1;
  }
  std::size_t length = 0;
  const char32_t character = support::next_code_point(file.read_ahead, length);
  file.read_ahead.erase(0, length);
  return static_cast<std::int32_t>(character);
}

void Files::write(std::int32_t handle, char32_t character) {
  OpenFile& file = find(handle, Mode::write);
  const std::string bytes = support::to_utf8(character);
  machine_->count_output(bytes.size());
  if (std::fwrite(bytes.data(), 1, bytes.size(), file.stream.get()) != bytes.size()) {
    throw cannot("write", file.name, host_reason());
  }
  unflushed_ = &file;
}

void Files::close(std::int32_t handle) {
  find(handle);
  flush();
  open_.erase(handle);
}

void Files::flush() {
  const OpenFile* file = std::exchange(unflushed_, nullptr);
  if (file != nullptr && std::fflush(file->stream.get()) != 0) {
    throw cannot("write", file->name, host_reason());
  }
}

}  // namespace samvm::ssm
