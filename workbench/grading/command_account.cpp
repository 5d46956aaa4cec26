#include "grading/command_account.hpp"

#include <algorithm>
#include <filesystem>

#include "support/files.hpp"
#include "support/format.hpp"
#include "support/system.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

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

}  // namespace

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

std::string describe(const workbench::CommandResult& result, const workbench::CommandRequest& request) {
  using Ending = workbench::CommandResult::Ending;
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
      return fmt::format("printed more than {} MiB, which is the limit", request.most_output / support::mebibyte);
    case Ending::too_large_a_file:
      return fmt::format("wrote a file of more than {} MiB, which is the limit",
                         request.largest_file / support::mebibyte);
    default:
      return "was interrupted";
  }
}

}  // namespace samvm::grader
