// The samvm command: finds the subcommand, runs it, and turns what it throws into a message and an exit code.

#include <algorithm>

#include "common/command.hpp"
#include "common/standard_terminal.hpp"
#include "grading/wildcards.hpp"
#include "platform/streams.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/system.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

std::string overview(const std::vector<Command>& commands) {
  std::string text = "samvm runs, tests and debugs programs for the stack machines of compiler courses.\n\n";
  text += "Usage: samvm COMMAND [options] [FILE...]\n\nCommands:\n";
  std::string examples;
  for (const Command& command : commands) {
    text += fmt::format("  {:<14}{}\n", command.name, command.summary);
    examples += fmt::format("  {}\n", command.examples.front());
  }
  if (!lacking_commands().empty()) {
    text += fmt::format(
        "\nThis is the npm package. Only the native samvm has C++ plugins, compilers in tests,\n"
        "and the commands {}.\n",
        support::list_of(lacking_commands(), "and"));
  }
  return text + "\nExamples:\n" + examples +
         "\n'samvm COMMAND --help' lists a command's options, and 'samvm --version' gives the version.\n"
         "Exit codes: 0 halted, 1 fault, 2 usage, machine file or plugin, 3 assembly error, 4 limit reached.\n";
}

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
  const auto found = std::ranges::find(commands, name, &Command::name);
  if (found != commands.end()) {
    return *found;
  }
  if (std::ranges::count(lacking_commands(), name) > 0) {
    throw Error({"usage",
                 fmt::format("the npm package has no 'samvm {}'", name),
                 {},
                 {"the native samvm for Linux or Windows has it",
                  "to debug with this one, 'samvm capture FILE --html run.html' writes a page that steps through a "
                  "run, and 'samvm site' a playground"}});
  }
  std::vector<std::string> names;
  std::ranges::transform(commands, std::back_inserter(names), &Command::name);
  const bool is_file = name.find('.') != std::string::npos;
  throw Error({"usage",
               "unknown command " + support::quote(name) + support::did_you_mean(name, names),
               {},
               {is_file ? "to run a program, use 'samvm run FILE'" : "'samvm --help' lists the commands"}});
}

/// Windows's shells leave `submissions/*` for the program to expand. No file there can have * or ? in its name.
std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& operands) {
  std::vector<std::string> expanded;
  for (const std::string& operand : operands) {
    const bool is_pattern = operand.find_first_of("*?") != std::string::npos;
    const auto paths = is_pattern ? grader::matching_paths("", operand) : std::vector<std::string>();
    expanded.insert(expanded.end(), paths.begin(), paths.end());
    if (paths.empty()) {
      expanded.push_back(operand);
    }
  }
  return expanded;
}

int dispatch(const std::vector<std::string>& words) {
  const std::vector<Command> commands = all_commands();
  if (words.empty()) {
    tell(overview(commands));
    return exit_code::usage;
  }
  if (words[0] == "--version") {
    print("samvm " SAMVM_VERSION "\n");
    return 0;
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    print(words.size() > 1 ? help_for(find_command(commands, words[1])) : overview(commands));
    return 0;
  }
  const Command& command = find_command(commands, words[0]);
  Arguments arguments = parse_arguments(command, {words.begin() + 1, words.end()});
  if (arguments.has("help")) {
    print(help_for(command));
    return 0;
  }
  if (support::is_windows) {
    arguments.operands = with_wildcards_expanded(arguments.operands);
  }
  return command.run(arguments);
}

}  // namespace
}  // namespace samvm::launcher

int main(int count, char** words) {
  using samvm::launcher::tell;
  samvm::platform::prepare_streams();
  try {
    return samvm::launcher::dispatch({words + 1, words + count});
  } catch (const samvm::Error& error) {
    tell(error.diagnostic());
  } catch (const std::bad_alloc&) {
    tell("samvm: error: this computer has run out of memory\n");
  } catch (const std::exception& exception) {
    tell(samvm::Diagnostic{"internal", exception.what()});
  } catch (...) {
    tell("samvm: error: a plugin threw an exception\n");
  }
  return samvm::launcher::exit_code::usage;
}
