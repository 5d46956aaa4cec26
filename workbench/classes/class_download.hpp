// A whole class as a course system delivers it: a folder or a zip.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "classes/roster.hpp"
#include "grading/suite.hpp"
#include "host/host.hpp"

namespace samvm::grader {

/// The download itself is never changed.
class ClassDownload {
 public:
  /// Reads the names in it. `own_folders`, which samvm writes to, are no students'. Throws an Error if it cannot be
  /// read, or has no student.
  ClassDownload(const std::string& path, const std::vector<std::string>& own_folders);

  /// Every student's, in order of name. They have no folders yet.
  [[nodiscard]] const std::vector<Submission>& submissions() const { return submissions_; }
  [[nodiscard]] CourseSystem system() const { return roster_.system; }
  /// The names of what is no student's.
  [[nodiscard]] const std::vector<std::string>& skipped() const { return roster_.skipped; }

  /// Gives each of these a folder, which lasts as long as this object. Throws if the host fails.
  void unpack(std::vector<Submission>& submissions, const Suite& suite, const workbench::Host& host);

 private:
  void unpack_one(Submission& submission, const std::string& folder, const Suite& suite) const;

  std::unique_ptr<FileTree> tree_;
  Roster roster_;
  std::vector<Submission> submissions_;
  std::map<std::string, const Student*> students_;  ///< By Submission::file_name.
  std::unique_ptr<workbench::ScratchFolder> scratch_;
};

}  // namespace samvm::grader
