#include "grading/selection.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "grading/submitted_files.hpp"
#include "reports/usage_error.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::grader {

namespace fs = std::filesystem;

bool names_only_programs(const Suite& suite, const std::vector<std::string>& operands) {
  return suite.tests.front().own_copy == operands.front() && std::ranges::all_of(operands, is_file);
}

void add_programs(Suite& suite, const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    const Suite more = read_commented_program(support::read_file(path, support::largest_source));
    suite.warnings.insert(suite.warnings.end(), more.warnings.begin(), more.warnings.end());
    if (more.tests.empty()) {
      suite.warnings.push_back(
          {.kind = "suite",
           .message = support::quote(path) + " is skipped, as it has no comment such as 'expect result: 1'",
           .is_note = true});
    }
    suite.tests.insert(suite.tests.end(), more.tests.begin(), more.tests.end());
  }
}

void keep_only(Suite& suite, const std::vector<std::string>& texts) {
  const auto named_with = [](const std::string& text) {
    return [&text](const Test& test) { return test.name.find(text) != std::string::npos; };
  };
  for (const std::string& text : texts) {
    if (std::ranges::none_of(suite.tests, named_with(text))) {
      workbench::usage_error("no test has " + support::quote(text) + " in its name");
    }
  }
  for (Test& test : std::exchange(suite.tests, {})) {
    const bool is_kept =
        texts.empty() || std::ranges::any_of(texts, [&](const std::string& text) { return named_with(text)(test); });
    (is_kept ? suite.tests : suite.left_out).push_back(std::move(test));
  }
}

std::vector<std::string> remove_clutter(std::vector<std::string>& folders) {
  std::vector<std::string> removed;
  for (std::string& folder : std::exchange(folders, {})) {
    const std::string name = last_part_of(path_from("", folder));
    const bool is_index = name == "index.html" || name == "submission_metadata.yml";
    if (is_clutter(name) || (is_index && is_file(folder))) {
      removed.push_back(name);
    } else {
      folders.push_back(std::move(folder));
    }
  }
  return removed;
}

std::vector<Submission> shard_of(const std::vector<Submission>& all, const std::string& shard) {
  const std::size_t slash = std::min(shard.find('/'), shard.size());
  const auto first = support::parse_int32(shard.substr(0, slash));
  const auto step = support::parse_int32(shard.substr(std::min(slash + 1, shard.size())));
  if (!first || !step || *first < 1 || *first > *step) {
    workbench::usage_error("--shard is I/N, with I from 1 to N, as in 2/8; not " + support::quote(shard));
  }
  std::vector<Submission> share;
  for (auto index = static_cast<std::size_t>(*first - 1); index < all.size();
       index += static_cast<std::size_t>(*step)) {
    share.push_back(all[index]);
  }
  return share;
}

bool is_submitted_program(const std::string& path, const Suite& suite, const std::vector<Submission>& submissions) {
  const std::set<std::string> programs = suite.programs();
  return std::ranges::any_of(submissions, [&](const Submission& submission) {
    return std::ranges::any_of(programs, [&](const std::string& program) {
      std::error_code ignored;
      return fs::equivalent(path, fs::path(submission.folder) / program, ignored);
    });
  });
}

bool looks_like_a_class(const Suite& suite, const std::vector<std::string>& folders) {
  const std::vector<std::string>& programs = suite.tests.front().programs;
  if (folders.size() != 1 || programs.empty() || has_file(folders.front(), programs.front())) {
    return false;
  }
  int students = 0;
  std::error_code problem;
  for (fs::directory_iterator entry(folders.front(), problem), end; entry != end; entry.increment(problem)) {
    students += is_file((entry->path() / programs.front()).string()) ? 1 : 0;
  }
  return students > 1;
}

}  // namespace samvm::grader
