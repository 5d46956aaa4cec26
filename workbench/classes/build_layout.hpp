// Puts a student's unpacked files as they were on the student's computer, since a build goes by their names and places.
#pragma once

#include <string>
#include <vector>

#include "classes/unpacker.hpp"
#include "grading/suite.hpp"

namespace samvm::grader {

/// Canvas adds `-1` to a file's name when it is handed in again. This restores the name, and says so in `notes`.
void undo_canvas_numbers(std::vector<FileToUnpack>& files, const Suite& suite, std::vector<std::string>& notes);

/// If all of the work lies in one inner folder, as when a folder was zipped, moves it up, and says so in `notes`.
void lift_out_of_wrapper(const std::string& folder, const Suite& suite, std::vector<std::string>& notes);

}  // namespace samvm::grader
