#include "debugging/state.hpp"

#include <algorithm>

#include "debugging/call_stack.hpp"
#include "support/text.hpp"

namespace samvm::debugger {
namespace {

// A capture's player keeps to the same limits, and a test compares the two.
constexpr std::int32_t top_cells = 256;
constexpr std::size_t most_calls = 100;
constexpr std::size_t objects_in_page = 64;
constexpr std::int32_t cells_in_object = 12;
constexpr std::size_t most_unread_lines = 20;

std::vector<ShownCell> read_cells(const Machine& machine, Range range) {
  const Memory& memory = machine.memory();
  range.begin = std::clamp(range.begin, 0, memory.size());
  range.end = std::clamp(range.end, range.begin, memory.size());
  std::vector<ShownCell> cells;
  cells.reserve(static_cast<std::size_t>(range.size()));
  std::int32_t address = range.begin;
  for (CellView& view : machine.processor().view(memory.cells(), range)) {
    cells.push_back({address, memory.cells()[address].type(), std::move(view)});
    ++address;
  }
  return cells;
}

Slice slice_of(const Machine& machine, const std::vector<Frame>& frames, Range range) {
  Slice slice{read_cells(machine, range), {}};
  std::int32_t end = machine.processor().stack().end;
  for (std::size_t index = 0; index < frames.size() && end > range.begin; ++index) {
    const Frame& frame = frames[index];
    if (frame.begin < range.end && frame.begin < end) {
      slice.frames.push_back({frame.name, {frame.begin, end}, frames.size() - index});
    }
    end = std::min(end, frame.begin);
  }
  return slice;
}

HeapPage read_heap_page(const Machine& machine, const std::vector<Range>& objects, std::int32_t from) {
  const auto wanted =
      static_cast<std::size_t>(std::ranges::upper_bound(objects, from, {}, &Range::end) - objects.begin());
  HeapPage page;
  page.count = objects.size();
  page.first = std::min(wanted, page.count - std::min(page.count, objects_in_page));
  const std::size_t end = std::min(page.count, page.first + objects_in_page);
  for (std::size_t index = page.first; index < end; ++index) {
    const Range object = objects[index];
    const Range shown{object.begin, object.begin + std::min(object.size(), cells_in_object)};
    page.objects.push_back({object, string_start(machine, object.begin), read_cells(machine, shown)});
  }
  if (page.first > 0) {
    page.earlier = objects[page.first - std::min(page.first, objects_in_page)].begin;
  }
  if (end < page.count) {
    page.later = objects[end].begin;
  }
  return page;
}

Console read_console(const Navigator& navigator, const TypedInput& input) {
  if (navigator.waiting()) {
    return {*navigator.waiting(), {}, input.ended};
  }
  Console console{navigator.replay().transcript(), {}, input.ended};
  const std::size_t first = navigator.replay().lines_read();
  for (std::size_t line = first; line < std::min(input.lines.size(), first + most_unread_lines); ++line) {
    console.unread.push_back(input.lines[line]);
  }
  return console;
}

}  // namespace

State read_state(const Navigator& navigator, const TypedInput& input, const std::vector<std::int32_t>& watches,
                 std::int32_t heap_from) {
  const Replay& replay = navigator.replay();
  const Machine& machine = replay.machine();
  const Processor& processor = machine.processor();
  const std::vector<Frame> frames = call_stack(machine);
  State state;
  state.step = navigator.now();
  state.furthest = navigator.furthest();
  state.status = machine.status();
  state.wants_input = navigator.waiting().has_value();
  state.stop = navigator.stop();
  state.position = processor.progress().position;
  state.registers = processor.registers();
  state.stack = processor.stack();
  state.top = slice_of(machine, frames, {std::max(state.stack.begin, state.stack.end - top_cells), state.stack.end});
  state.depth = frames.size();
  for (std::size_t index = 0; index < std::min(frames.size(), most_calls); ++index) {
    state.calls.push_back(call_at(frames, index));
  }
  state.heap = read_heap_page(machine, replay.objects().list(), heap_from);
  for (const std::int32_t address : watches) {
    state.watched.push_back(read_cells(machine, {address, address + 1}).at(0));
  }
  if (const StepChanges* changes = replay.changes()) {
    state.changes = *changes;
  }
  state.console = read_console(navigator, input);
  state.screen = screen_levels(machine);
  state.warnings = machine.warnings();
  if (const std::optional<Diagnostic>& failure = replay.failure_to_save()) {
    state.warnings.push_back(*failure);
  }
  state.error = machine.error();
  state.result = result_text(machine);
  return state;
}

Slice read_slice(const Machine& machine, Range range) { return slice_of(machine, call_stack(machine), range); }

std::optional<std::string> string_start(const Machine& machine, std::int32_t address) {
  const std::optional<std::string> text = machine.processor().string_at(address);
  if (!text) {
    return std::nullopt;
  }
  std::size_t end = 0;
  for (std::size_t count = 0; count < longest_string && end < text->size(); ++count) {
    support::next_code_point(*text, end);
  }
  return text->substr(0, end) + (end < text->size() ? "…" : "");
}

Call call_at(const std::vector<Frame>& frames, std::size_t index) {
  if (index + 1 == frames.size()) {
    return {frames[index], std::nullopt};
  }
  return {frames[index], frames[index + 1].position};
}

std::string result_text(const Machine& machine) {
  if (machine.status() != Status::halted) {
    return "";
  }
  const Result result = machine.processor().result();
  std::string text = result.line;
  if (text.empty() && result.value) {
    text = "Result: " + result.value->text;
  }
  if (result.string) {
    text += ", the string " + support::quote(*result.string);
  }
  return text;
}

std::string screen_levels(const Machine& machine) {
  std::string levels;
  if (const Pixels* pixels = machine.video().ability<Pixels>()) {
    for (std::int32_t y = 0; y < pixels->height(); ++y) {
      for (std::int32_t x = 0; x < pixels->width(); ++x) {
        levels += static_cast<char>(pixels->get(x, y));
      }
    }
  }
  return levels;
}

}  // namespace samvm::debugger
