#include "grading/repeat_command.hpp"

#include <algorithm>
#include <functional>

#include "grading/shell_lines.hpp"
#include "grading/test_keys.hpp"
#include "support/format.hpp"
#include "support/system.hpp"

namespace samvm::grader {
namespace {

using Words = std::vector<std::string>;
/// Gives the name by which the reader of a command knows one of the instructor's files.
using FileNamer = std::function<std::string(const std::string& path)>;

/// A report would otherwise hold a large input once for each student who failed the test.
constexpr std::size_t longest_input_shown = 16384;
/// cmd.exe takes a line of at most 8191 characters.
constexpr std::size_t longest_input_option = 4096;

/// The limits that the suite set, and the one that ended the run. The grader's other defaults made no difference.
void add_limits(Words& words, const RunToRepeat& run) {
  for (const auto& [key, option] : {std::pair{"steps", "--max-steps"}, std::pair{"time", "--timeout"},
                                    std::pair{"output", "--max-output"}, std::pair{"inner_steps", ""}}) {
    const Setting& limit = run.blueprint->settings()["limits"][key];
    const std::string assignment = fmt::format("limits.{}={}", key, limit.scalar);
    const bool matters = run.suite.limits[key] || run.test.limits[key] || run.limit_reached == key;
    if (!limit || !matters || std::ranges::count(run.request.settings, assignment) > 0) {
      continue;
    }
    const bool has_option = *option != '\0';
    words.insert(words.end(), {has_option ? option : "--set", has_option ? limit.scalar : assignment});
  }
}

void add_keys(Words& words, const RunToRepeat& run, const FileNamer& name_of) {
  for (Setting key : run.test.keys) {
    const auto is_its_path = [&](const Key& each) { return each.name == key.key && each.kind == Key::Kind::path; };
    if (key && run.blueprint != nullptr && std::ranges::any_of(run.blueprint->keys(), is_its_path)) {
      key.scalar = name_of(path_from(run.suite.folder, key.scalar));
    }
    if (run.checked || !is_checkers(key.key)) {
      words.insert(words.end(), {"--set", assignment_of(key)});
    }
  }
  for (const Setting& key : run.device) {
    words.insert(words.end(), {"--set", assignment_of(key)});
  }
  for (const std::string& setting : run.request.settings) {
    if (run.checked || !is_checkers(setting)) {
      words.insert(words.end(), {"--set", setting});
    }
  }
}

/// All of the command but its input.
Words words_for(const RunToRepeat& run, const Words& machine, const Words& files, const FileNamer& name_of) {
  Words words = run.is_not_portable ? Words{"samvm", "asm", "--portable"} : Words{"samvm", "run"};
  words.insert(words.end(), machine.begin(), machine.end());
  for (const std::string& plugin : run.request.plugins) {
    words.insert(words.end(), {"--plugin", name_of(plugin)});
  }
  if (!run.request.files.empty()) {
    words.insert(words.end(), {"--files", name_of(run.request.files)});
  }
  if (run.blueprint != nullptr) {
    add_limits(words, run);
  }
  add_keys(words, run, name_of);
  if (run.checked) {
    words.emplace_back("--check");
  }
  for (const std::string& file : files) {
    words.push_back(file.starts_with('-') || file.starts_with('+') ? "./" + file : file);
  }
  return words;
}

bool takes_input(const RunToRepeat& run) { return !run.is_not_portable && (run.read_input || !run.test.input.empty()); }

/// Neither of Windows's shells can pipe a text to a program unchanged, so the input is given as an option.
std::string with_input_option(Words words, const RunToRepeat& run, std::string (*line_of)(const Words&),
                              const FileNamer& name_of) {
  if (!takes_input(run)) {
    return line_of(words);
  }
  const std::string text = input_text(std::string_view(run.test.input).substr(0, longest_input_option + 1));
  if (text.size() <= longest_input_option) {
    words.insert(words.end(), {"--input-text", text});
    return line_of(words);
  }
  if (run.test.input_file.empty()) {
    return line_of(words) + " < input.txt  # save the test's input there: it is too long to show";
  }
  // A line's first word is written in a special way, so the file's name gets one in front.
  return line_of(words) + " <" + line_of({"x", name_of(run.test.input_file)}).substr(1);
}

}  // namespace

std::string repeat_command(const RunToRepeat& run, const std::vector<std::string>& files) {
  const FileNamer as_it_is = [](const std::string& path) { return path; };
  Words words = words_for(run, {"-m", run.machine}, files, as_it_is);
  if (support::is_windows || !takes_input(run) || run.test.input.size() > longest_input_shown) {
    return with_input_option(std::move(words), run, shell_line, as_it_is);
  }
  if (!run.test.input_file.empty()) {
    return shell_line(words) + " < " + shell_line({run.test.input_file});
  }
  return run.test.input.empty() ? shell_line(words) + " < /dev/null"
                                : printf_command(run.test.input) + " | " + shell_line(words);
}

std::string students_command(const RunToRepeat& run, std::vector<std::string> machine_options,
                             const std::vector<std::string>& files, StudentsView& view) {
  const FileNamer courses_file = [&](const std::string& path) { return view.courses_file(path); };
  if (machine_options.empty()) {
    machine_options = {"-m", courses_file(run.machine)};
  }
  return with_input_option(words_for(run, machine_options, files, courses_file), run, line_for_any_shell, courses_file);
}

}  // namespace samvm::grader
