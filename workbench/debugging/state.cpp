#include "debugging/state.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "debugging/encoding.hpp"

namespace samvm::debugger {
namespace {

// page/types.js has the same limits, for captures.
constexpr std::int32_t top_cells = 256;
constexpr std::size_t most_calls = 100;
constexpr std::size_t objects_in_page = 64;
constexpr std::int32_t cells_in_object = 12;
constexpr std::size_t most_written = 4096;
constexpr std::size_t most_unread_lines = 20;

Json slice_of(const Machine& machine, const std::vector<Frame>& frames, Range range) {
  Json spans = Json::array();
  std::int32_t end = machine.processor().stack().end;
  for (std::size_t index = 0; index < frames.size() && end > range.begin; ++index) {
    const Frame& frame = frames[index];
    if (frame.begin < range.end && frame.begin < end) {
      spans.push_back({{"name", frame.name}, {"begin", frame.begin}, {"end", end}, {"depth", frames.size() - index}});
    }
    end = std::min(end, frame.begin);
  }
  return {{"cells", describe_cells(machine, range)}, {"frames", spans}};
}

Json heap_page(const Machine& machine, const std::vector<Range>& objects, std::int32_t from) {
  const auto wanted =
      static_cast<std::size_t>(std::ranges::upper_bound(objects, from, {}, &Range::end) - objects.begin());
  const std::size_t first = std::min(wanted, objects.size() - std::min(objects.size(), objects_in_page));
  const std::size_t end = std::min(objects.size(), first + objects_in_page);
  Json listed = Json::array();
  for (std::size_t index = first; index < end; ++index) {
    const Range object = objects[index];
    listed.push_back(
        {{"begin", object.begin},
         {"end", object.end},
         {"string", describe_string(machine, object.begin)},
         {"cells", describe_cells(machine, {object.begin, object.begin + std::min(object.size(), cells_in_object)})}});
  }
  return {{"count", objects.size()},
          {"first", first},
          {"earlier", first > 0 ? objects[first - std::min(first, objects_in_page)].begin : -1},
          {"later", end < objects.size() ? objects[end].begin : -1},
          {"objects", listed}};
}

Json describe_changes(const StepChanges* changes) {
  if (changes == nullptr) {
    return nullptr;
  }
  const auto written = static_cast<std::ptrdiff_t>(std::min(changes->written.size(), most_written));
  return {{"position", changes->position},
          {"registers", describe(changes->registers_before)},
          {"written", std::vector(changes->written.begin(), changes->written.begin() + written)},
          {"collection", changes->collection ? describe(*changes->collection) : Json()}};
}

Json describe_console(const Navigator& navigator, const TypedInput& input) {
  const Transcript& transcript = navigator.waiting() ? *navigator.waiting() : navigator.replay().transcript();
  const std::size_t first = navigator.waiting() ? input.lines.size() : navigator.replay().lines_read();
  Json unread = Json::array();
  for (std::size_t line = first; line < std::min(input.lines.size(), first + most_unread_lines); ++line) {
    unread.push_back(input.lines[line]);
  }
  return {{"pieces", describe(transcript)},
          {"clipped", transcript.is_clipped()},
          {"unread", unread},
          {"ended", input.ended}};
}

}  // namespace

Json describe_slice(const Machine& machine, Range range) {
  return slice_of(machine, machine.processor().frames(), range);
}

Json describe_state(const Navigator& navigator, const TypedInput& input, const Viewpoint& viewpoint) {
  const Replay& replay = navigator.replay();
  const Machine& machine = replay.machine();
  const Processor& processor = machine.processor();
  const std::vector<Frame> frames = processor.frames();
  const Range stack = processor.stack();
  Json calls = Json::array();
  for (std::size_t index = 0; index < std::min(frames.size(), most_calls); ++index) {
    calls.push_back(describe_frame(frames, index));
  }
  Json watched = Json::array();
  for (const std::int32_t address : viewpoint.watches) {
    watched.push_back(describe_cells(machine, {address, address + 1}).at(0));
  }
  Json warnings = Json::array();
  for (const Diagnostic& warning : machine.warnings()) {
    warnings.push_back(workbench::to_json(warning));
  }
  return {{"step", navigator.now()},
          {"first", 0},
          {"furthest", navigator.furthest()},
          {"status", navigator.waiting() ? "waiting" : status_name(machine.status())},
          {"reason", navigator.reason()},
          {"position", processor.progress().position},
          {"registers", describe(processor.registers())},
          {"stack", describe(stack)},
          {"top", slice_of(machine, frames, {std::max(stack.begin, stack.end - top_cells), stack.end})},
          {"depth", frames.size()},
          {"calls", calls},
          {"heap", heap_page(machine, replay.objects().list(), viewpoint.heap_from)},
          {"watched", watched},
          {"changes", describe_changes(replay.changes())},
          {"console", describe_console(navigator, input)},
          {"screen", base64(screen_levels(machine))},
          {"warnings", warnings},
          {"error", machine.error() ? workbench::to_json(*machine.error()) : Json()},
          {"result", describe_result(machine)}};
}

}  // namespace samvm::debugger
