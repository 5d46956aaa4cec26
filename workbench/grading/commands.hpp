// A suite's `build` and `compile`: lists of words, with placeholders such as {submission}.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "grading/submitted_files.hpp"
#include "samvm/setting.hpp"

namespace samvm::grader {

/// What each placeholder, with its braces, stands for.
using Placeholders = std::map<std::string, std::string>;

/// Reads a suite's `build` or `compile`. Empty if it is absent. Throws an Error.
std::vector<std::string> read_command(const Setting& command);

/// True if a word of the command has the placeholder.
bool has_placeholder(const std::vector<std::string>& command, const std::string& placeholder);

/// Each FILE that the command names as `{submission}/FILE`. Those inside a shell's script are left out.
std::set<std::string> submitted_files_in(const std::vector<std::string>& command);

/// The command with its placeholders filled in, and each FILE as it was found. Throws an Error if one is in doubt.
std::vector<std::string> fill_in(std::vector<std::string> command, const Placeholders& placeholders,
                                 const SubmittedFiles& files);

}  // namespace samvm::grader
