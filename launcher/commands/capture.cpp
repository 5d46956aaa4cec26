// samvm capture
#include <fmt/core.h>

#include <filesystem>

#include "choosing/machine_chooser.hpp"
#include "common/ending.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/standard_terminal.hpp"
#include "debugging/captures/capture_file.hpp"
#include "debugging/captures/recorder.hpp"
#include "http/token.hpp"
#include "page.hpp"
#include "platform/streams.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

void check_destinations(const Arguments& arguments) {
  if (!arguments.has("output") && !arguments.has("html")) {
    usage_error("say where the capture goes, with --output run.samcap or --html run.html");
  }
  const std::string output = support::ascii_lower(arguments.value("output"));
  if (output.ends_with(".html") || output.ends_with(".htm")) {
    usage_error(fmt::format("--output writes a capture, which a browser cannot open; for a web page, use --html {}",
                            support::printable(arguments.value("output"))));
  }
  if (support::ascii_lower(arguments.value("html")).ends_with(".samcap")) {
    usage_error(fmt::format("--html writes a web page; for a capture, use --output {}",
                            support::printable(arguments.value("html"))));
  }
  std::vector<std::string> taken = arguments.operands;
  for (const std::string option : {"output", "html"}) {
    if (!arguments.has(option)) {
      continue;
    }
    const std::string path = arguments.value(option);
    for (const std::string& other : taken) {
      std::error_code ignored;
      if (other == path || std::filesystem::equivalent(other, path, ignored)) {
        usage_error(fmt::format("--{} would overwrite {}; choose another name", option, support::quote(other)));
      }
    }
    support::check_writable(path);
    taken.push_back(path);
  }
}

void save(const Arguments& arguments, const std::string& capture, std::uint64_t steps) {
  const auto write = [&](const std::string& path, const std::string& contents) {
    support::write_file(path, contents);
    tell(fmt::format("Wrote {}: {} in {} bytes.\n", support::printable(path),
                     support::count_of(static_cast<std::int64_t>(steps), "step"), contents.size()));
  };
  if (arguments.has("output")) {
    write(arguments.value("output"), capture);
  }
  if (arguments.has("html")) {
    write(arguments.value("html"), web::page_html(random_token(), capture));
  }
}

int record(const Arguments& arguments, const std::vector<File>& files) {
  const auto from = static_cast<std::uint64_t>(arguments.integer("from", 0, INT64_MAX).value_or(0));
  const auto most_steps = static_cast<std::uint64_t>(
      arguments.integer("max-steps", 0, INT64_MAX).value_or(debugger::default_capture_steps));
  // Here --max-steps is the capture's cap, counted from --from, and not a limit of the machine's.
  Arguments for_machine = arguments;
  for_machine.options.erase("max-steps");
  MachineRequest request = machine_request(for_machine);
  // Recording is far slower than running, so a machine file's time limit would end runs that are well within it.
  request.settings.insert(request.settings.begin(), "limits.time=null");
  const workbench::Chosen chosen = workbench::MachineChooser(std::move(request), ProcessHost()).assemble(files);
  if (!chosen.assembly.program) {
    return refuse_program(chosen.assembly);
  }

  StandardTerminal terminal;
  debugger::Recorder recorder(chosen.blueprint, chosen.assembly, terminal);
  platform::catch_interrupts();
  const debugger::Recording recording = recorder.record(from, most_steps);
  const Machine& machine = recorder.machine();
  terminal.make_way();
  for (const Diagnostic& warning : machine.warnings()) {
    tell(warning, "warning");
  }
  if (machine.error()) {
    tell(*machine.error());
  }
  save(arguments, recording.bytes, recording.steps);
  if (recording.failure) {
    throw Error(*recording.failure);
  }
  if (!recording.cut.empty()) {
    tell(Diagnostic{"steps", recording.cut, {}, {"--max-steps N sets the cap, and --from N starts at a later step"}},
         "warning");
    return exit_code::limit;
  }
  return exit_code_of(machine);
}

int capture(const Arguments& arguments) {
  check_destinations(arguments);
  const std::vector<File> files = read_program_files(arguments.operands);
  debugger::check_if_capture(files);
  if (!debugger::is_capture(files.front())) {
    return record(arguments, files);
  }
  for (const auto& [option, values] : arguments.options) {
    if (option != "output" && option != "html") {
      usage_error(
          fmt::format("--{} is for recording a program, and {} is already a capture; record the program again with it",
                      option, support::quote(files.front().name)));
    }
  }
  debugger::check_capture_lines(files.front());
  save(arguments, files.front().bytes, debugger::check_capture(files.front()));
  return 0;
}

}  // namespace

Command capture_command() {
  std::vector<Option> options = running_options({
      {"check", "", "warn of mistakes that the machine lets pass"},
      {"from", "N", "run N steps before the recording starts"},
      {"output", "FILE", "write the capture, for 'samvm debug FILE'", 'o'},
      {"html", "FILE", "write one page that plays it with no samvm"},
  });
  for (Option& option : options) {
    if (option.name == "max-steps") {
      option.help = fmt::format("record at most N steps; by default, {}", debugger::default_capture_steps);
    }
  }
  return {"capture",
          "[FILE...]",
          "Record every step of a run, to replay or to put on a web page.",
          options,
          {"samvm capture factorial.sam --output run.samcap", "samvm capture factorial.sam --html run.html < input.txt",
           "samvm capture run.samcap --html run.html"},
          capture};
}

}  // namespace samvm::launcher
