#include "grading/submitted_files.hpp"

#include <algorithm>
#include <filesystem>

#include "grading/like_names.hpp"
#include "grading/suite.hpp"
#include "grading/wildcards.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

namespace fs = std::filesystem;

/// The paths of the files in a folder, in order, without the hidden ones.
std::vector<std::string> files_in(const std::string& folder, std::size_t most_looked_at = 100'000) {
  std::vector<std::string> paths;
  std::error_code problem;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, problem), end;
       entry != end && most_looked_at > 0; entry.increment(problem), --most_looked_at) {
    const std::string name = entry->path().filename().string();
    std::error_code ignored;
    if (name.starts_with('.') || is_clutter(name)) {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(ignored)) {
      paths.push_back(entry->path().lexically_relative(folder).generic_string());
    }
  }
  std::ranges::sort(paths);
  return paths;
}

std::string quoted_list(const std::vector<std::string>& paths, std::string_view conjunction) {
  constexpr std::size_t most_shown = 4;
  std::vector<std::string> shown;
  for (const std::string& path : paths) {
    if (shown.size() == most_shown) {
      shown.push_back(fmt::format("{} more", paths.size() - most_shown));
      break;
    }
    shown.push_back(support::quote(path));
  }
  return support::list_of(shown, conjunction);
}

/// The usual reasons for a missing file are a slip in its name and an archive that unpacks into a subfolder.
/// `programs`, which may be null, are the files that the suite has a use for.
std::string guess_at(const std::string& folder, const std::string& name, const std::set<std::string>* programs) {
  constexpr std::size_t most_looked_at = 500;
  std::vector<std::string> paths = files_in(folder, most_looked_at);
  std::erase_if(paths, [&](const std::string& path) { return programs != nullptr && programs->contains(path); });
  const auto like = std::ranges::find_if(
      paths, [&](const std::string& path) { return path.ends_with("/" + name) || path.starts_with(name + "."); });
  if (const std::string guess = like != paths.end() ? *like : support::nearest(name, paths); !guess.empty()) {
    return "; the nearest is " + support::quote(guess);
  }
  return paths.empty() ? "" : "; it has " + quoted_list(paths, "and");
}

/// An empty file is a failed upload, and no rival to another. False if there is none, or if all of them are empty.
bool remove_empty_files(std::vector<std::string>& paths, const std::string& folder) {
  const auto is_empty = [&](const std::string& path) {
    std::error_code ignored;
    return fs::file_size(fs::path(folder) / path, ignored) == 0;
  };
  return paths.size() > 1 && !std::ranges::all_of(paths, is_empty) && std::erase_if(paths, is_empty) > 0;
}

bool is_there(const std::string& folder, const std::string& name) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(fs::path(folder) / name, ignored));
}

[[noreturn]] void refuse(const std::string& name, const std::string& reason, std::string_view kind = "file") {
  throw Error({std::string(kind), support::quote(name) + " " + reason});
}

}  // namespace

void SubmittedFiles::choose(const std::string& wanted, const std::vector<std::string>& candidates,
                            bool is_worth_a_note) {
  if (candidates.size() == 1) {
    found_[wanted] = candidates.front();
    if (is_worth_a_note) {
      notes_.push_back(fmt::format("{} was taken for {}", support::quote(candidates.front()), support::quote(wanted)));
    }
  } else if (candidates.size() > 1) {
    problems_[wanted] = fmt::format("{} could mean {}, so {} was graded", support::quote(wanted),
                                    quoted_list(candidates, "or"), candidates.size() == 2 ? "neither" : "none");
    notes_.push_back(problems_[wanted]);
  }
}

void SubmittedFiles::find_pattern(const std::string& pattern, const std::vector<std::string>& files) {
  const std::string plain = fs::path(path_from("", pattern)).generic_string();
  std::vector<std::string> matches;
  std::ranges::copy_if(files, std::back_inserter(matches),
                       [&](const std::string& file) { return matches_path(plain, file); });
  const bool looks_further = matches.empty() && submission_->takes_like_names;
  if (looks_further) {
    matches = files_like_pattern(plain, files);
  }
  if (matches.empty()) {
    problems_[pattern] = support::quote(pattern) + " is missing from the submission: no file matches it";
  }
  choose(pattern, matches, looks_further);
}

void SubmittedFiles::find_programs(const std::set<std::string>& programs) {
  const std::string& folder = submission_->folder;
  programs_ = &programs;
  if (!submission_->takes_like_names && std::ranges::none_of(programs, has_wildcards)) {
    return;
  }
  const std::vector<std::string> files = files_in(folder);
  std::map<std::string, std::vector<std::string>> meant;
  if (submission_->takes_like_names) {
    meant = files_meant_for(programs, files);
  }
  for (const std::string& program : programs) {
    std::vector<std::string>& like = meant[program];
    const std::string plain = fs::path(path_from("", program)).generic_string();
    const bool had_empty_files = remove_empty_files(like, folder);
    if (std::erase(like, plain) > 0 || (!had_empty_files && has_file(folder, program))) {
      if (!like.empty()) {
        has_rival_file_ = true;
        notes_.push_back(fmt::format("{} was graded, and not {}", support::quote(program), quoted_list(like, "or")));
      }
    } else if (has_wildcards(program) && like.empty()) {
      find_pattern(program, files);
    } else {
      choose(program, like, true);
    }
  }
}

void SubmittedFiles::find_for_command(const std::set<std::string>& wanted) {
  if (!submission_->takes_like_names || wanted.empty()) {
    return;
  }
  const fs::path folder = submission_->folder;
  for (const auto& [path, like] : files_meant_for(wanted, files_in(submission_->folder))) {
    if (found_.contains(path) || problems_.contains(path) || is_there(submission_->folder, path)) {
      continue;
    }
    choose(path, like, true);
    if (like.size() == 1 && submission_->is_temporary) {
      const fs::path renamed = fs::path(like.front()).replace_filename(last_part_of(path));
      std::error_code problem;
      fs::rename(folder / like.front(), folder / renamed, problem);
      if (!problem) {
        found_[path] = renamed.generic_string();
      }
    }
  }
}

std::string SubmittedFiles::path_of(const std::string& wanted) const {
  if (const auto problem = problems_.find(wanted); problem != problems_.end()) {
    throw Error({std::string(missing_file), problem->second});
  }
  const auto found = found_.find(wanted);
  return found == found_.end() ? wanted : found->second;
}

File SubmittedFiles::read(const std::string& path, std::size_t most_bytes) const {
  const std::string& folder = submission_->folder;
  const fs::path whole = fs::path(folder) / path;
  const auto real = support::confine(folder, path);
  std::error_code ignored;
  if (!real) {
    const bool is_link = fs::is_symlink(whole, ignored);
    if (!is_link && fs::is_directory(whole, ignored)) {
      refuse(path, "is a folder, not a program");
    }
    if (!is_link && fs::is_other(whole, ignored)) {
      refuse(path, "is a pipe or a device, not a regular file");
    }
    refuse(path, "is refused: it links outside the submission, or to something that is not a regular file");
  }
  if (!fs::exists(*real, ignored)) {
    refuse(path, "is missing from the submission" + guess_at(folder, path, programs_), missing_file);
  }
  std::error_code problem;
  if (fs::file_size(*real, problem) > most_bytes && !problem) {
    refuse(path, larger_than(most_bytes));
  }
  File file = support::read_file(*real, most_bytes);
  file.name = submission_->is_temporary ? path : path_from(folder, path);
  return file;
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

}  // namespace samvm::grader
