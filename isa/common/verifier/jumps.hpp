// Finds jumps that are missing or go to the wrong label, from the shape that they leave in the code.
#pragma once

#include <vector>

#include "common/verifier/path.hpp"

namespace samvm::check {

/// `is_reached` says which operations some path reaches.
std::vector<Flaw> find_wrong_jumps(const Code& code, const std::vector<bool>& is_reached, const Findings& findings);

}  // namespace samvm::check
