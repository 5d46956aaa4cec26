#include "debugging/captures/recorder.hpp"

#include <nlohmann/json.hpp>

#include "debugging/call_stack.hpp"
#include "debugging/captures/capture_file.hpp"
#include "debugging/captures/step_writer.hpp"
#include "debugging/encoding.hpp"
#include "debugging/replay.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::debugger {
namespace {

/// Room is left for the ending.
constexpr std::size_t most_text = largest_capture - support::mebibyte;
/// Far more than one step writes. It bounds what is kept of the output before the first step recorded.
constexpr std::size_t most_console_bytes = 16 * support::mebibyte;
/// A step's line is made whole before its size is known, and each cell in it takes the host about 600 bytes.
constexpr std::size_t most_cells_written = 1'000'000;

std::string ending_line(const Machine& machine, const Recording& recording) {
  Json ending = {{"steps", recording.steps}, {"status", "cut"}, {"result", recording.cut}, {"error", nullptr}};
  if (recording.cut.empty()) {
    ending["status"] = status_name(machine.status());
    ending["result"] = result_text(machine);
    ending["error"] = machine.error() ? workbench::to_json(*machine.error()) : Json();
  }
  return workbench::json_text(ending) + '\n';
}

}  // namespace

Recorder::Recorder(const Blueprint& blueprint, const Assembly& assembly, Terminal& terminal)
    : assembly_warnings_(assembly.warnings),
      transcript_(most_console_bytes),
      terminal_(terminal, transcript_),
      machine_(blueprint, assembly.program, terminal_),
      objects_(machine_),
      lines_(machine_) {
  start_tracking_calls(machine_);
}

/// A step that is left half done ends the recording, and what has been recorded is kept.
void Recorder::take_step(StepWatcher& watcher, Recording& recording) {
  try {
    watcher.step();
  } catch (const InputWanted&) {
    recording.cut = "the capture stops where the program waits for input";
  } catch (const Error& error) {
    recording.failure = error.diagnostic();
    // Files are saved once the run has ended, and its last step is then whole.
    if (machine_.status() == Status::paused) {
      recording.cut = "the capture stops where samvm could not go on with the run";
    }
  }
}

Recording Recorder::record(std::uint64_t from, std::uint64_t most_steps) {
  if (from > 0 && machine_.run(from) != Status::paused) {
    throw Error({"usage", fmt::format("there is nothing to record after step {}: the run ends at step {}", from,
                                      step_of(machine_))});
  }
  StepWriter writer(machine_, objects_, transcript_);
  const Json header = {{"format", capture_format},
                       {"version", capture_version},
                       {"first", from},
                       {"blank", writer.blank_cell()},
                       {"program", describe_program(machine_, lines_, assembly_warnings_)}};
  std::string text = workbench::json_text(header) + '\n' + writer.first_line();
  const std::string size_limit = fmt::format("the limit of {} MiB, unpacked", largest_capture / support::mebibyte);
  if (text.size() > most_text) {
    throw Error({"capture", "the program and its memory alone would pass " + size_limit});
  }

  Recording recording;
  StepWatcher watcher(machine_);
  while (machine_.status() == Status::paused && recording.steps < most_steps) {
    take_step(watcher, recording);
    if (recording.cut.empty() && watcher.changes().written.size() > most_cells_written) {
      recording.cut = fmt::format("the capture stops before a step that writes more than {} cells", most_cells_written);
    }
    if (!recording.cut.empty()) {
      break;
    }
    const bool is_last = machine_.status() != Status::paused || recording.steps + 1 == most_steps;
    const std::string line = writer.next_line(watcher.changes(), is_last);
    if (text.size() + line.size() > most_text) {
      recording.cut = "the capture stops at " + size_limit;
      break;
    }
    text += line;
    ++recording.steps;
  }
  watcher.leave();
  if (machine_.status() == Status::paused && recording.cut.empty()) {
    recording.cut = fmt::format("the capture stops at its cap of {}, with the program still running",
                                support::count_of(static_cast<std::int64_t>(most_steps), "step"));
  }
  text += ending_line(machine_, recording);
  recording.bytes = gzip(text);
  return recording;
}

}  // namespace samvm::debugger
