// The process's standard streams and signals. This folder holds all of the launcher that is not portable.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace samvm::platform {

enum class Stream { input, output, error };

bool is_terminal(Stream stream);

/// Bytes from standard input; an empty string at its end; nothing if none came in `milliseconds`.
/// Throws an Error if it cannot be read, as when it is a folder.
std::optional<std::string> read_input(int milliseconds);

/// Writes all of `text`, unbuffered. Throws an Error if standard output fails, as with a full disk or a closed pipe.
/// Returns false if standard error is a pipe that nobody reads any more.
bool write(Stream stream, std::string_view text);

/// Makes a closed pipe or too large a file an error to report, where it would have killed the process.
void prepare_streams();

/// From now on Ctrl-C, a hang-up or a request to terminate only sets interrupted(). A second Ctrl-C ends the process.
void catch_interrupts();

/// Safe to call from any thread.
bool interrupted();

/// The value of an environment variable, or an empty string.
std::string environment(const char* name);

}  // namespace samvm::platform
