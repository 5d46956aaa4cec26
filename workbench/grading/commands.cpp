#include "grading/commands.hpp"

#include <algorithm>
#include <filesystem>

#include "grading/suite.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"

namespace samvm::grader {
namespace {

constexpr std::string_view in_submission = "{submission}/";

/// The FILE of a `{submission}/FILE` that starts at `start`, or an empty string. A word may list several, as a class
/// path does. After a blank it is part of a script, where a name that a student chose must not be put.
std::string file_named_at(std::string_view word, std::size_t start) {
  if (!word.substr(start).starts_with(in_submission) || word.find_first_of(" \t\n") < start) {
    return "";
  }
  const std::string_view rest = word.substr(start + in_submission.size());
  const std::string_view file = rest.substr(0, rest.find_first_of(":;"));
  return file.find_first_of("{*") == std::string_view::npos ? std::string(file) : "";
}

/// In one pass, so that a folder's name is never read as a placeholder.
std::string fill_in_word(std::string_view word, const Placeholders& placeholders, const SubmittedFiles& files) {
  std::string filled;
  for (std::size_t next = 0; next < word.size();) {
    const auto found = std::ranges::find_if(
        placeholders, [&](const auto& entry) { return word.substr(next).starts_with(entry.first); });
    if (found == placeholders.end()) {
      filled += word[next++];
    } else if (const std::string file = file_named_at(word, next); !file.empty()) {
      filled += found->second + "/" + files.path_of(file);
      next += in_submission.size() + file.size();
    } else {
      filled += found->second;
      next += found->first.size();
    }
  }
  return filled;
}

/// Braces have other uses, as in `${HOME}`, so only a slip for a placeholder is refused.
void check_placeholders(const Setting& word, bool is_build) {
  const std::vector<std::string> names = {"submission", "suite", "source", "output"};
  const std::string& text = word.text();
  for (std::size_t open = text.find('{'); open != std::string::npos; open = text.find('{', open + 1)) {
    const std::size_t close = text.find_first_of("{}", open + 1);
    if (close == std::string::npos || text[close] == '{' || (open > 0 && text[open - 1] == '$')) {
      continue;
    }
    const std::string name = text.substr(open + 1, close - open - 1);
    if (is_build && (name == "source" || name == "output")) {
      word.reject(fmt::format("'build' runs once for each submission, so it has no {{{}}}", name));
    }
    if (const std::string guess = support::nearest(name, names);
        !guess.empty() && std::ranges::count(names, name) == 0) {
      word.reject(fmt::format("unknown placeholder {{{}}}; did you mean {{{}}}?", name, guess));
    }
  }
}

}  // namespace

std::vector<std::string> read_command(const Setting& command) {
  if (command && (command.kind != Setting::Kind::list || command.items.empty())) {
    command.reject(command.label + R"( is a list of arguments, since no shell reads it: [make, -C, "{submission}"])");
  }
  std::vector<std::string> words;
  for (const Setting& word : command.items) {
    check_placeholders(word, command.key == "build");
    words.push_back(word.text());
  }
  return words;
}

bool has_placeholder(const std::vector<std::string>& command, const std::string& placeholder) {
  return std::ranges::any_of(command,
                             [&](const std::string& word) { return word.find(placeholder) != std::string::npos; });
}

std::set<std::string> submitted_files_in(const std::vector<std::string>& command) {
  std::set<std::string> files;
  for (const std::string& word : command) {
    for (std::size_t start = word.find('{'); start != std::string::npos; start = word.find('{', start + 1)) {
      files.insert(file_named_at(word, start));
    }
  }
  files.erase("");
  return files;
}

std::vector<std::string> fill_in(std::vector<std::string> command, const Placeholders& placeholders,
                                 const SubmittedFiles& files) {
  for (std::string& word : command) {
    word = fill_in_word(word, placeholders, files);
  }
  // The command runs in an empty folder, so a relative path can only mean a program beside the suite.
  const std::string& suite = placeholders.at("{suite}");
  if (std::filesystem::path(command.front()).has_parent_path() && suite != ".") {
    command.front() = path_from(suite, command.front());
  }
  return command;
}

}  // namespace samvm::grader
