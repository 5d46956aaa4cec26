// Who made each submission in a Gradescope export.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace samvm::grader {

inline constexpr std::string_view gradescope_metadata = "submission_metadata.yml";

struct Submitter {
  std::string name;
  std::string id;  ///< May be empty.
  std::string email;
};

/// The submitters by the names of their folders, from the text of that file. Throws an Error.
std::map<std::string, std::vector<Submitter>> read_submitters(const std::string& text);

}  // namespace samvm::grader
