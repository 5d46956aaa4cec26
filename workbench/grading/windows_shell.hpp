// Writing commands for Windows, which has two shells with different rules: cmd.exe and PowerShell.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace samvm::grader {

/// True if either shell would misread the word without quotes.
bool needs_windows_quotes(std::string_view word);

/// A word in double quotes, as a program's C library reads it back from its command line.
std::string windows_quoted(std::string_view word);

/// True for a character that both shells leave alone inside double quotes, and that is safe to print.
bool is_plain_in_windows_shells(char32_t character);

/// One line that means the same in both shells, if there is one. If not, a line for PowerShell that starts with `&`,
/// which cmd.exe refuses whole.
std::string windows_shell_line(const std::vector<std::string>& words);

}  // namespace samvm::grader
