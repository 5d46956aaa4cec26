// Checks a Bali program's names, and writes its SaM code by the convention that the courses teach.
#pragma once

#include "samvm/program.hpp"
#include "syntax.hpp"

namespace samvm::bali {

Assembly generate(const std::vector<Method>& methods, const AssemblyRequest& request);

}  // namespace samvm::bali
