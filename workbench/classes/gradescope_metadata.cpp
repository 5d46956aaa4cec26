#include "classes/gradescope_metadata.hpp"

#include <sstream>

#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm::grader {
namespace {

/// The file also holds the output of every earlier run of the autograder, which can be far more than a YAML document
/// may have. So all but the submitters is blanked, which keeps the lines' numbers.
std::string only_submitters(const std::string& text) {
  std::string kept;
  std::istringstream lines(text);
  std::size_t depth_of_keys = 0;
  bool is_kept = false;
  for (std::string line; std::getline(lines, line); kept += '\n') {
    const std::size_t depth = line.find_first_not_of(" \r");
    if (depth == std::string::npos) {
      continue;
    }
    if (depth == 0) {
      depth_of_keys = 0;
      is_kept = true;
    } else if ((depth_of_keys == 0 || depth == depth_of_keys) && line[depth] != '-') {
      depth_of_keys = depth;
      is_kept = line.find("submitters", depth) <= depth + std::string_view("':").size();
    }
    if (is_kept) {
      kept += line;
    }
  }
  return kept;
}

/// Gradescope's keys are Ruby's symbols, which start with a colon.
const Setting& field(const Setting& map, std::string_view name) {
  const std::string symbol = ":" + std::string(name);
  return map[symbol] ? map[symbol] : map[name];
}

}  // namespace

std::map<std::string, std::vector<Submitter>> read_submitters(const std::string& text) {
  const Setting root =
      support::read_yaml(std::make_shared<Source>(std::string(gradescope_metadata), only_submitters(text)));
  std::map<std::string, std::vector<Submitter>> submitters;
  for (const Setting& submission : root.map()) {
    for (const Setting& each : field(submission, "submitters").list()) {
      submitters[submission.key].push_back(
          {field(each, "name").scalar, field(each, "sid").scalar, field(each, "email").scalar});
    }
  }
  return submitters;
}

}  // namespace samvm::grader
