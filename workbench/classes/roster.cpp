#include "classes/roster.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "classes/gradescope_metadata.hpp"
#include "classes/student_ids.hpp"
#include "grading/suite.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

bool is_hidden(const TreeItem& item) { return item.name.starts_with('.') || is_clutter(item.name); }

bool is_folder_or_zip(const TreeItem& item) { return !is_hidden(item) && (item.is_folder || is_zip_name(item.name)); }

bool is_named_by_a_system(const TreeItem& item) {
  return item.name == gradescope_metadata || (!is_hidden(item) && read_upload_name(item));
}

/// True for what one student's work has beside its folders, and a class does not.
bool is_sign_of_a_project(const TreeItem& item) {
  const bool is_list = item.name.ends_with(".html") || item.name.ends_with(".csv") || item.name.ends_with(".txt");
  return item.name.starts_with(".git") || item.name == "src" ||
         (!is_hidden(item) && !is_folder_or_zip(item) && !is_list);
}

/// A download often has the whole class in one more folder. The one student of a class must not be taken for that.
bool holds_the_class(const FileTree& download, const std::string& path, const std::string& download_name) {
  // Zipping a folder puts that folder in the zip, so there it is the more likely.
  const std::ptrdiff_t least_for_a_class = download.place_of("").empty() ? 2 : 3;
  const std::string name = last_part_of(path);
  const std::vector<TreeItem> items = download.items_in(path);
  const std::ptrdiff_t folders = std::ranges::count_if(items, is_folder_or_zip);
  const bool is_named_so = name == download_name || name.ends_with("_export") ||
                           support::ascii_lower(name).find("submissions") != std::string::npos;
  const bool is_only_folders = folders >= least_for_a_class && std::ranges::none_of(items, is_sign_of_a_project);
  return !read_upload_name({name, true}) &&
         (std::ranges::any_of(items, is_named_by_a_system) || is_only_folders || (is_named_so && folders > 0));
}

/// The folder that has the students' files and folders directly in it. What lies beside that is skipped.
std::string find_class(const FileTree& download, const std::string& download_name, std::vector<std::string>& skipped) {
  constexpr int deepest = 3;
  std::string folder;
  for (int depth = 0; depth < deepest; ++depth) {
    const std::vector<TreeItem> items = download.items_in(folder);
    const auto only = std::ranges::find_if(items, is_folder_or_zip);
    if (std::ranges::count_if(items, is_folder_or_zip) != 1 || !only->is_folder ||
        std::ranges::any_of(items, is_named_by_a_system) ||
        !holds_the_class(download, inside(folder, only->name), download_name)) {
      break;
    }
    for (const TreeItem& item : items) {
      if (&item != &*only) {
        skipped.push_back(item.name);
      }
    }
    folder = inside(folder, only->name);
  }
  return folder;
}

/// A folder, or a zip, that is called after its student.
UploadName plain_name(const TreeItem& item) {
  const std::string stem = item.is_folder ? item.name : item.name.substr(0, item.name.rfind('.'));
  return {CourseSystem::none, stem, stem, stem, item.is_folder ? "" : item.name};
}

struct NamedUpload {
  std::string path;
  UploadName name;
};

/// The uploads of each owner.
std::map<std::string, std::vector<NamedUpload>> sort_out(const std::vector<TreeItem>& items, const std::string& folder,
                                                         std::vector<std::string>& skipped) {
  // Among students' folders, a file such as `notes_2024_09_final.txt` only happens to look like one from Canvas.
  const auto is_folder = [](const TreeItem& item) { return item.is_folder && !is_hidden(item); };
  const bool is_mostly_folders =
      std::ranges::count_if(items, is_folder) > std::ranges::count_if(items, is_named_by_a_system);
  std::map<std::string, std::vector<NamedUpload>> owners;
  for (const TreeItem& item : items) {
    std::optional<UploadName> name = is_hidden(item) ? std::nullopt : read_upload_name(item);
    if (name && name->system == CourseSystem::canvas && is_mostly_folders) {
      name.reset();
    }
    if (!name && is_folder_or_zip(item)) {
      name = plain_name(item);
    }
    if (name) {
      owners[name->owner].push_back({inside(folder, item.name), *name});
    } else if (item.name != gradescope_metadata) {
      skipped.push_back(item.name);
    }
  }
  return owners;
}

Student student_of(std::vector<NamedUpload> uploads) {
  const auto attempt_of = [](const NamedUpload& upload) { return upload.name.attempt; };
  // An attempt with only a comment does not replace one with files.
  const std::string last_attempt = attempt_of(std::ranges::max(uploads, {}, [](const NamedUpload& upload) {
    return std::pair(!upload.name.file.empty(), upload.name.attempt);
  }));
  const bool has_earlier =
      std::erase_if(uploads, [&](const NamedUpload& each) { return attempt_of(each) != last_attempt; }) > 0;
  // Canvas shows a file that it takes back under the name of the student's own, so a zip is the last choice for that.
  const UploadName& name = std::ranges::min_element(uploads, {}, [](const NamedUpload& upload) {
                             return is_zip_name(upload.name.file) || upload.name.file.ends_with(".html");
                           })->name;
  Student student;
  Submission& submission = student.submission;
  submission.name = name.student;
  submission.ids = {{name.id}};
  submission.takes_like_names = true;
  submission.feedback_name = name.feedback;
  if (has_earlier) {
    submission.notes.push_back("only the last attempt with files was graded, that of " + last_attempt);
  }
  for (const NamedUpload& upload : uploads) {
    submission.is_late = submission.is_late || upload.name.is_late;
    student.uploads.push_back({upload.path, upload.name.file});
  }
  return student;
}

void tell_namesakes_apart(std::vector<Student>& students) {
  std::map<std::string, int> uses;
  for (const Student& student : students) {
    ++uses[student.submission.name];
  }
  for (Student& student : students) {
    if (uses[student.submission.name] > 1) {
      student.submission.name += fmt::format(" ({})", student.submission.id());
    }
  }
}

}  // namespace

Roster read_roster(const FileTree& download, const std::string& download_name,
                   const std::vector<std::string>& own_folders) {
  Roster roster;
  roster.skipped = download.refused_names();
  const std::string folder = find_class(download, download_name, roster.skipped);
  std::vector<TreeItem> items = download.items_in(folder);
  std::erase_if(items, [&](const TreeItem& item) {
    return item.is_folder && std::ranges::any_of(own_folders, [&](const std::string& own) {
             std::error_code ignored;
             return !own.empty() &&
                    std::filesystem::equivalent(own, download.place_of(inside(folder, item.name)), ignored);
           });
  });
  std::vector<Student*> from_blackboard;
  const auto owners = sort_out(items, folder, roster.skipped);
  roster.students.reserve(owners.size());
  for (const auto& [owner, uploads] : owners) {
    const CourseSystem system = uploads.front().name.system;
    Student& student = roster.students.emplace_back(student_of(uploads));
    roster.system = std::max(roster.system, system);
    if (system == CourseSystem::blackboard) {
      from_blackboard.push_back(&student);
    }
  }
  identify_blackboard_students(from_blackboard, download);
  if (std::ranges::count(items, gradescope_metadata, &TreeItem::name) > 0) {
    identify_gradescope_students(roster, download, inside(folder, std::string(gradescope_metadata)));
  } else if (roster.system == CourseSystem::none) {
    identify_github_students(roster, download, folder.empty() ? download_name : last_part_of(folder));
  }
  tell_namesakes_apart(roster.students);
  std::ranges::stable_sort(roster.students, {},
                           [](const Student& student) -> const std::string& { return student.submission.name; });
  return roster;
}

}  // namespace samvm::grader
