// A trace for programs: JSON Lines, with an object for each step.
#include <algorithm>
#include <exception>
#include <nlohmann/json.hpp>

#include "record.hpp"

namespace samvm::trace {
namespace {

using Json = nlohmann::ordered_json;

/// Every line has it, so that any part of a trace can be read alone.
constexpr int format_version = 1;

/// One step may make millions of writes. They go out this many at a time, so that its line is never in memory whole.
constexpr std::size_t writes_at_a_time = 4096;

/// In ASCII, so that no character of a program's can drive a terminal.
std::string text_of(const Json& json) { return json.dump(-1, ' ', true, Json::error_handler_t::replace); }

Json event_json(const HeapEvent& event) {
  if (event.kind == HeapEvent::Kind::allocated) {
    return {{"event", "allocated"}, {"address", event.object.begin}, {"cells", event.object.size()}};
  }
  if (event.kind == HeapEvent::Kind::freed) {
    return {{"event", "freed"}, {"address", event.object.begin}};
  }
  return {{"event", "collected"}};
}

class JsonFormat final : public Format {
 public:
  using Format::Format;

  void write(const Record& record, Destination& destination) override {
    std::span<const Write> writes_left = record.writes;
    Json start = start_of(record);
    start["writes"] = take_writes(writes_left);
    std::string text = text_of(start);
    text.resize(text.size() - std::string_view("]}").size());
    // The time may run out in so long a line. The line is ended first, so that the trace is still JSON.
    std::exception_ptr limit;
    try {
      while (!writes_left.empty()) {
        destination.write(text);
        text.clear();
        machine_->check_clock();
        text = text_of(take_writes(writes_left));
        text.front() = ',';
        text.pop_back();
      }
    } catch (const LimitReached&) {
      limit = std::current_exception();
    }
    destination.write(text + end_of(record, record.more_writes + writes_left.size()));
    if (limit) {
      std::rethrow_exception(limit);
    }
  }

 private:
  /// The fields that come before the writes.
  Json start_of(const Record& record) {
    const Location where = machine_->program().locate(record.address);
    Json start = {{"version", format_version},  {"step", record.number},
                  {"address", record.address},  {"file", where.source ? where.source->name() : ""},
                  {"line", where.line},         {"instruction", spell(record)},
                  {"source", source_at(where)}, {"registers", Json::object()}};
    for (const Register& changed : record.registers) {
      start["registers"][std::string(changed.name)] = changed.value;
    }
    return start;
  }

  /// Takes some writes off the front of `writes`, and returns them as an array.
  Json take_writes(std::span<const Write>& writes) {
    const std::span<const Write> taken = writes.first(std::min(writes.size(), writes_at_a_time));
    writes = writes.subspan(taken.size());
    Json array = Json::array();
    for (const CellView& cell : view_writes(taken)) {
      const std::int32_t address = taken[array.size()].address;
      array.push_back({{"address", address}, {"type", cell.type}, {"value", cell.value}, {"text", cell.text}});
    }
    return array;
  }

  /// The text that follows the last write.
  static std::string end_of(const Record& record, std::size_t more_writes) {
    std::string text = "]";
    if (more_writes > 0) {
      text += R"(,"more_writes":)" + std::to_string(more_writes);
    }
    if (!record.heap.empty()) {
      Json events = Json::array();
      for (const HeapEvent& event : record.heap) {
        events.push_back(event_json(event));
      }
      text += R"(,"heap":)" + text_of(events);
    }
    return text + "}\n";
  }
};

}  // namespace

std::unique_ptr<Format> json_format(Machine& machine) { return std::make_unique<JsonFormat>(machine); }

}  // namespace samvm::trace
