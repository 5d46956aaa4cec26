// A failed upload must earn nothing, though a machine may well run it and halt with the result 0.
#pragma once

#include <span>

#include "choosing/machine_chooser.hpp"

namespace samvm::grader {

/// True if the student's files give the program no instruction. `harness` is the one other file, or null.
bool is_empty_program(const workbench::Chosen& chosen, std::span<const File> students_files, const File* harness);

}  // namespace samvm::grader
