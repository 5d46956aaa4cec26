#include "grading/repeat_command.hpp"

#include <algorithm>

#include "grading/windows_shell.hpp"
#include "support/format.hpp"
#include "support/system.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm::grader {
namespace {

/// A report would otherwise hold a large input once for each student who failed the test.
constexpr std::size_t longest_input_shown = 16384;

bool is_printable(std::string_view text) {
  return support::printable(text) == text && text.find('\t') == std::string_view::npos;
}

std::string in_octal(std::string_view bytes) {
  std::string escapes;
  for (const char byte : bytes) {
    escapes += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
  }
  return escapes;
}

/// With the backslash escapes that both printf and $'...' read.
std::string escaped(std::string_view text) {
  std::string result;
  for (std::size_t end = 0; end < text.size();) {
    const std::size_t start = end;
    support::next_code_point(text, end);
    const std::string_view character = text.substr(start, end - start);
    if (character == "\n" || character == "\\") {
      result += character == "\n" ? "\\n" : "\\\\";
    } else if (is_printable(character) && character != "'") {
      result += character;
    } else {
      result += in_octal(character);
    }
  }
  return result;
}

std::string shell_word(const std::string& word) {
  constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
  if (!word.empty() && word.find_first_not_of(harmless) == std::string::npos && word.front() != '=') {
    return word;
  }
  if (!is_printable(word)) {
    return "$'" + escaped(word) + "'";
  }
  std::string quoted = "'";
  for (const char character : word) {
    quoted += character == '\'' ? std::string("'\\''") : std::string(1, character);
  }
  return quoted + "'";
}

std::string printf_command(std::string_view input) {
  std::string format;
  for (const char character : escaped(input)) {
    format.append(character == '%' ? 2 : 1, character);
  }
  return fmt::format("printf {}'{}'", format.starts_with('-') ? "-- " : "", format);
}

/// The value of --input-text, with an escape for each character that cmd.exe or PowerShell would act on.
std::string input_text(std::string_view input) {
  std::string text;
  for (std::size_t end = 0; end < input.size();) {
    const std::size_t start = end;
    const char32_t character = support::next_code_point(input, end);
    const std::string_view bytes = input.substr(start, end - start);
    if (character == U'\n') {
      text += "\\n";
    } else if (character != U'\\' && is_printable(bytes) && is_plain_in_windows_shells(character)) {
      text += bytes;
    } else {
      text += in_octal(bytes);
    }
  }
  // Windows PowerShell drops an empty argument.
  return text.empty() ? "\\c" : text;
}

/// Neither shell there can pipe a text to a program unchanged.
std::string windows_line_with_input(std::vector<std::string> words, const RunToRepeat& run) {
  // cmd.exe takes a line of at most 8191 characters.
  constexpr std::size_t longest_text = 4096;
  const std::string text = input_text(std::string_view(run.test.input).substr(0, longest_text + 1));
  if (text.size() > longest_text) {
    return shell_line(words) + " < input.txt  (in cmd.exe; save the test's input there: it is too long to show)";
  }
  if (run.read_input || !run.test.input.empty()) {
    words.insert(words.end(), {"--input-text", text});
  }
  return shell_line(words);
}

/// The limits that the suite set, and the one that ended the run. The grader's other defaults made no difference.
void add_limits(std::vector<std::string>& words, const RunToRepeat& run) {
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

}  // namespace

std::string shell_line(const std::vector<std::string>& words) {
  if (support::is_windows) {
    return windows_shell_line(words);
  }
  std::string line;
  for (const std::string& word : words) {
    line += (line.empty() ? "" : " ") + shell_word(word);
  }
  return line;
}

std::string repeat_command(const RunToRepeat& run) {
  std::vector<std::string> words = {"samvm", "run", "-m", run.machine};
  for (const std::string& plugin : run.request.plugins) {
    words.insert(words.end(), {"--plugin", plugin});
  }
  if (!run.request.files.empty()) {
    words.insert(words.end(), {"--files", run.request.files});
  }
  if (run.blueprint != nullptr) {
    add_limits(words, run);
    for (const Setting& item : run.test.video.items) {
      const std::string value(support::trim(support::write_yaml(item)));
      words.insert(words.end(), {"--set", fmt::format("video.{}={}", item.key, value)});
    }
  }
  for (const std::string& setting : run.request.settings) {
    words.insert(words.end(), {"--set", setting});
  }
  if (run.checked) {
    words.emplace_back("--check");
  }
  for (const File& file : run.files) {
    words.push_back(file.name.starts_with('-') || file.name.starts_with('+') ? "./" + file.name : file.name);
  }
  if (support::is_windows) {
    return windows_line_with_input(std::move(words), run);
  }
  const std::string command = shell_line(words);
  if (run.test.input.size() > longest_input_shown) {
    return command + " < input.txt  # save the test's input there: it is too long to show";
  }
  if (!run.test.input.empty()) {
    return printf_command(run.test.input) + " | " + command;
  }
  return run.read_input ? command + " < /dev/null" : command;
}

}  // namespace samvm::grader
