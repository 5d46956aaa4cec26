// A failure as it is on the student's own computer, where the grader's folders do not exist.
#pragma once

#include <map>
#include <set>
#include <string>

#include "grading/gradebook.hpp"

namespace samvm::grader {

/// The student is taken to be in the folder of their own files, with the files that the course hands out beside them.
class StudentsView {
 public:
  StudentsView(const Suite& suite, const Submission& submission);

  /// Notes that a file which the grader shows under one name has another for the student.
  void rename(const std::string& graders, const std::string& students) { names_[graders] = students; }
  /// The student's name for a file of the suite's, which they need in order to repeat the failure.
  std::string courses_file(const std::string& path);

  /// The failure with the student's names for its files, and with their command.
  [[nodiscard]] Failure of(Failure failure, std::string command) const;

 private:
  [[nodiscard]] std::string renamed(std::string_view text) const;

  const Suite* suite_;
  std::map<std::string, std::string, std::greater<>> names_;  ///< A longer name comes before the ones that start it.
  std::set<std::string> needed_;
};

}  // namespace samvm::grader
