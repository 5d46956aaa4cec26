#include "debugging/recorder.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "debugging/capture_file.hpp"
#include "debugging/encoding.hpp"
#include "debugging/replay.hpp"
#include "debugging/step_writer.hpp"
#include "support/text.hpp"

namespace samvm::debugger {
namespace {

/// Room is left for the ending.
constexpr std::size_t most_text = largest_capture - support::mebibyte;
/// Far more than one step writes. It bounds what is kept of the output before the first step recorded.
constexpr std::size_t most_console_bytes = 16 * support::mebibyte;

std::string ending_line(const Machine& machine, const Recording& recording) {
  Json ending = {{"steps", recording.steps}, {"status", "cut"}, {"result", recording.cut}, {"error", nullptr}};
  if (recording.cut.empty()) {
    ending["status"] = status_name(machine.status());
    ending["result"] = describe_result(machine);
    ending["error"] = machine.error() ? workbench::to_json(*machine.error()) : Json();
  }
  return workbench::json_text(ending) + '\n';
}

}  // namespace

Recorder::Recorder(const Blueprint& blueprint, std::shared_ptr<const Program> program, Terminal& terminal)
    : transcript_(most_console_bytes),
      terminal_(terminal, transcript_),
      machine_(blueprint, std::move(program), terminal_),
      objects_(machine_) {}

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
                       {"program", describe_program(machine_)}};
  std::string text = workbench::json_text(header) + '\n' + writer.first_line();
  const std::string size_limit = fmt::format("the limit of {} MiB, unpacked", largest_capture / support::mebibyte);
  if (text.size() > most_text) {
    throw Error({"capture", "the program and its memory alone would pass " + size_limit});
  }

  Recording recording;
  StepWatcher watcher(machine_);
  try {
    while (machine_.status() == Status::paused && recording.steps < most_steps && recording.cut.empty()) {
      watcher.step();
      const bool is_last = machine_.status() != Status::paused || recording.steps + 1 == most_steps;
      const std::string line = writer.next_line(watcher.changes(), is_last);
      if (text.size() + line.size() > most_text) {
        recording.cut = "the capture stops at " + size_limit;
      } else {
        text += line;
        ++recording.steps;
      }
    }
  } catch (const InputWanted&) {
    recording.cut = "the capture stops where the program waits for input";
  }
  watcher.leave();
  if (machine_.status() == Status::paused && recording.cut.empty()) {
    recording.cut = fmt::format("the capture stops at its cap of {}, with the program still running",
                                support::count_of(static_cast<std::int64_t>(most_steps), "step"));
  }
  recording.bytes = gzip(text += ending_line(machine_, recording));
  return recording;
}

}  // namespace samvm::debugger
