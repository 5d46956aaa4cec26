// Fills one column of a course system's own gradebook.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "classes/spreadsheet.hpp"
#include "classes/upload_names.hpp"
#include "grading/gradebook.hpp"

namespace samvm::grader {

struct GradebookRequest {
  std::string column;
  std::string id_column;  ///< Empty to go by the course system.
  CourseSystem system = CourseSystem::none;
};

class CourseGradebook {
 public:
  /// `whole_class` has every shard's submissions. Throws an Error if a column is missing.
  CourseGradebook(File file, const GradebookRequest& request, const std::vector<Submission>& whole_class);

  /// Enters the scores. Returns lines that say how many were entered, and who was not matched.
  std::string fill(const Gradebook& book);

  [[nodiscard]] std::string bytes() const { return sheet_.bytes(); }

 private:
  struct Row {
    std::string id;                   ///< As the gradebook has it.
    std::vector<std::string> owners;  ///< The `file_name` of each submission that has this ID.
  };

  [[nodiscard]] std::string label_of(std::size_t row) const;

  Spreadsheet sheet_;
  std::size_t column_;
  std::size_t id_column_;
  std::vector<Row> rows_;
  /// By `file_name`: the IDs that no row has.
  std::map<std::string, std::vector<std::string>> unmatched_;
};

}  // namespace samvm::grader
