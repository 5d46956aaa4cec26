// The subcommands and their options, as tables for bash's and zsh's completion.
// What a value may be is read from its placeholder: FILE, DIR, MACHINE, or choices in lower case such as text|markdown.

#include <sstream>

#include "manual/manual.hpp"
#include "samvm/blueprint.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

/// What to offer for one value.
struct Offer {
  std::string placeholder;
  std::string words = {};  ///< Each with a space before it.
  bool files = false;
  bool folders = false;
  bool repeats = false;
};

std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) {
    parts.push_back(part);
  }
  return parts;
}

/// The text with a backslash before each of the `special` characters.
std::string escape(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char character : text) {
    escaped +=
        special.find(character) == std::string_view::npos ? std::string{character} : std::string{'\\', character};
  }
  return escaped;
}

/// One word of either shell.
std::string double_quoted(std::string_view text) { return '"' + escape(text, "\\\"$`") + '"'; }

void add_machines(Offer& offer) {
  for (const ShippedMachine& machine : shipped_machines()) {
    offer.words += ' ' + machine.name;
  }
  offer.files = true;
}

Offer offer_for(const std::string& placeholder) {
  Offer offer{placeholder};
  for (const std::string& choice : split(placeholder, '|')) {
    if (choice == "MACHINE") {
      add_machines(offer);
    } else if (choice == "DIR") {
      offer.folders = true;
    } else if (choice.starts_with("FILE")) {
      offer.files = true;
    } else if (choice == support::ascii_lower(choice)) {
      offer.words += ' ' + choice;
    }
  }
  return offer;
}

Offer offer_for(const Option& option) {
  Offer offer = offer_for(option.value);
  if (option.name == "machine") {
    add_machines(offer);
  }
  return offer;
}

/// An operand is a path unless its placeholder says otherwise.
std::vector<Offer> operands_of(const Command& command) {
  std::vector<Offer> offers;
  for (std::string placeholder : split(command.operands, ' ')) {
    const bool repeats = placeholder.find("...") != std::string::npos;
    std::erase_if(placeholder, [](char character) { return character == '[' || character == ']' || character == '.'; });
    Offer& offer = offers.emplace_back(offer_for(placeholder));
    offer.files = offer.files || (offer.words.empty() && !offer.folders && placeholder != "NAME");
    offer.repeats = repeats;
  }
  return offers;
}

std::vector<Option> options_of(const Command& command) {
  std::vector<Option> options = command.options;
  options.push_back({"help", "", "show this command's options", 'h'});
  return options;
}

std::string bash_case(const std::string& patterns, const Offer& offer) {
  const char* paths = offer.files ? "file" : offer.folders ? "directory" : "";
  return fmt::format("\n    {}) words={} paths={} ;;", patterns, double_quoted(support::trim(offer.words)),
                     double_quoted(paths));
}

std::string bash_cases(const Command& command) {
  std::string cases;
  Offer names;
  for (const Option& option : options_of(command)) {
    names.words += " --" + option.name;
    if (!option.value.empty()) {
      const std::string letter = option.letter == 0 ? "" : fmt::format(" | {}:-{}", command.name, option.letter);
      cases += bash_case(fmt::format("{}:--{}{}", command.name, option.name, letter), offer_for(option));
    }
  }
  int position = 0;
  for (const Offer& offer : operands_of(command)) {
    ++position;
    cases += bash_case(command.name + ':' + (offer.repeats ? "[0-9]*" : std::to_string(position)), offer);
  }
  return cases + bash_case(command.name + ":options", names);
}

/// The `:message:action` that ends a specification for zsh's _arguments.
std::string zsh_value(const Offer& offer) {
  std::string action = offer.files ? "_files" : offer.folders ? "_files -/" : " ";
  if (!offer.words.empty()) {
    const std::string_view words = support::trim(offer.words);
    action = action == " " ? fmt::format("({})", words) : fmt::format("{{compadd {}; {}}}", words, action);
  }
  return fmt::format(":{}:{}", escape(offer.placeholder, ":"), action);
}

std::string zsh_case(const Command& command) {
  std::string text = fmt::format("\n    {})\n      specifications=(\n", command.name);
  const auto add = [&](const std::string& specification) { text += "        " + double_quoted(specification) + '\n'; };
  for (const Option& option : options_of(command)) {
    const bool is_flag = option.value.empty();
    const std::string rest = '[' + escape(option.help, "\\[]:") + ']' + (is_flag ? "" : zsh_value(offer_for(option)));
    // Any option with a value may be given again, so zsh must still know it the second time.
    add(is_flag ? fmt::format("--{}{}", option.name, rest) : fmt::format("*--{}={}", option.name, rest));
    if (option.letter != 0) {
      add(is_flag ? fmt::format("-{}{}", option.letter, rest) : fmt::format("*-{}+{}", option.letter, rest));
    }
  }
  for (const Offer& offer : operands_of(command)) {
    // An operand with nothing to offer would stop zsh from offering options in its place.
    if (offer.files || offer.folders || !offer.words.empty()) {
      add((offer.repeats ? "*" : "") + zsh_value(offer));
    }
  }
  return text + "      ) ;;";
}

}  // namespace

Blanks completion_blanks(const std::vector<Command>& commands) {
  Blanks blanks;
  for (const Command& command : commands) {
    blanks["BASH_COMMANDS"] += ' ' + command.name;
    blanks["BASH_CASES"] += bash_cases(command);
    blanks["ZSH_COMMANDS"] += "\n    " + double_quoted(command.name + ':' + command.summary);
    blanks["ZSH_CASES"] += zsh_case(command);
  }
  return blanks;
}

}  // namespace samvm::launcher
