#include "grading/submission.hpp"

#include <filesystem>
#include <map>
#include <set>

#include "grading/suite.hpp"
#include "support/format.hpp"
#include "support/stream_paths.hpp"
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

/// Some file systems take upper and lower case for the same.
std::string unused_name(const std::string& stem, const std::string& suffix, std::set<std::string>& taken) {
  std::string name = stem + suffix;
  for (int number = 2; !taken.insert(support::ascii_lower(name)).second; ++number) {
    name = fmt::format("{} ({}){}", stem, number, suffix);
  }
  return name;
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

void give_file_names(std::vector<Submission>& submissions) {
  std::set<std::string> file_names;
  std::set<std::string> feedback_names;
  for (Submission& submission : submissions) {
    submission.file_name = unused_name(safe_file_name(submission.name), "", file_names);
    const std::string& stem = submission.feedback_name.empty() ? submission.name : submission.feedback_name;
    submission.feedback_name = unused_name(safe_file_name(stem), ".txt", feedback_names);
  }
}

std::string safe_file_name(std::string_view text) {
  constexpr std::size_t longest = 200;
  std::string name;
  for (const char32_t character : support::to_code_points(text)) {
    const bool is_reserved = character < U' ' || (character >= 0x7F && character < 0xA0) ||
                             std::u32string_view(U"/\\:*?\"<>|").find(character) != std::u32string_view::npos;
    if (name.size() < longest) {
      support::append_utf8(name, is_reserved ? U'_' : character);
    }
  }
  if (name.empty() || name.starts_with('.') || name.starts_with('-') || support::is_windows_device(name)) {
    name.insert(name.begin(), '_');
  }
  return name.ends_with('.') || name.ends_with(' ') ? name + '_' : name;
}

bool is_clutter(std::string_view name) {
  const std::string lower = support::ascii_lower(name);
  return lower.starts_with("._") || lower == "__macosx" || lower == ".ds_store" || lower == ".git" ||
         lower == "thumbs.db" || lower == "desktop.ini";
}

std::optional<std::string> folder_problem(const Submission& submission) {
  if (!submission.problem.empty()) {
    return submission.problem;
  }
  std::error_code ignored;
  const fs::file_status status = fs::status(submission.folder, ignored);
  if (fs::is_directory(status)) {
    return std::nullopt;
  }
  return fmt::format("the submission '{}' {}", submission.folder,
                     fs::exists(status) ? "is not a folder" : "does not exist");
}

}  // namespace samvm::grader
