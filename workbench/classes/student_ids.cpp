#include "classes/student_ids.hpp"

#include <algorithm>

#include "classes/gradescope_metadata.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

/// What all of the names start with, up to and with its last `separator`.
std::string common_start(const std::vector<std::string>& names, char separator) {
  std::string start = names.empty() ? "" : names.front();
  for (const std::string& name : names) {
    start.erase(std::ranges::mismatch(start, name).in1, start.end());
  }
  return start.substr(0, start.rfind(separator) + 1);
}

/// A receipt starts with the line `Name: Full Name (username)`.
std::string username_in(const std::string& receipt) {
  const std::string_view line = support::trim(std::string_view(receipt).substr(0, receipt.find('\n')));
  const std::size_t open = line.rfind('(');
  return open == std::string_view::npos || !line.ends_with(')')
             ? ""
             : std::string(line.substr(open + 1, line.size() - open - 2));
}

bool is_a_clone(const Student& student, const FileTree& download) {
  return student.uploads.front().name.empty() &&
         std::ranges::any_of(download.items_in(student.uploads.front().path),
                             [](const TreeItem& item) { return item.name == ".git" || item.name == ".github"; });
}

}  // namespace

void identify_blackboard_students(const std::vector<Student*>& students, const FileTree& download) {
  std::vector<std::string> names;
  std::ranges::transform(students, std::back_inserter(names),
                         [](const Student* each) { return each->submission.name; });
  const std::string assignment = common_start(names, '_');
  for (Student* student : students) {
    Submission& submission = student->submission;
    const auto is_receipt = [](const Upload& upload) { return upload.name.empty(); };
    const auto receipt = std::ranges::find_if(student->uploads, is_receipt);
    const std::string username =
        receipt == student->uploads.end() ? "" : username_in(text_at(download, receipt->path, support::mebibyte));
    const bool agrees = !username.empty() && submission.name.ends_with("_" + username);
    submission.name = agrees ? username : submission.name.substr(assignment.size());
    submission.ids = {{submission.name}};
    std::erase_if(student->uploads, is_receipt);
  }
}

void identify_gradescope_students(Roster& roster, const FileTree& download, const std::string& metadata) {
  constexpr std::size_t largest_metadata = 512 * support::mebibyte;
  const auto submitters = read_submitters(text_at(download, metadata, largest_metadata));
  roster.system = CourseSystem::gradescope;
  for (Student& student : roster.students) {
    Submission& submission = student.submission;
    const auto group = submitters.find(submission.name);
    if (group == submitters.end()) {
      submission.notes.push_back(std::string(gradescope_metadata) + " does not say whose this submission is");
      continue;
    }
    submission.name.clear();
    submission.ids.clear();
    for (const Submitter& submitter : group->second) {
      submission.name += (submission.name.empty() ? "" : " and ") + submitter.name;
      submission.ids.push_back({submitter.id.empty() ? submitter.email : submitter.id, submitter.email});
    }
    submission.feedback_name = group->first + "_" + submission.name;
  }
}

void identify_github_students(Roster& roster, const FileTree& download, const std::string& folder_name) {
  std::vector<std::string> names;
  std::ranges::transform(roster.students, std::back_inserter(names),
                         [](const Student& each) { return each.submission.name; });
  std::string assignment = common_start(names, '-');
  constexpr std::string_view ending = "submissions";
  const std::string named =
      folder_name.ends_with(ending) ? folder_name.substr(0, folder_name.size() - ending.size()) : "";
  const bool is_named_so = named.ends_with('-') && assignment.starts_with(named);
  if (is_named_so) {
    assignment = named;
  } else if (names.size() < 2 || assignment.empty()) {
    return;
  }
  const bool is_classroom = is_named_so || std::ranges::all_of(roster.students, [&](const Student& student) {
                              return is_a_clone(student, download);
                            });
  if (is_classroom) {
    roster.system = CourseSystem::github;
  }
  for (Student& student : roster.students) {
    std::vector<std::string>& forms = student.submission.ids.front();
    forms.insert(is_classroom ? forms.begin() : forms.end(), student.submission.name.substr(assignment.size()));
  }
}

}  // namespace samvm::grader
