// What a front end can ask of the debugger, and what it is told in return.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "debugging/source_lines.hpp"

namespace samvm::debugger {

namespace commands {

/// Runs one instruction.
struct Step {};
/// Undoes one instruction.
struct Back {};
/// Finishes the line, with any calls that it makes. From start-up code, it stops in the function that is called.
struct Over {};
/// Finishes the function.
struct Out {};
/// Runs to a breakpoint, a change in a watched cell, or the end.
struct Continue {
  std::optional<std::uint64_t> most_steps = {};
};
/// Goes to the latest breakpoint or change in a watched cell before this step, or else to the start.
struct ContinueBack {};
/// Goes to a step, or to the end of the run if that comes first.
struct Seek {
  std::uint64_t step = 0;
};
/// Runs to the next garbage collection, or to the end.
struct NextCollection {};
/// Goes to the latest garbage collection before this step, if there is one.
struct LastCollection {};
/// Goes to the step that last wrote a cell, if there is one.
struct LastWrite {
  std::int32_t address = 0;
};
/// Goes to the step that gave one of State::warnings.
struct GoToWarning {
  std::size_t index = 0;
};
/// Stops where the run is, or one step further on if that saves a replay.
struct Pause {};
/// Goes to the start, and forgets what was typed.
struct Reset {};
/// Gives the program a line, without its line end. A command that was waiting for input carries on.
struct Input {
  std::string line;
};
/// As Input, for the end of the file.
struct EndInput {};
/// Drops the input that the program has not yet read, so that the user can try other input from here.
struct ForgetInput {};

}  // namespace commands

using Command = std::variant<commands::Step, commands::Back, commands::Over, commands::Out, commands::Continue,
                             commands::ContinueBack, commands::Seek, commands::NextCollection, commands::LastCollection,
                             commands::LastWrite, commands::GoToWarning, commands::Pause, commands::Reset,
                             commands::Input, commands::EndInput, commands::ForgetInput>;

struct Breakpoints {
  std::vector<SourceLine> lines = {};
  std::vector<std::int32_t> addresses = {};  ///< Of instructions.
};

/// What the debugger still has to do for the last command.
enum class Activity : std::uint8_t {
  idle,     ///< Nothing.
  running,  ///< It does not yet know at which step the command ends.
  seeking,  ///< It knows the step, and is replaying the run to get there.
};

/// Why a command ended at the step that it did.
enum class Stop : std::uint8_t {
  none,  ///< It went as far as it was asked to, or the run ended or wants input.
  breakpoint,
  watch,
  write,
  collection,
  warning,
  nothing_found,  ///< A search backwards reached the start.
};

/// How far a command has come.
struct Outcome {
  Activity activity = Activity::idle;
  Stop stop = Stop::none;
  std::uint64_t step = 0;
};

}  // namespace samvm::debugger
