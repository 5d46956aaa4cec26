// Finds the students' IDs, for the course systems whose file names do not give them outright.
#pragma once

#include <string>
#include <vector>

#include "classes/roster.hpp"

namespace samvm::grader {

/// A name has the assignment's and then the student's, and both may have underscores. Also drops the receipts.
void identify_blackboard_students(const std::vector<Student*>& students, const FileTree& download);

/// The folders have only numbers, and the file at `metadata` has the rest. Throws an Error.
void identify_gradescope_students(Roster& roster, const FileTree& download, const std::string& metadata);

/// GitHub Classroom clones each repository as `ASSIGNMENT-submissions/ASSIGNMENT-LOGIN`. Other folders keep their IDs.
void identify_github_students(Roster& roster, const FileTree& download, const std::string& folder_name);

}  // namespace samvm::grader
