// A program's input, written on the command line. No other way to give it works alike in every shell.
#pragma once

#include <string>
#include <string_view>

namespace samvm::launcher {

/// Reads the value of --input-text, with the escapes \n, \t, \\, three octal digits for a byte, and \c for the end.
/// Throws an Error at any other.
std::string unescape_input(std::string_view text);

}  // namespace samvm::launcher
