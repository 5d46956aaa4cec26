// samvm capture

#include "choosing/machine_chooser.hpp"
#include "common/destination.hpp"
#include "common/ending.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/standard_terminal.hpp"
#include "debugging/captures/capture_file.hpp"
#include "debugging/captures/recorder.hpp"
#include "http/token.hpp"
#include "page.hpp"
#include "platform/streams.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

bool goes_to_standard_output(const Arguments& arguments, const std::string& option) {
  return arguments.value(option) == "-" || arguments.value(option) == "/dev/stdout";
}

void check_capture_destinations(const Arguments& arguments) {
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
  if (goes_to_standard_output(arguments, "output") && goes_to_standard_output(arguments, "html")) {
    usage_error("--output and --html cannot both go to standard output; give one of them a file");
  }
  check_destinations(arguments, {"output", "html"});
}

/// Saves each file that was asked for, whatever becomes of the other.
void save_capture(const Arguments& arguments, const std::string& capture, std::uint64_t steps, Failures& failures) {
  const auto save = [&](const std::string& option, const std::string& contents) {
    const std::string path = arguments.value(option);
    failures.attempt([&] {
      save_file(path, contents);
      tell(fmt::format("Wrote {}: {} in {} bytes.\n", path == "-" ? "standard output" : support::printable(path),
                       support::count_of(static_cast<std::int64_t>(steps), "step"), contents.size()));
    });
  };
  if (arguments.has("output")) {
    save("output", capture);
  }
  if (arguments.has("html")) {
    save("html", web::page_html(random_token(), capture));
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
  tell_warnings(chosen.assembly.warnings);
  if (!chosen.assembly.program) {
    return refuse_program(chosen.assembly);
  }

  // The program's output would damage a capture that shares its stream. It is in the capture anyway.
  StandardTerminal terminal(goes_to_standard_output(arguments, "output") || goes_to_standard_output(arguments, "html"));
  debugger::Recorder recorder(chosen.blueprint, chosen.assembly, terminal);
  platform::catch_interrupts();
  const debugger::Recording recording = recorder.record(from, most_steps);
  const Machine& machine = recorder.machine();
  Failures failures;
  failures.attempt([&] { terminal.end_output(); });
  tell_warnings(machine.warnings());
  if (machine.error()) {
    tell(*machine.error());
  }
  if (recording.failure) {
    failures.attempt([&] { throw Error(*recording.failure); });
  }
  save_capture(arguments, recording.bytes, recording.steps, failures);
  if (!recording.cut.empty()) {
    tell(Diagnostic{"steps", recording.cut, {}, {"--max-steps N sets the cap, and --from N starts at a later step"}},
         "warning");
  }
  return failures.finish(recording.cut.empty() ? exit_code_of(machine) : exit_code::limit);
}

int capture(const Arguments& arguments) {
  check_capture_destinations(arguments);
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
  Failures failures;
  save_capture(arguments, files.front().bytes, debugger::check_capture(files.front()), failures);
  return failures.finish(0);
}

}  // namespace

Command capture_command() {
  std::vector<Option> options = running_options({
      {"check", "", "warn of mistakes that the machine lets pass"},
      {"from", "N", "run N steps before the recording starts"},
      {"output", "FILE", "write the capture, for 'samvm debug FILE'; - is standard output", 'o'},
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
          {"samvm capture PROGRAM --output run.samcap", "samvm capture PROGRAM --html run.html < input.txt",
           "samvm capture run.samcap --html run.html"},
          capture};
}

}  // namespace samvm::launcher
