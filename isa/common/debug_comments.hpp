// Comments in which a student's compiler says where its code came from, such as `//@ line 12`.
#pragma once

#include <string_view>
#include <vector>

#include "samvm/program.hpp"

namespace samvm::common {

/// Fills in `program.debug`, once its statements are there. `marks` are those that start a comment. A comment that
/// makes no sense is only a comment.
void read_debug_comments(Program& program, const AssemblyRequest& request, const std::vector<std::string_view>& marks);

}  // namespace samvm::common
