#include "debugging/workspace.hpp"

#include <algorithm>
#include <filesystem>

#include "support/files.hpp"
#include "support/format.hpp"

namespace samvm::debugger {
namespace {

namespace fs = std::filesystem;

/// Text that changes when the file does. Empty for what is not a plain file: a pipe cannot be read twice.
std::string stamp_of(const std::string& path) {
  std::error_code problem;
  if (!fs::is_regular_file(path, problem)) {
    return "";
  }
  return fmt::format("{} {}", static_cast<std::int64_t>(fs::last_write_time(path, problem).time_since_epoch().count()),
                     fs::file_size(path, problem));
}

}  // namespace

void Workspace::open_named(std::vector<File> files) {
  files_ = std::move(files);
  for (const File& file : files_) {
    watch(file.name);
  }
  assemble();
  watch_includes();
}

void Workspace::open_sent(const std::string& name, std::string bytes) {
  // An empty folder would stand for the working directory. Nothing can be inside this one.
  files_ = {{name.substr(name.find_last_of("/\\") + 1), std::move(bytes), "/dev/null"}};
  watched_.clear();
  try {
    assemble();
  } catch (const Error& error) {
    errors_ = {error.diagnostic()};
  }
}

bool Workspace::refresh() {
  bool changed = false;
  for (Watched& watched : watched_) {
    // A file that is missing is being replaced, as editors and compilers do, and will be back.
    if (const std::string stamp = stamp_of(watched.path); !stamp.empty() && stamp != watched.stamp) {
      watched.stamp = stamp;
      changed = true;
    }
  }
  if (!changed) {
    return false;
  }
  chosen_.reset();
  try {
    for (File& file : files_) {
      if (!stamp_of(file.name).empty()) {
        file = support::read_file(file.name, support::largest_source);
      }
    }
    assemble();
    watch_includes();
  } catch (const Error& error) {
    errors_ = {error.diagnostic()};
  }
  return true;
}

void Workspace::assemble() {
  chosen_.reset();
  chosen_ = chooser_.assemble(files_);
  errors_ = chosen_->assembly.errors;
}

void Workspace::watch(const std::string& path) {
  if (std::ranges::count(watched_, path, &Watched::path) == 0) {
    watched_.push_back({path, stamp_of(path)});
  }
}

void Workspace::watch_includes() {
  if (const auto& program = chosen_->assembly.program) {
    for (const auto& source : program->sources) {
      watch(source->name());
    }
  }
  for (const Diagnostic& error : errors_) {
    if (error.where.source) {
      watch(error.where.source->name());
    }
  }
}

}  // namespace samvm::debugger
