// Works out who the students in a download are, and which files are whose.
#pragma once

#include <string>
#include <vector>

#include "classes/upload_names.hpp"
#include "grading/submission.hpp"

namespace samvm::grader {

/// A file or folder of the download.
struct Upload {
  std::string path;
  std::string name;  ///< The student's own name for a file. Empty for a folder.
};

struct Student {
  Submission submission;  ///< It has no folder yet.
  std::vector<Upload> uploads;
};

struct Roster {
  CourseSystem system = CourseSystem::none;
  std::vector<Student> students;     ///< In order of name.
  std::vector<std::string> skipped;  ///< The names of what is no student's.
};

/// `download_name` is that of the folder or zip, without its extension. `own_folders` are left out.
/// Throws an Error.
Roster read_roster(const FileTree& download, const std::string& download_name,
                   const std::vector<std::string>& own_folders);

}  // namespace samvm::grader
