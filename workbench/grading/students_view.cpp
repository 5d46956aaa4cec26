#include "grading/students_view.hpp"

#include <algorithm>
#include <filesystem>

#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::grader {

StudentsView::StudentsView(const Suite& suite, const Submission& submission) : suite_(&suite) {
  for (const std::string& folder : {full_path(suite.folder), full_path(submission.folder)}) {
    names_[(std::filesystem::path(folder) / "").string()] = "";
  }
  names_[full_path(submission.folder)] = ".";
  // A grader that works in the root folder must not lose every slash.
  std::erase_if(names_, [](const auto& name) { return !std::filesystem::path(name.first).has_relative_path(); });
}

std::string StudentsView::courses_file(const std::string& path) {
  const std::string inside =
      std::filesystem::path(full_path(path)).lexically_relative(full_path(suite_->folder)).generic_string();
  std::string name = inside.empty() || inside.starts_with("..") ? last_part_of(path) : inside;
  rename(path, name);
  needed_.insert(support::quote(name));
  return name;
}

std::string StudentsView::renamed(std::string_view text) const {
  std::string result;
  while (!text.empty()) {
    const auto name = std::ranges::find_if(names_, [&](const auto& each) { return text.starts_with(each.first); });
    result += name == names_.end() ? std::string(1, text.front()) : support::printable(name->second);
    text.remove_prefix(name == names_.end() ? 1 : name->first.size());
  }
  return result;
}

Failure StudentsView::of(Failure failure, std::string command) const {
  failure.message = renamed(failure.message);
  failure.details = renamed(failure.details);
  if (!command.empty() && !needed_.empty()) {
    failure.details += "the command below needs the course's " + support::list_of({needed_.begin(), needed_.end()}) +
                       " beside your files\n";
  }
  failure.command = std::move(command);
  return failure;
}

}  // namespace samvm::grader
