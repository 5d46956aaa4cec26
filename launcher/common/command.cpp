#include "common/command.hpp"

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <boost/program_options/value_semantic.hpp>
#include <sstream>

#include "samvm/setting.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

namespace po = boost::program_options;

po::options_description describe(const Command& command) {
  po::options_description description("Options", 100, 60);
  for (const Option& option : command.options) {
    const std::string names = option.letter == 0 ? option.name : option.name + ',' + option.letter;
    if (option.value.empty()) {
      description.add_options()(names.c_str(), option.help.c_str());
    } else {
      description.add_options()(names.c_str(), po::value<std::string>()->value_name(option.value), option.help.c_str());
    }
  }
  description.add_options()("help,h", "show this help");
  return description;
}

/// An option's value as a Setting, so that it is checked and refused in the same words as one in a file.
Setting as_setting(const std::string& name, const std::string& value) {
  Setting setting;
  setting.kind = Setting::Kind::scalar;
  setting.label = "--" + name;
  setting.scalar = value;
  return setting;
}

}  // namespace

std::vector<std::string> Arguments::values(const std::string& name) const {
  return has(name) ? options.at(name) : std::vector<std::string>();
}

std::string Arguments::value(const std::string& name, const std::string& fallback) const {
  return has(name) ? options.at(name).back() : fallback;
}

std::string Arguments::choice(const std::string& name, const std::vector<std::string>& choices) const {
  return as_setting(name, value(name, choices.front())).choice(choices);
}

std::optional<std::int64_t> Arguments::integer(const std::string& name, std::int64_t least, std::int64_t most) const {
  return has(name) ? std::optional(as_setting(name, value(name)).integer(least, most)) : std::nullopt;
}

Arguments parse_arguments(const Command& command, std::vector<std::string> words) {
  for (auto word = words.begin(); word != words.end() && *word != "--"; ++word) {
    if (*word == "+il") {
      *word = "--max-steps";
    } else if (*word == "+tl") {
      *word = "--timeout";
    }
  }
  const std::string see_help = fmt::format("'samvm {} --help' lists the options", command.name);
  const po::options_description description = describe(command);
  // An abbreviation that works today would become ambiguous when an option is added.
  const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  Arguments arguments;
  try {
    for (const po::option& found : po::command_line_parser(words).options(description).style(style).run().options) {
      auto& values = found.string_key.empty() ? arguments.operands : arguments.options[found.string_key];
      values.push_back(found.value.empty() ? "" : found.value.front());
    }
  } catch (const po::unknown_option& problem) {
    std::vector<std::string> names;
    for (const Option& option : command.options) {
      names.push_back("--" + option.name);
    }
    const std::string typed = problem.get_option_name().substr(0, problem.get_option_name().find('='));
    throw Error(
        {"usage", "unknown option " + support::quote(typed) + support::did_you_mean(typed, names), {}, {see_help}});
  } catch (const po::error& problem) {
    throw Error({"usage", problem.what(), {}, {see_help}});
  }
  if (command.operands.empty() && !arguments.operands.empty()) {
    throw Error({"usage", "unexpected argument " + support::quote(arguments.operands.front()), {}, {see_help}});
  }
  return arguments;
}

std::string help_for(const Command& command) {
  std::ostringstream text;
  text << support::trim(fmt::format("Usage: samvm {} [options] {}", command.name, command.operands)) << "\n\n";
  text << command.summary << "\n\n" << describe(command) << "\nExamples:\n";
  for (const std::string& example : command.examples) {
    text << "  " << example << '\n';
  }
  return text.str();
}

}  // namespace samvm::launcher
