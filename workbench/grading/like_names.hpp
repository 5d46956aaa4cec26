// Which of a student's files are meant for the ones that a suite names.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace samvm::grader {

/// The name without what Canvas adds when it is handed in again: `-1` and so on, and from the eighth time a UUID.
std::string without_canvas_mark(const std::string& name);

/// A file's name in lower case, and then with more and more taken off that systems add to it: the number of a copy,
/// as in `a (1).src` and `a-1.src`, a last `.txt`, and a second extension like the first.
std::vector<std::string> plainer_names(const std::string& name);

/// For each path in `wanted`, those of `files` that could be meant for it, in any folder. No file is meant for two.
std::map<std::string, std::vector<std::string>> files_meant_for(const std::set<std::string>& wanted,
                                                                const std::vector<std::string>& files);

/// Those of `files` that match a pattern in any folder, under one of their plainer names.
std::vector<std::string> files_like_pattern(const std::string& pattern, const std::vector<std::string>& files);

}  // namespace samvm::grader
