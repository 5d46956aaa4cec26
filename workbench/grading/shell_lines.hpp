// Writing commands for a person to type. They are only ever shown, never run, and are safe to print on a terminal.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace samvm::grader {

/// The words as this system's shell must be given them.
std::string shell_line(const std::vector<std::string>& words);

/// True for a word that can be written alike in bash, zsh, cmd.exe and PowerShell.
bool suits_every_shell(std::string_view word);

/// A line that means the same in all of those. A word that cannot is written for bash and zsh.
std::string line_for_any_shell(const std::vector<std::string>& words);

/// A POSIX command that prints a text.
std::string printf_command(std::string_view input);

/// The value of --input-text, with an escape for each character that a shell would act on.
std::string input_text(std::string_view input);

}  // namespace samvm::grader
