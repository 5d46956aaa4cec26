#include "debugging/capture_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

namespace samvm::debugger {
namespace {

/// Says whether a value has some form.
using Shape = std::function<bool(const nlohmann::json&)>;

namespace shapes {

constexpr std::int64_t largest_memory = 1 << 28;
constexpr std::int64_t longest_screen_side = 4096;
/// The largest whole number that JavaScript holds exactly.
constexpr std::int64_t largest_count = (std::int64_t{1} << 53) - 1;

bool text(const nlohmann::json& value) { return value.is_string(); }

bool flag(const nlohmann::json& value) { return value.is_boolean(); }

Shape between(std::int64_t least, std::int64_t most) {
  return [=](const nlohmann::json& value) {
    return value.is_number_integer() && value.get<double>() >= static_cast<double>(least) &&
           value.get<double>() <= static_cast<double>(most);
  };
}

Shape word() { return between(INT32_MIN, INT32_MAX); }

Shape count() { return between(0, largest_count); }

Shape nullable(Shape shape) {
  return [shape = std::move(shape)](const nlohmann::json& value) { return value.is_null() || shape(value); };
}

Shape list(Shape shape) {
  return [shape = std::move(shape)](const nlohmann::json& value) {
    return value.is_array() && std::all_of(value.begin(), value.end(), std::cref(shape));
  };
}

/// The items after the first `required` may be absent.
Shape tuple(std::vector<Shape> items, std::size_t required = SIZE_MAX) {
  return [items = std::move(items), required](const nlohmann::json& value) {
    bool fits = value.is_array() && value.size() >= std::min(required, items.size());
    for (std::size_t index = 0; fits && index < std::min(items.size(), value.size()); ++index) {
      fits = items[index](value[index]);
    }
    return fits;
  };
}

struct Field {
  std::string_view name;
  Shape shape;
  bool is_required = true;
};

Field some(std::string_view name, Shape item) { return {name, list(std::move(item)), false}; }

/// Further fields are let through, so that a later samvm can add some.
Shape record(std::vector<Field> fields) {
  return [fields = std::move(fields)](const nlohmann::json& value) {
    return value.is_object() && std::ranges::all_of(fields, [&](const Field& field) {
             const auto found = value.find(field.name);
             return found == value.end() ? !field.is_required : field.shape(*found);
           });
  };
}

Shape cell() { return tuple({word(), text, word(), text, count(), text, text, count()}, 5); }

Shape problem() {
  return record({{"kind", text},
                 {"message", text},
                 {"file", text},
                 {"line", count()},
                 {"column", count()},
                 {"notes", list(text)}});
}

bool header(const nlohmann::json& value) {
  const Shape side = between(1, longest_screen_side);
  const Shape program = record({
      {"machine", text},
      {"memory", between(1, largest_memory)},
      {"typed_heap", flag},
      {"collects", flag},
      {"code_in_memory", flag},
      {"screen", nullable(record({{"width", side}, {"height", side}}))},
      {"sources", list(record({{"name", text}, {"text", text}}))},
      {"labels", list(tuple({text, word()}))},
      {"instructions", list(record({{"name", text}, {"operands", list(text)}, {"stack", text}, {"summary", text}}))},
      {"statements", list(tuple({word(), count(), count(), count(), count(), text}))},
      {"openers", list(word())},
      {"registers", list(record({{"name", text}, {"role", text}}))},
      {"errors", list([](const nlohmann::json&) { return false; })},
  });
  if (!record({{"first", count()}, {"blank", cell()}, {"program", program}})(value)) {
    return false;
  }
  const auto index_into = [&](const char* name) { return between(0, std::ssize(value["program"][name]) - 1); };
  return list(tuple({word(), index_into("sources"), count(), count(), index_into("instructions")}))(
      value["program"]["statements"]);
}

bool ending(const nlohmann::json& value) {
  const auto status = [](const nlohmann::json& name) {
    return name == "halted" || name == "fault" || name == "limit" || name == "cut";
  };
  return record({{"status", status}, {"result", text}, {"error", nullable(problem())}})(value);
}

/// Grey levels in base 64, which must lie within the screen.
Shape patch(const nlohmann::json& screen) {
  const std::size_t pixels =
      screen.is_null() ? 0 : screen["width"].get<std::size_t>() * screen["height"].get<std::size_t>();
  return [pixels, pair = tuple({count(), text})](const nlohmann::json& value) {
    if (!pair(value)) {
      return false;
    }
    const auto& levels = value[1].get_ref<const std::string&>();
    const std::size_t digits = std::min(
        levels.size(), levels.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"));
    const std::string padding = levels.substr(digits);
    return pixels > 0 && levels.size() % 4 == 0 && (padding.empty() || padding == "=" || padding == "==") &&
           value[0].get<std::size_t>() + (digits * 3 / 4) <= pixels;
  };
}

Shape step(const nlohmann::json& program) {
  const Shape address = between(0, program["memory"].get<std::int64_t>());
  const Shape range = [pair = tuple({address, address})](const nlohmann::json& value) {
    return pair(value) && value[0] <= value[1];
  };
  const Shape collection = record({{"counts", tuple({count(), count(), count()})},
                                   {"moved", list(tuple({address, address, address}))},
                                   {"died", list(range)}});
  return record({
      {"at", word()},
      {"regs", tuple(std::vector<Shape>(program["registers"].size(), word()))},
      {"stack", range},
      some("wrote", cell()),
      some("cells", cell()),
      {"left", count(), false},
      some("entered", tuple({text, word(), word()})),
      some("gone", address),
      some("new", range),
      some("strings", tuple({address, nullable(text)})),
      {"collection", collection, false},
      some("console", tuple({text, text})),
      some("warnings", problem()),
      some("pixels", patch(program["screen"])),
  });
}

}  // namespace shapes

nlohmann::json take_json_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return nlohmann::json::parse(line, nullptr, false);
}

}  // namespace

std::optional<std::string> find_damage(std::string_view text) {
  const nlohmann::json header = take_json_line(text);
  if (!shapes::header(header)) {
    return "in its header";
  }
  const Shape is_step = shapes::step(header["program"]);
  std::uint64_t frames = 0;
  for (auto step = header["first"].get<std::uint64_t>();; ++step) {
    const nlohmann::json line = take_json_line(text);
    if (text.empty()) {
      return shapes::ending(line) ? std::nullopt : std::optional<std::string>("in its ending");
    }
    const bool fits = is_step(line);
    if (fits) {
      frames -= std::min(frames, line.value("left", std::uint64_t{0}));
      frames += line.contains("entered") ? line["entered"].size() : 0;
    }
    if (!fits || frames == 0) {
      return fmt::format("at step {}", step);
    }
  }
}

}  // namespace samvm::debugger
