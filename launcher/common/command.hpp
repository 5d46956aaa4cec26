// A subcommand, declared once for the parser, --help, the man page and the shells' completion.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reports/usage_error.hpp"

namespace samvm::launcher {

namespace exit_code {
inline constexpr int halted = 0;
inline constexpr int fault = 1;
inline constexpr int usage = 2;
inline constexpr int assembly = 3;
inline constexpr int limit = 4;
inline constexpr int interrupted = 130;  ///< What a shell reports for Ctrl-C.
}  // namespace exit_code

struct Option {
  std::string name;   ///< Without its dashes.
  std::string value;  ///< What it takes, such as FILE. Empty for a flag.
  std::string help;
  char letter = 0;  ///< Its short form, if it has one.
};

/// What the user typed after the subcommand.
struct Arguments {
  std::map<std::string, std::vector<std::string>> options;  ///< Each option's values, in order.
  std::vector<std::string> operands;

  [[nodiscard]] bool has(const std::string& name) const { return options.contains(name); }
  /// Every value given for an option that may be repeated.
  [[nodiscard]] std::vector<std::string> values(const std::string& name) const;
  /// The last value given, or `fallback`.
  [[nodiscard]] std::string value(const std::string& name, const std::string& fallback = "") const;
  /// As value(), and one of `choices`, of which the first is the default. Throws an Error.
  [[nodiscard]] std::string choice(const std::string& name, const std::vector<std::string>& choices) const;
  /// As value(), and a whole number in the closed range. Throws an Error.
  [[nodiscard]] std::optional<std::int64_t> integer(const std::string& name, std::int64_t least,
                                                    std::int64_t most) const;
};

struct Command {
  std::string name;
  std::string operands;  ///< For the usage line, such as "FILE...". Empty if it takes none.
  std::string summary;
  std::vector<Option> options;
  std::vector<std::string> examples;
  int (*run)(const Arguments& arguments);
};

/// Every subcommand. The file commands/NAME.cpp defines `Command NAME_command()`, and the build lists them.
std::vector<Command> all_commands();

/// The names of the subcommands that the build for this system leaves out.
std::vector<std::string> lacking_commands();

/// Reads a command's arguments. `+il` and `+tl` are read as `--max-steps` and `--timeout`. Throws an Error.
Arguments parse_arguments(const Command& command, std::vector<std::string> words);

/// The text of `samvm COMMAND --help`.
std::string help_for(const Command& command);

using workbench::usage_error;

}  // namespace samvm::launcher
