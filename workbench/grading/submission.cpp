#include "grading/submission.hpp"

#include <filesystem>
#include <map>
#include <set>

#include "grading/suite.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

namespace fs = std::filesystem;

std::string folder_name(const std::string& folder) {
  std::error_code ignored;
  const fs::path path = fs::absolute(folder, ignored).lexically_normal();
  const fs::path name = path.has_filename() ? path.filename() : path.parent_path().filename();
  return name.empty() ? folder : name.string();
}

/// The usual reasons for a missing file are a slip in its name and an archive that unpacks into a subfolder.
std::string guess_at(const std::string& folder, const std::string& name) {
  constexpr std::size_t most_looked_at = 500;
  std::set<std::string> paths;
  std::error_code problem;
  for (fs::recursive_directory_iterator entry(folder, problem), end; entry != end && paths.size() < most_looked_at;
       entry.increment(problem)) {
    paths.insert(entry->path().lexically_relative(folder).generic_string());
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    }
  }
  std::string guess = support::nearest(name, {paths.begin(), paths.end()});
  for (const std::string& path : paths) {
    if (path.ends_with("/" + name) || path.starts_with(name + ".")) {
      guess = path;
      break;
    }
  }
  return guess.empty() ? "" : "; the nearest is " + support::quote(guess);
}

[[noreturn]] void refuse(const std::string& name, const std::string& reason) {
  throw Error({"file", support::quote(name) + " " + reason});
}

}  // namespace

std::vector<Submission> name_submissions(const std::vector<std::string>& folders) {
  std::vector<Submission> submissions;
  std::map<std::string, int> uses;
  for (const std::string& folder : folders) {
    submissions.push_back({folder_name(folder), folder});
    ++uses[submissions.back().name];
  }
  for (Submission& submission : submissions) {
    if (uses[submission.name] > 1) {
      submission.name = path_from("", submission.folder);
    }
  }
  return submissions;
}

std::optional<std::string> folder_problem(const Submission& submission) {
  std::error_code ignored;
  const fs::file_status status = fs::status(submission.folder, ignored);
  if (fs::is_directory(status)) {
    return std::nullopt;
  }
  return fmt::format("the submission '{}' {}", submission.folder,
                     fs::exists(status) ? "is not a folder" : "does not exist");
}

bool has_file(const std::string& folder, const std::string& name) {
  std::error_code ignored;
  return fs::exists(support::confine(folder, name).value_or(""), ignored);
}

std::string larger_than(std::size_t most_bytes) {
  return most_bytes == support::largest_source
             ? fmt::format("is larger than the limit of {} MiB", most_bytes / support::mebibyte)
             : fmt::format("is larger than the limit of {} bytes (limits.program_size)", most_bytes);
}

File read_submitted_file(const std::string& folder, const std::string& name, std::size_t most_bytes) {
  const fs::path path = fs::path(folder) / name;
  const auto real = support::confine(folder, name);
  std::error_code ignored;
  if (!real) {
    const bool is_link = fs::is_symlink(path, ignored);
    if (!is_link && fs::is_directory(path, ignored)) {
      refuse(name, "is a folder, not a program");
    }
    if (!is_link && fs::is_other(path, ignored)) {
      refuse(name, "is a pipe or a device, not a regular file");
    }
    refuse(name, "is refused: it links outside the submission, or to something that is not a regular file");
  }
  if (!fs::exists(*real, ignored)) {
    refuse(name, "is missing from the submission" + guess_at(folder, name));
  }
  std::error_code problem;
  if (fs::file_size(*real, problem) > most_bytes && !problem) {
    refuse(name, larger_than(most_bytes));
  }
  File file = support::read_file(*real, most_bytes);
  file.name = path_from(folder, name);
  return file;
}

}  // namespace samvm::grader
