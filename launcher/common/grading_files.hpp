// The files that `samvm test` writes beside its report: the students' feedback, and the course's gradebook.
#pragma once

#include <string>
#include <vector>

#include "classes/course_gradebook.hpp"
#include "common/command.hpp"
#include "common/ending.hpp"

namespace samvm::launcher {

class GradingFiles {
 public:
  /// Makes the folders and reads the gradebook, so that a mistake is found before any grading. Throws an Error.
  GradingFiles(const Arguments& arguments, grader::CourseSystem system, std::vector<grader::Submission> whole_class);

  /// Writes all that it can. Returns what there is to tell about the gradebook.
  std::string write(const grader::Gradebook& book, Failures& failures) const;

 private:
  [[nodiscard]] grader::CourseGradebook read_gradebook() const;
  [[nodiscard]] std::string write_gradebook(const grader::Gradebook& book) const;

  const Arguments* arguments_;
  grader::CourseSystem system_;
  std::vector<grader::Submission> whole_class_;
};

}  // namespace samvm::launcher
