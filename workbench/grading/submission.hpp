// A student's folder. Nothing in it is trusted.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "samvm/diagnostic.hpp"

namespace samvm::grader {

struct Submission {
  std::string name;           ///< For reports.
  std::string folder;         ///< As the user wrote it.
  bool is_the_suite = false;  ///< No submission was named, so the suite's own folder stands in.
};

/// Each is called after its folder, or by its whole path where two folders have one name.
std::vector<Submission> name_submissions(const std::vector<std::string>& folders);

/// A message if the submission is no folder.
std::optional<std::string> folder_problem(const Submission& submission);

/// True if a regular file of that name lies inside `folder`.
bool has_file(const std::string& folder, const std::string& name);

/// Reads a file that lies inside `folder`. Throws an Error that tells the student what is wrong with it.
File read_submitted_file(const std::string& folder, const std::string& name, std::size_t most_bytes);

/// The end of a sentence about a program of more than `most_bytes`.
std::string larger_than(std::size_t most_bytes);

}  // namespace samvm::grader
