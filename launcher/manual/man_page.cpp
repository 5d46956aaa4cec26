// The subcommands, their options and the shipped machines, in the man page's markup.

#include <algorithm>

#include "common/machine_options.hpp"
#include "manual/manual.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

/// Text that roff prints as it is, with dashes and quotes that can be pasted into a shell.
std::string roff(std::string_view text) {
  const std::map<char32_t, std::string> escapes = {{'\\', "\\e"},  {'-', "\\-"},   {'\'', "\\(aq"}, {'"', "\\(dq"},
                                                   {'`', "\\(ga"}, {'~', "\\(ti"}, {'^', "\\(ha"},  {'\n', " "}};
  // At the start of a line, a full stop would begin a request.
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char32_t character : support::to_code_points(text)) {
    if (escapes.contains(character)) {
      escaped += escapes.at(character);
    } else if (character > '~') {
      escaped += fmt::format("\\[u{:04X}]", static_cast<std::uint32_t>(character));
    } else {
      escaped += static_cast<char>(character);
    }
  }
  return escaped;
}

std::string bold(std::string_view text) { return "\\fB" + roff(text) + "\\fR"; }

/// Empty text gives nothing, and any other comes with a space before it.
std::string then_italic(std::string_view text) { return text.empty() ? "" : " \\fI" + roff(text) + "\\fR"; }

std::string entry_for(const Option& option) {
  const std::string letter = option.letter == 0 ? "" : bold(std::string{'-', option.letter}) + ", ";
  return fmt::format(".TP\n{}{}{}\n{}\n", letter, bold("--" + option.name), then_italic(option.value),
                     roff(option.help));
}

bool is_shared(const Option& option) {
  return std::ranges::any_of(running_options(), [&](const Option& shared) {
    return shared.name == option.name && shared.help == option.help;
  });
}

std::string usage_of(const Command& command) {
  return bold("samvm " + command.name) + (command.options.empty() ? "" : " [\\fIoptions\\fR]") +
         then_italic(command.operands);
}

std::string section_for(const Command& command) {
  std::vector<std::string> shared;
  std::string entries;
  for (const Option& option : command.options) {
    if (is_shared(option)) {
      shared.push_back(bold("--" + option.name));
    } else {
      entries += entry_for(option);
    }
  }
  std::string text = fmt::format(".SS samvm {}\n{}\n", roff(command.name), roff(command.summary));
  if (!shared.empty()) {
    text += fmt::format("Of the shared options it takes {}.\n", support::list_of(shared));
  }
  text += entries + ".PP\nFor example:\n.RS\n.EX\n";
  for (const std::string& example : command.examples) {
    text += roff(example) + '\n';
  }
  return text + ".EE\n.RE\n";
}

}  // namespace

Blanks man_page_blanks(const std::vector<Command>& commands) {
  Blanks blanks = {{"VERSION", SAMVM_VERSION}};
  for (const Command& command : commands) {
    blanks["SYNOPSIS"] += usage_of(command) + "\n.br\n";
    blanks["COMMANDS"] += section_for(command);
  }
  for (const Option& option : running_options()) {
    blanks["SHARED_OPTIONS"] += entry_for(option);
  }
  for (const ShippedMachine& machine : shipped_machines()) {
    blanks["MACHINES"] += fmt::format(".TP\n{}\n{}\n", bold(machine.name), roff(machine.description));
  }
  // Each blank has a line of its own, and an empty line would be printed.
  for (auto& blank : blanks) {
    blank.second = std::string(support::trim(blank.second));
  }
  return blanks;
}

}  // namespace samvm::launcher
