#include "debugging/json/describe_state.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "debugging/encoding.hpp"

namespace samvm::debugger {
namespace {

constexpr std::size_t most_written = 4096;

std::string_view stop_name(Stop stop) {
  constexpr std::array<std::string_view, 7> names = {"",           "breakpoint", "watch", "write",
                                                     "collection", "warning",    "none"};
  return names.at(static_cast<std::size_t>(stop));
}

template <class Item>
Json describe_each(const std::vector<Item>& items) {
  Json list = Json::array();
  for (const Item& item : items) {
    list.push_back(describe(item));
  }
  return list;
}

Json describe_heap(const HeapPage& page) {
  Json objects = Json::array();
  for (const ShownObject& object : page.objects) {
    objects.push_back({{"begin", object.range.begin},
                       {"end", object.range.end},
                       {"string", object.string ? Json(*object.string) : Json()},
                       {"cells", describe_each(object.cells)}});
  }
  return {{"count", page.count},
          {"first", page.first},
          {"earlier", page.earlier.value_or(-1)},
          {"later", page.later.value_or(-1)},
          {"objects", std::move(objects)}};
}

Json describe_changes(const StepChanges& changes) {
  const auto written = static_cast<std::ptrdiff_t>(std::min(changes.written.size(), most_written));
  return {{"position", changes.position},
          {"registers", describe(changes.registers_before)},
          {"written", std::vector(changes.written.begin(), changes.written.begin() + written)},
          {"collection", changes.collection ? describe(*changes.collection) : Json()}};
}

Json describe_console(const Console& console) {
  return {{"pieces", describe(console.transcript)},
          {"clipped", console.transcript.is_clipped()},
          {"unread", console.unread},
          {"ended", console.input_has_ended}};
}

}  // namespace

Json describe(const Slice& slice) {
  Json frames = Json::array();
  for (const FrameCells& frame : slice.frames) {
    frames.push_back(
        {{"name", frame.name}, {"begin", frame.range.begin}, {"end", frame.range.end}, {"depth", frame.depth}});
  }
  return {{"cells", describe_each(slice.cells)}, {"frames", std::move(frames)}};
}

Json describe(const State& state) {
  return {{"step", state.step},
          {"first", 0},
          {"furthest", state.furthest},
          {"status", state.wants_input ? "waiting" : status_name(state.status)},
          {"reason", stop_name(state.stop)},
          {"position", state.position},
          {"registers", describe(state.registers)},
          {"stack", describe(state.stack)},
          {"top", describe(state.top)},
          {"depth", state.depth},
          {"calls", describe_each(state.calls)},
          {"heap", describe_heap(state.heap)},
          {"watched", describe_each(state.watched)},
          {"changes", state.changes ? describe_changes(*state.changes) : Json()},
          {"console", describe_console(state.console)},
          {"screen", base64(state.screen)},
          {"warnings", describe(state.warnings)},
          {"error", state.error ? workbench::to_json(*state.error) : Json()},
          {"result", state.result}};
}

std::string_view name_of(Activity activity) {
  constexpr std::array<std::string_view, 3> names = {"", "running", "seeking"};
  return names.at(static_cast<std::size_t>(activity));
}

}  // namespace samvm::debugger
