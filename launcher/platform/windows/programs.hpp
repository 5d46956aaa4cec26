// From a list of arguments to what Windows starts: a program's file, and one line of text for it to split.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace samvm::platform {

/// The file that a command's first word names, with .exe, .com, .bat or .cmd added if it has none of them. A name with
/// no slash is looked for in PATH, and never in the working directory, which may be a student's. Empty if there is
/// none.
std::string find_program(const std::string& name);

struct Invocation {
  std::string program;
  std::string line;
};

/// What to start so that `program` gets `arguments`, the first of which is its name. Nothing if it is a batch file and
/// an argument has a character that cmd.exe acts on even inside quotes.
std::optional<Invocation> invocation_of(const std::string& program, const std::vector<std::string>& arguments);

}  // namespace samvm::platform
