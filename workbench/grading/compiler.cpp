#include "grading/compiler.hpp"

#include <algorithm>
#include <filesystem>
#include <span>

#include "grading/command_account.hpp"
#include "grading/commands.hpp"
#include "grading/shell_lines.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

namespace fs = std::filesystem;
using workbench::CommandResult;
using Ending = CommandResult::Ending;

/// A build may link a large program. A compiler writes only a source, and room is left for its caches.
constexpr std::size_t largest_built_file = 1024 * support::mebibyte;
constexpr std::size_t largest_compiled_file = 2 * support::largest_source;

Placeholders folders(const Suite& suite, const SubmittedFiles& files) {
  return {{"{suite}", full_path(suite.folder)}, {"{submission}", full_path(files.submission().folder)}};
}

/// The student has their own files and the course's in one folder.
Placeholders students_folders(const Suite& suite, const std::vector<std::string>& command, StudentsView& view) {
  constexpr std::string_view in_suite = "{suite}/";
  for (const std::string& word : command) {
    const bool is_relative_program = &word == &command.front() && !word.starts_with('{') &&
                                     fs::path(word).has_parent_path() && fs::path(word).is_relative();
    const std::string path = path_from(suite.folder, word.starts_with(in_suite) ? word.substr(in_suite.size()) : word);
    if ((word.starts_with(in_suite) || is_relative_program) && is_file(path)) {
      view.courses_file(path);
    }
  }
  return {{"{suite}", "."}, {"{submission}", "."}};
}

/// A tool such as `java` that cannot start is the grader's failure, which must not pass for every student's zero.
Failure::Kind kind_of_failure(const CommandResult& result, const std::vector<std::string>& command) {
  const bool is_graders = result.ending == Ending::not_started && !has_placeholder({command.front()}, "{submission}");
  return is_graders ? Failure::Kind::unfinished : Failure::Kind::wrong;
}

/// `java -jar compiler.jar` exits with 1 if there is no such jar, which must not count as rejecting a bad source.
std::optional<std::string> missing_part(const Suite& suite, const SubmittedFiles& files, bool has_started) {
  // A program that started is not missing, though its file may have another name, as with .exe on Windows.
  for (const std::string& word : std::span(suite.compile).subspan(has_started ? 1 : 0)) {
    for (const std::string& file : submitted_files_in({word})) {
      std::error_code ignored;
      if (word == "{submission}/" + file &&
          !fs::exists(path_from(files.submission().folder, files.path_of(file)), ignored)) {
        return file;
      }
    }
  }
  return std::nullopt;
}

/// The suite's text of rejection that the compiler said, if it said one. A path such as `errors/a.src` is not one.
std::optional<std::string> rejection_in(std::string_view bytes, const Suite& suite, const Placeholders& paths) {
  std::string said = suite.rejection_texts.empty() ? "" : support::decode_text(bytes);
  std::vector<std::string> names;
  for (const char* placeholder : {"{source}", "{output}", "{submission}", "{suite}"}) {
    names.push_back(paths.at(placeholder));
  }
  // A bare name such as `error` could be the very message.
  if (fs::path(paths.at("{source}")).has_extension()) {
    names.push_back(last_part_of(paths.at("{source}")));
  }
  for (const std::string& name : names) {
    for (std::size_t at = 0; (at = said.find(name, at)) != std::string::npos;) {
      said.replace(at, name.size(), name.size(), '\0');
    }
  }
  said = support::ascii_lower(said);
  const auto text = std::ranges::find_if(suite.rejection_texts, [&](const std::string& each) {
    return said.find(support::ascii_lower(each)) != std::string::npos;
  });
  return text == suite.rejection_texts.end() ? std::nullopt : std::optional(*text);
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

std::optional<Failure> build(const Suite& suite, const SubmittedFiles& files, const workbench::Host& host) {
  const auto scratch = host.make_scratch_folder();
  const workbench::CommandRequest request{fill_in(suite.build, folders(suite, files), files), scratch->path(),
                                          suite.command_time, support::largest_source, largest_built_file};
  const CommandResult result = host.run_command(request);
  if (result.ending == Ending::exited && result.code == 0) {
    return std::nullopt;
  }
  return Failure{"the build " + describe(result, request), quoted_lines(result.messages, scratch->path()),
                 shell_line(request.arguments), kind_of_failure(result, suite.build)};
}

Compilation compile(const Suite& suite, const SubmittedFiles& files, const CompilerTask& task,
                    const workbench::Host& host) {
  const bool writes_file = has_placeholder(suite.compile, "{output}");
  const auto scratch = host.make_scratch_folder();
  Placeholders placeholders = folders(suite, files);
  placeholders["{source}"] = full_path(task.source);
  placeholders["{output}"] = path_from(scratch->path(), task.name);
  const workbench::CommandRequest request{fill_in(suite.compile, placeholders, files),
                                          scratch->path(),
                                          suite.command_time,
                                          support::largest_source,
                                          largest_compiled_file,
                                          !writes_file,
                                          !suite.rejection_texts.empty()};
  CommandResult result = host.run_command(request);
  File printed{task.name, std::move(result.output), scratch->path()};

  Compilation compilation;
  Failure& account = compilation.account;
  account.message = "the compiler " + describe(result, request);
  account.kind = kind_of_failure(result, suite.compile);
  const bool has_succeeded = result.ending == Ending::exited && result.code == 0;
  const auto in_messages = has_succeeded ? rejection_in(result.messages, suite, placeholders) : std::nullopt;
  const auto in_output = has_succeeded ? rejection_in(printed.bytes, suite, placeholders) : std::nullopt;
  const bool has_printed_rejection = !in_messages && in_output && !task.is_program(printed);
  if (in_messages || has_printed_rejection) {
    account.message = "the compiler printed " + support::quote(in_messages.value_or(in_output.value_or("")));
  }
  compilation.accepted = has_succeeded && !in_messages && !has_printed_rejection;
  compilation.rejected = result.ending == Ending::exited && !compilation.accepted;
  // A compiler that prints its program often prints its errors in the same way.
  const bool shows_output = has_printed_rejection || (compilation.rejected && result.messages.empty());
  account.details = quoted_lines(shows_output ? printed.bytes.substr(0, 4096) : result.messages, scratch->path());
  placeholders["{output}"] = task.name;
  account.command = shell_line(fill_in(suite.compile, placeholders, files)) + (writes_file ? "" : " > " + task.name);

  if (compilation.accepted && writes_file) {
    collect_program(compilation, scratch->path(), task.name, suite.program_size);
  } else if (compilation.accepted && printed.bytes.size() > suite.program_size) {
    account.message += ", but its output " + larger_than(suite.program_size);
  } else if (compilation.accepted) {
    compilation.program = std::move(printed);
  } else if (const auto missing = missing_part(suite, files, result.ending != Ending::not_started)) {
    compilation.rejected = false;
    account.message = "the compiler could not start: " + support::quote(*missing) + " is missing from the submission";
    account.kind = Failure::Kind::missing;
  }
  return compilation;
}

std::string students_build_command(const Suite& suite, const SubmittedFiles& files, StudentsView& view) {
  return line_for_any_shell(fill_in(suite.build, students_folders(suite, suite.build, view), files));
}

std::string students_compile_command(const Suite& suite, const SubmittedFiles& files, const CompilerTask& task,
                                     StudentsView& view) {
  Placeholders placeholders = students_folders(suite, suite.compile, view);
  placeholders["{source}"] = view.courses_file(task.source);
  placeholders["{output}"] = task.name;
  return line_for_any_shell(fill_in(suite.compile, placeholders, files)) +
         (has_placeholder(suite.compile, "{output}") ? "" : " > " + task.name);
}

}  // namespace samvm::grader
