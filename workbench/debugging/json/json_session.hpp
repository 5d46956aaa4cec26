// A Session's commands and results as JSON text, for an HTTP server or a worker to pass on unread.
#pragma once

#include <string>
#include <string_view>

#include "debugging/session.hpp"

namespace samvm::debugger::json {

/// What is open: `{revision, capture, program}`.
std::string contents(const Session& session);

/// Reloads the program if its files have changed, and returns `{revision, step}`.
std::string poll(Session& session);

/// Obeys a command such as `{"action": "seek", "number": 7}`, works on it for a moment, and returns
/// `{revision, activity, state}`. Until `activity` is empty, the action "continue" carries the command on.
/// Throws BadCommand, or another Error if the host fails the run.
std::string command(Session& session, std::string_view text);

}  // namespace samvm::debugger::json
