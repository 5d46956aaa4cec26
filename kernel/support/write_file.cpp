// Writes a file whole or not at all, and leaves its links, owner and permissions as the shell's `>` would.
//
// The safest way is to write a new file and rename it over the old. Where the new one could not be made like the old,
// or the folder allows no renaming, the old file is written over instead.

#include <algorithm>
#include <filesystem>
#include <random>

#include "support/file_system.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/stream_paths.hpp"
#include "support/system.hpp"

namespace samvm::support {
namespace {

namespace fs = std::filesystem;

/// Linux gives up after as many.
constexpr int most_links = 40;

/// Windows's C library has no "x", which refuses a file that exists. The random name must do there.
constexpr const char* new_file_mode = is_windows ? "wb" : "wbx";

[[noreturn]] void cannot_write(const std::string& path, const std::string& reason) {
  throw Error({"file", fmt::format("cannot write '{}': {}", path, reason)});
}

bool put(std::FILE* file, std::string_view contents) {
  const bool is_written = contents.empty() || std::fwrite(contents.data(), 1, contents.size(), file) == contents.size();
  return is_written && std::fflush(file) == 0;
}

/// A standard stream is not opened anew: if it is a file, that would write over what else goes to it.
void write_stream(const std::string& path, std::string_view contents) {
  OpenFile opened;
  std::FILE* stream = stderr;
  if (path == "-" || path == "/dev/stdout" || path == "/dev/fd/1") {
    stream = stdout;
  } else if (path != "/dev/stderr" && path != "/dev/fd/2") {
    opened = open_file(path, "ab");
    stream = opened.get();
  }
  if (stream == nullptr || !put(stream, contents)) {
    cannot_write(path, last_problem());
  }
}

/// The file that a path leads to, which may be written.
class Destination {
 public:
  Destination(std::string path, const FileSystem& system) : path_(std::move(path)), system_(&system), real_(path_) {
    std::error_code problem;
    // A link stays a link, even if what it leads to is still to be made.
    for (int links = 0; fs::is_symlink(real_, problem); ++links) {
      if (links == most_links) {
        cannot_write(path_, "its links go round in a circle");
      }
      real_ = real_.parent_path() / fs::read_symlink(real_, problem);
    }
    if (fs::is_directory(real_, problem) || !real_.has_filename()) {
      cannot_write(path_, path_.empty() ? "the name is empty" : "it is a folder");
    }
    exists_ = fs::exists(real_, problem);
    if (problem) {
      cannot_write(path_, problem.message());
    }
    if (exists_ && !open_file(real_.string(), "ab")) {
      cannot_write(path_, last_problem());
    }
    scratch_ = real_.parent_path() / fmt::format(".samvm-{:08x}.part", std::random_device()());
  }

  ~Destination() {
    std::error_code ignored;
    fs::remove(scratch_, ignored);
  }

  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;

  /// Throws if there is no file yet, and none can be made.
  void check_folder() const {
    if (!exists_) {
      static_cast<void>(create_scratch());
    }
  }

  void write(std::string_view contents) const {
    if (!replace(contents)) {
      std::error_code ignored;
      fs::remove(scratch_, ignored);
      overwrite(contents);
    }
  }

 private:
  [[nodiscard]] OpenFile create_scratch() const {
    if (exists_) {
      return system_->create_like(scratch_.string(), real_.string());
    }
    OpenFile file = open_file(scratch_.string(), new_file_mode);
    if (!file) {
      cannot_write(path_, last_problem());
    }
    return file;
  }

  [[nodiscard]] bool put_on_disk(const OpenFile& file, std::string_view contents) const {
    return file && put(file.get(), contents) && system_->sync(file.get());
  }

  /// Returns false if the old file cannot be replaced by another.
  [[nodiscard]] bool replace(std::string_view contents) const {
    OpenFile file = create_scratch();
    if (!file) {
      return false;
    }
    if (!put_on_disk(file, contents) || std::fclose(file.release()) != 0) {
      cannot_write(path_, last_problem());
    }
    std::error_code problem;
    fs::rename(scratch_, real_, problem);
    if (problem && !exists_) {
      cannot_write(path_, problem.message());
    }
    // The new name is the folder's to keep. Not every system can sync one, and the file is whole either way.
    if (const OpenFile folder = open_file((real_.parent_path() / ".").string(), "rb")) {
      static_cast<void>(system_->sync(folder.get()));
    }
    return !problem;
  }

  /// The file first grows to its new size, since that is what fails on a full disk, and it is easily undone.
  void overwrite(std::string_view contents) const {
    const std::string name = real_.string();
    if (!open_file(name, "r+b")) {
      // It may be written but not read, so there is no way to keep the old contents.
      if (!put_on_disk(open_file(name, "wb"), contents)) {
        cannot_write(path_, last_problem());
      }
      return;
    }
    std::error_code problem;
    const std::uintmax_t old_size = fs::file_size(real_, problem);
    std::string old_start(static_cast<std::size_t>(std::min<std::uintmax_t>(old_size, contents.size())), '\0');
    const OpenFile old = open_file(name, "rb");
    if (problem || !old || std::fread(old_start.data(), 1, old_start.size(), old.get()) != old_start.size()) {
      cannot_write(path_, last_problem());
    }
    if (!put_on_disk(open_file(name, "ab"), contents.substr(old_start.size())) ||
        !put_on_disk(open_file(name, "r+b"), contents.substr(0, old_start.size()))) {
      const std::string reason = last_problem();
      fs::resize_file(real_, old_size, problem);
      static_cast<void>(put_on_disk(open_file(name, "r+b"), old_start));
      cannot_write(path_, reason);
    }
    fs::resize_file(real_, contents.size(), problem);
    if (problem) {
      cannot_write(path_, problem.message());
    }
  }

  std::string path_;  ///< As the user wrote it.
  const FileSystem* system_;
  fs::path real_;
  fs::path scratch_;
  bool exists_ = false;
};

}  // namespace

OpenFile FileSystem::create_like(const std::string& path, const std::string& original) const {
  std::error_code problem;
  if (fs::hard_link_count(original, problem) != 1) {
    return nullptr;
  }
  OpenFile file = open_file(path, new_file_mode);
  fs::permissions(path, fs::status(original, problem).permissions(), problem);
  return problem ? nullptr : std::move(file);
}

void write_file(const std::string& path, std::string_view contents, const FileSystem& system) {
  if (is_stream(path)) {
    write_stream(path, contents);
  } else {
    Destination(path, system).write(contents);
  }
}

void write_file(const std::string& path, std::string_view contents) { write_file(path, contents, FileSystem()); }

void check_writable(const std::string& path) {
  if (!is_stream(path)) {
    Destination(path, FileSystem()).check_folder();
  }
}

}  // namespace samvm::support
