#include "grading/compiler.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <span>

#include "grading/repeat_command.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/system.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

namespace fs = std::filesystem;
using workbench::CommandResult;
using Ending = CommandResult::Ending;

/// A build may link a large program. A compiler writes only a source, and room is left for its caches.
constexpr std::size_t largest_built_file = 1024 * support::mebibyte;
constexpr std::size_t largest_compiled_file = 2 * support::largest_source;

/// What each placeholder, with its braces, stands for.
using Placeholders = std::map<std::string, std::string>;

std::string full_path(const std::string& path) { return path_from(fs::current_path().string(), path); }

/// In one pass, so that a folder's name is never read as a placeholder.
std::string fill_in(std::string_view word, const Placeholders& placeholders) {
  std::string filled;
  while (!word.empty()) {
    const auto found =
        std::ranges::find_if(placeholders, [&](const auto& entry) { return word.starts_with(entry.first); });
    filled += found == placeholders.end() ? word.substr(0, 1) : std::string_view(found->second);
    word.remove_prefix(found == placeholders.end() ? 1 : found->first.size());
  }
  return filled;
}

std::vector<std::string> fill_in(std::vector<std::string> command, const Placeholders& placeholders) {
  for (std::string& word : command) {
    word = fill_in(word, placeholders);
  }
  // The command runs in an empty folder, so a relative path can only mean a program beside the suite.
  if (fs::path(command.front()).has_parent_path()) {
    command.front() = path_from(placeholders.at("{suite}"), command.front());
  }
  return command;
}

Placeholders folders(const Suite& suite, const Submission& submission) {
  return {{"{suite}", full_path(suite.folder)}, {"{submission}", full_path(submission.folder)}};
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

/// The first and last lines of what a command said, for a report.
std::string quoted_lines(std::string said, const std::string& scratch) {
  constexpr std::size_t lines_at_each_end = 10;
  constexpr std::size_t longest_line = 300;
  // The scratch folder's name is random, and a report must be the same each time.
  for (std::size_t at = 0; (at = said.find(scratch, at)) != std::string::npos;) {
    said.replace(at, scratch.size(), ".");
  }
  const Source text("", support::decode_bytes(said.substr(0, said.find_last_not_of(" \t\r\n") + 1), {}));
  const auto count = text.text().empty() ? 0 : static_cast<std::size_t>(std::ranges::count(text.text(), '\n')) + 1;
  std::string lines;
  for (std::size_t index = 0; index < count; ++index) {
    const std::string_view line = text.line(static_cast<int>(index) + 1);
    if (index < lines_at_each_end || count - index <= lines_at_each_end) {
      lines += "> " + support::printable(line.substr(0, longest_line)) + (line.size() > longest_line ? "...\n" : "\n");
    } else if (index == lines_at_each_end) {
      lines += "> ...\n";
    }
  }
  return lines;
}

std::string why_not_started(const std::string& program, int code) {
  const std::error_code cause(code, std::generic_category());
  const std::filesystem::path path = program;
  std::error_code ignored;
  if (support::is_windows && cause == std::errc::executable_format_error) {
    return "it is not a Windows program or a batch file; for a script, name the program that runs it first";
  }
  if (support::is_windows && cause == std::errc::invalid_argument) {
    return "a batch file cannot be given an argument with \", % or a line end in it";
  }
  // The system blames a script for the absence of the program that its first line names.
  if (cause == std::errc::no_such_file_or_directory && path.is_absolute() && is_regular_file(path, ignored)) {
    return "its '#!' line names a program that is not installed, or ends with a Windows line end";
  }
  return cause.message();
}

std::string describe(const CommandResult& result, const workbench::CommandRequest& request) {
  switch (result.ending) {
    case Ending::exited:
      return fmt::format("exited with code {}", result.code);
    case Ending::killed:
      return support::is_windows ? fmt::format("crashed with exception 0x{:X}", static_cast<std::uint32_t>(result.code))
                                 : fmt::format("was killed by signal {}", result.code);
    case Ending::not_started:
      return fmt::format("could not start: '{}': {}", request.arguments.front(),
                         why_not_started(request.arguments.front(), result.code));
    case Ending::out_of_time:
      return fmt::format("timed out: it was still running after {} ms (limits.command_time)", request.time.count());
    case Ending::too_much_output:
      return "wrote more output than the limit allows";
    default:
      return "was interrupted";
  }
}

/// `java -jar compiler.jar` exits with 1 if there is no such jar, which must not count as rejecting a bad source.
std::optional<std::string> missing_part(std::span<const std::string> command, const Submission& submission) {
  constexpr std::string_view prefix = "{submission}/";
  for (const std::string& word : command) {
    std::error_code ignored;
    const bool names_one_file = word.starts_with(prefix) && word.find_first_of("{*:", 1) == std::string::npos;
    if (names_one_file && !fs::exists(path_from(submission.folder, word.substr(prefix.size())), ignored)) {
      return word.substr(prefix.size());
    }
  }
  return std::nullopt;
}

/// Takes the file that the compiler wrote, or else says what is wrong with it.
void collect_program(Compilation& compilation, const std::string& scratch, const std::string& name,
                     std::size_t most_bytes) {
  const auto path = support::confine(scratch, name);
  std::error_code problem;
  const std::uintmax_t size = fs::file_size(path.value_or(""), problem);
  if (!path) {
    compilation.account.message += ", but its output is a link or is not a regular file";
  } else if (problem) {
    compilation.account.message += ", but wrote no output file";
  } else if (size > most_bytes) {
    compilation.account.message += ", but its output " + larger_than(most_bytes);
  } else {
    compilation.program = support::read_file(*path, most_bytes);
    compilation.program->name = name;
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

std::optional<Failure> build(const Suite& suite, const Submission& submission, const workbench::Host& host) {
  const auto scratch = host.make_scratch_folder();
  const workbench::CommandRequest request{fill_in(suite.build, folders(suite, submission)), scratch->path(),
                                          suite.command_time, support::largest_source, largest_built_file};
  const CommandResult result = host.run_command(request);
  if (result.ending == Ending::exited && result.code == 0) {
    return std::nullopt;
  }
  return Failure{"the build " + describe(result, request), quoted_lines(result.messages, scratch->path()),
                 shell_line(request.arguments)};
}

Compilation compile(const Suite& suite, const Submission& submission, const std::string& source,
                    const std::string& name, const workbench::Host& host) {
  const bool writes_file = std::ranges::any_of(
      suite.compile, [](const std::string& word) { return word.find("{output}") != std::string::npos; });
  const auto scratch = host.make_scratch_folder();
  Placeholders placeholders = folders(suite, submission);
  placeholders["{source}"] = full_path(source);
  placeholders["{output}"] = path_from(scratch->path(), name);
  const workbench::CommandRequest request{fill_in(suite.compile, placeholders),
                                          scratch->path(),
                                          suite.command_time,
                                          support::largest_source,
                                          largest_compiled_file,
                                          !writes_file};
  CommandResult result = host.run_command(request);

  Compilation compilation;
  compilation.accepted = result.ending == Ending::exited && result.code == 0;
  compilation.rejected = result.ending == Ending::exited && result.code != 0;
  Failure& account = compilation.account;
  account.message = "the compiler " + describe(result, request);
  // A compiler that prints its program often prints its errors in the same way.
  const bool said_nothing_else = compilation.rejected && result.messages.empty();
  account.details = quoted_lines(said_nothing_else ? result.output.substr(0, 4096) : result.messages, scratch->path());
  placeholders["{output}"] = name;
  account.command = shell_line(fill_in(suite.compile, placeholders)) + (writes_file ? "" : " > " + name);

  // A program that started is not missing, though its file may have another name, as with .exe on Windows.
  const bool has_started = result.ending != Ending::not_started;
  if (compilation.accepted && writes_file) {
    collect_program(compilation, scratch->path(), name, suite.program_size);
  } else if (compilation.accepted && result.output.size() > suite.program_size) {
    account.message += ", but its output " + larger_than(suite.program_size);
  } else if (compilation.accepted) {
    compilation.program = File{name, std::move(result.output), scratch->path()};
  } else if (const auto missing = missing_part(std::span(suite.compile).subspan(has_started ? 1 : 0), submission)) {
    compilation.rejected = false;
    account.message = "the compiler could not start: " + support::quote(*missing) + " is missing from the submission";
  }
  return compilation;
}

}  // namespace samvm::grader
