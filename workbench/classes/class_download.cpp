#include "classes/class_download.hpp"

#include <algorithm>
#include <filesystem>

#include "classes/build_layout.hpp"
#include "classes/unpacker.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

std::unique_ptr<FileTree> open_download(const std::string& path) {
  constexpr std::size_t most_entries = 2'000'000;
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    return open_folder(path);
  }
  const std::string lead = "cannot read the class in " + support::quote(path) + ": ";
  if (!is_file(path)) {
    throw Error({"file", lead + "there is no such folder or zip"});
  }
  try {
    return open_zip(path, most_entries);
  } catch (const Error& error) {
    throw Error({"file", lead + error.what(), {}, {"download it again, or unpack it and name the folder"}});
  }
}

}  // namespace

ClassDownload::ClassDownload(const std::string& path, const std::vector<std::string>& own_folders)
    : tree_(open_download(path)) {
  const std::string name = last_part_of(full_path(path));
  roster_ = read_roster(*tree_, is_zip_name(name) ? name.substr(0, name.rfind('.')) : name, own_folders);
  if (roster_.students.empty()) {
    throw Error({"file",
                 "there is no student's work in " + support::quote(path),
                 {},
                 {"--class takes a download from Canvas, Moodle, Blackboard, Gradescope or GitHub Classroom, or a "
                  "folder with a folder or a zip for each student"}});
  }
  std::ranges::transform(roster_.students, std::back_inserter(submissions_), &Student::submission);
  give_file_names(submissions_);
  for (std::size_t index = 0; index < submissions_.size(); ++index) {
    students_[submissions_[index].file_name] = &roster_.students[index];
  }
}

void ClassDownload::unpack(std::vector<Submission>& submissions, const Suite& suite, const workbench::Host& host) {
  scratch_ = host.make_scratch_folder();
  // The folders are numbered, so that no command is given a name that a student chose.
  host.run_jobs(submissions.size(), [&](std::size_t index) {
    unpack_one(submissions[index], path_from(scratch_->path(), fmt::format("{:06}", index)), suite);
  });
}

void ClassDownload::unpack_one(Submission& submission, const std::string& folder, const Suite& suite) const {
  const std::vector<Upload>& uploads = students_.at(submission.file_name)->uploads;
  std::vector<FileToUnpack> files;
  for (const Upload& upload : uploads) {
    for (const TreeFile& file : tree_->files_at(upload.path, most_files_of_a_student)) {
      const bool is_in_folder = file.path != upload.path;
      files.push_back({file, is_in_folder ? file.path.substr(upload.path.size() + 1) : safe_file_name(upload.name)});
    }
  }
  // A folder that needs no change is graded where it is. A command could change it.
  const bool is_one_folder = uploads.size() == 1 && uploads.front().name.empty();
  if (is_one_folder && !suite.runs_commands() && std::ranges::none_of(files, is_archive_name, &FileToUnpack::name)) {
    submission.folder = tree_->place_of(uploads.front().path);
  }
  if (!submission.folder.empty()) {
    return;
  }
  submission.folder = folder;
  submission.is_temporary = true;
  if (files.size() > most_files_of_a_student) {
    submission.problem =
        fmt::format("the submission has more than {} files, which is the limit", most_files_of_a_student);
    return;
  }
  if (suite.runs_commands() && roster_.system == CourseSystem::canvas) {
    undo_canvas_numbers(files, suite, submission.notes);
  }
  std::filesystem::create_directory(folder);
  Unpacker(folder, submission.notes).unpack(*tree_, std::move(files));
  if (suite.runs_commands()) {
    lift_out_of_wrapper(folder, suite, submission.notes);
  }
}

}  // namespace samvm::grader
