// Finds and reads the files of one submission that a suite names.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "grading/submission.hpp"
#include "samvm/diagnostic.hpp"

namespace samvm::grader {

/// The kind of an Error that says that there is no file to grade, as against a wrong one.
inline constexpr std::string_view missing_file = "missing-file";

class SubmittedFiles {
 public:
  explicit SubmittedFiles(const Submission& submission) : submission_(&submission) {}

  /// Looks for all of a suite's programs, which may be patterns. The set must outlive this object.
  void find_programs(const std::set<std::string>& programs);
  /// Looks for the files that a command names. In a temporary folder each also gets the name that was wanted, since
  /// a tool may go by that.
  void find_for_command(const std::set<std::string>& wanted);

  // Once the files are found, threads may share the rest.

  /// The path, inside the folder, that stands for a wanted one. Throws an Error if that is in doubt.
  [[nodiscard]] std::string path_of(const std::string& wanted) const;
  /// Reads the file at such a path. Throws an Error that tells the student what is wrong with it.
  [[nodiscard]] File read(const std::string& path, std::size_t most_bytes) const;

  [[nodiscard]] const Submission& submission() const { return *submission_; }
  /// Each choice that was made.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  /// True if a file has the very name that was wanted, and another has a like one.
  [[nodiscard]] bool has_rival_file() const { return has_rival_file_; }

 private:
  void choose(const std::string& wanted, const std::vector<std::string>& candidates, bool is_worth_a_note);
  void find_pattern(const std::string& pattern, const std::vector<std::string>& files);

  const Submission* submission_;
  std::map<std::string, std::string> found_;     ///< For the wanted paths that are not there as they stand.
  std::map<std::string, std::string> problems_;  ///< Likewise.
  std::vector<std::string> notes_;
  const std::set<std::string>* programs_ = nullptr;
  bool has_rival_file_ = false;
};

/// True if a regular file of that name lies inside `folder`.
bool has_file(const std::string& folder, const std::string& name);

/// The end of a sentence about a program of more than `most_bytes`.
std::string larger_than(std::size_t most_bytes);

}  // namespace samvm::grader
