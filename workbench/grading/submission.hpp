// A student's folder. Nothing in it is trusted.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace samvm::grader {

struct Submission {
  std::string name;           ///< For reports.
  std::string folder;         ///< As the user wrote it.
  bool is_the_suite = false;  ///< No submission was named, so the suite's own folder stands in.

  /// The student's IDs in a course system; a group has one for each member. Each is followed by its other forms,
  /// such as an email address.
  std::vector<std::vector<std::string>> ids = {};
  bool is_late = false;
  bool takes_like_names = false;        ///< A file that the suite names is looked for under like names too.
  bool is_temporary = false;            ///< Its folder is samvm's own copy, which is gone after the grading.
  std::string problem = {};             ///< Why it cannot be graded, if it cannot.
  std::vector<std::string> notes = {};  ///< The choices that were made in grading it.
  bool has_rival_file = false;          ///< A file was graded though another could have been meant.
  std::string file_name = {};           ///< Its name, fit for a file, and unlike any other's.
  std::string feedback_name = {};       ///< The name under which its course system takes a file back.

  /// The first member's ID, or an empty string.
  [[nodiscard]] std::string id() const { return ids.empty() ? "" : ids.front().front(); }
};

/// Each is called after its folder, or by its whole path where two folders have one name.
std::vector<Submission> name_submissions(const std::vector<std::string>& folders);

/// Gives each its `file_name` and `feedback_name`. Those of a whole class must be given together.
void give_file_names(std::vector<Submission>& submissions);

/// The text with `_` for each character that a file's name should not have, on any system.
std::string safe_file_name(std::string_view text);

/// True for the name of a file or folder that an operating system or Git adds by itself, such as `__MACOSX`.
bool is_clutter(std::string_view name);

/// A message if the submission cannot be graded at all.
std::optional<std::string> folder_problem(const Submission& submission);

}  // namespace samvm::grader
