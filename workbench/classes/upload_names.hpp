// The names that course systems give to students' files in a download.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "classes/file_tree.hpp"

namespace samvm::grader {

enum class CourseSystem : std::uint8_t { none, canvas, moodle, blackboard, gradescope, github };

/// What one name in a download says.
struct UploadName {
  CourseSystem system = CourseSystem::none;
  std::string owner;    ///< The same for all of one student's files, and for nobody else's.
  std::string student;  ///< For reports. On Blackboard, it still has the assignment's name in front.
  std::string id;
  std::string file = {};  ///< The student's own name for the file. Empty for a folder, and for Blackboard's receipt.
  std::string feedback = {};  ///< The name, without its extension, under which the system takes a file back.
  std::string attempt = {};   ///< A later one sorts after an earlier one.
  bool is_late = false;
};

/// Nothing if the name is not in the form of Canvas, Moodle or Blackboard.
std::optional<UploadName> read_upload_name(const TreeItem& item);

}  // namespace samvm::grader
