// A machine's instructions, for people to look up.
#pragma once

#include <string>
#include <vector>

#include "samvm/instruction.hpp"

namespace samvm::workbench {

/// In columns, for a terminal.
std::string instruction_table(const std::vector<const Instruction*>& instructions);

/// As a page of Markdown.
std::string instruction_handout(const std::string& machine, const std::vector<const Instruction*>& instructions);

}  // namespace samvm::workbench
