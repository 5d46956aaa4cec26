// Which tests and which submissions the user means.
#pragma once

#include <string>
#include <vector>

#include "grading/submission.hpp"
#include "grading/suite.hpp"

namespace samvm::grader {

/// True if the suite, which the first operand names, is a program, and the rest are more programs and not submissions.
bool names_only_programs(const Suite& suite, const std::vector<std::string>& operands);

/// Adds the tests in these programs' comments.
void add_programs(Suite& suite, const std::vector<std::string>& paths);

/// Keeps the tests that have one of these texts in their names; all of them if there is no text. Throws an Error.
void keep_only(Suite& suite, const std::vector<std::string>& texts);

/// Removes the paths that are surely no student's, such as `__MACOSX` and `index.html`, and returns their names.
std::vector<std::string> remove_clutter(std::vector<std::string>& folders);

/// Every Nth submission from the Ith, for a `shard` written I/N. Throws an Error.
std::vector<Submission> shard_of(const std::vector<Submission>& all, const std::string& shard);

/// True if a test would read the file at `path`.
bool is_submitted_program(const std::string& path, const Suite& suite, const std::vector<Submission>& submissions);

/// True if the one folder that was named lacks the first program, and several of its own folders have it.
bool looks_like_a_class(const Suite& suite, const std::vector<std::string>& folders);

}  // namespace samvm::grader
