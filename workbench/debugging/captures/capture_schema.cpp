#include "debugging/captures/capture_schema.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "support/format.hpp"

namespace samvm::debugger {
namespace {

using Value = nlohmann::json;
/// Says whether a value has some form.
using Test = std::function<bool(const Value&)>;

/// A field of a value that may be anything. Null if there is none.
const Value& field_of(const Value& value, std::string_view name) {
  static const Value absent;
  const auto found = value.find(name);
  return found == value.end() ? absent : *found;
}

double number_or(const Value& value, double otherwise) { return value.is_number() ? value.get<double>() : otherwise; }

/// True if `[offset, levels]` is base 64 that fits in so many pixels.
bool is_within_screen(const Value& patch, double pixels) {
  const auto& levels = patch[1].get_ref<const std::string&>();
  const std::size_t digits = std::min(
      levels.size(), levels.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"));
  const std::string padding = levels.substr(digits);
  const bool is_base64 = levels.size() % 4 == 0 && (padding.empty() || padding == "=" || padding == "==");
  const std::size_t bytes = digits * 3 / 4;
  return is_base64 && pixels > 0 && patch[0].get<double>() + static_cast<double>(bytes) <= pixels;
}

/// Turns parts of the schema into tests, once, since a capture may have millions of values.
/// It knows only the keywords that the schema uses.
class TestMaker {
 public:
  /// `program` is the header's, which has not been checked yet.
  explicit TestMaker(const Value& program) : program_(&program) {}

  [[nodiscard]] Test named(const std::string& name) const { return make(schema_.at("$defs").at(name)); }

 private:
  [[nodiscard]] Test make(const Value& form) const {
    if (form.contains("$ref")) {
      const auto path = form["$ref"].get<std::string>();
      return named(path.substr(path.rfind('/') + 1));
    }
    if (form.contains("enum")) {
      return [all = form["enum"]](const Value& value) { return std::find(all.begin(), all.end(), value) != all.end(); };
    }
    if (form.contains("anyOf")) {
      return [tests = make_each(form["anyOf"])](const Value& value) {
        return std::ranges::any_of(tests, [&](const Test& test) { return test(value); });
      };
    }
    const auto type = form.at("type").get<std::string>();
    if (type == "integer") {
      return make_integer(form);
    }
    if (type == "array") {
      return make_array(form);
    }
    if (type == "object") {
      return make_object(form);
    }
    return [type](const Value& value) { return type == value.type_name(); };
  }

  [[nodiscard]] std::vector<Test> make_each(const Value& forms) const {
    std::vector<Test> tests;
    for (const Value& form : forms) {
      tests.push_back(make(form));
    }
    return tests;
  }

  [[nodiscard]] const Value& of_program(const Value& name) const {
    return field_of(*program_, name.get<std::string>());
  }

  [[nodiscard]] Test make_integer(const Value& form) const {
    double most = number_or(field_of(form, "maximum"), 0);
    if (form.contains("atMost")) {
      most = number_or(of_program(form["atMost"]), 0);
    } else if (form.contains("indexInto")) {
      most = static_cast<double>(of_program(form["indexInto"]).size()) - 1;
    }
    return [least = form.at("minimum").get<double>(), most](const Value& value) {
      return value.is_number_integer() && value.get<double>() >= least && value.get<double>() <= most;
    };
  }

  [[nodiscard]] Test make_array(const Value& form) const {
    std::size_t least = form.value("minItems", std::size_t{0});
    std::size_t most = form.value("maxItems", std::numeric_limits<std::size_t>::max());
    if (form.contains("oneForEach")) {
      least = of_program(form["oneForEach"]).size();
      most = least;
    }
    const std::vector<Test> first = make_each(field_of(form, "prefixItems"));
    const Test rest = form.contains("items") ? make(form["items"]) : Test();
    const Test whole = make_whole_array(form);
    return [=](const Value& value) {
      bool fits = value.is_array() && value.size() >= least && value.size() <= most;
      for (std::size_t index = 0; fits && index < value.size(); ++index) {
        const Test& item = index < first.size() ? first[index] : rest;
        fits = !item || item(value[index]);
      }
      return fits && (!whole || whole(value));
    };
  }

  /// What is asked of an array whose items have each passed. Empty if nothing is.
  [[nodiscard]] Test make_whole_array(const Value& form) const {
    if (form.contains("ascending")) {
      return [](const Value& value) { return value[0] <= value[1]; };
    }
    if (form.contains("withinScreen")) {
      const Value& screen = field_of(*program_, "screen");
      const double pixels = number_or(field_of(screen, "width"), 0) * number_or(field_of(screen, "height"), 0);
      return [pixels](const Value& value) { return is_within_screen(value, pixels); };
    }
    return {};
  }

  [[nodiscard]] Test make_object(const Value& form) const {
    struct Property {
      std::string name;
      Test test;
      bool is_required = false;
    };
    std::vector<Property> properties;
    const Value& required = form.at("required");
    for (const auto& property : form.at("properties").items()) {
      const bool is_required = std::find(required.begin(), required.end(), Value(property.key())) != required.end();
      properties.push_back({property.key(), make(property.value()), is_required});
    }
    return [properties](const Value& value) {
      return value.is_object() && std::ranges::all_of(properties, [&](const Property& property) {
               const auto found = value.find(property.name);
               return found == value.end() ? !property.is_required : property.test(*found);
             });
    };
  }

  Value schema_ = Value::parse(capture_schema());
  const Value* program_;
};

Value take_json_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(text.size(), line.size() + 1));
  return Value::parse(line, nullptr, false);
}

}  // namespace

std::optional<std::string> find_damage(std::string_view text) {
  const Value header = take_json_line(text);
  const TestMaker tests(field_of(header, "program"));
  if (!tests.named("header")(header)) {
    return "in its header";
  }
  const Test is_step = tests.named("step");
  std::uint64_t frames = 0;
  for (auto step = header["first"].get<std::uint64_t>();; ++step) {
    const Value line = take_json_line(text);
    if (text.empty()) {
      return tests.named("ending")(line) ? std::nullopt : std::optional<std::string>("in its ending");
    }
    const bool fits = is_step(line);
    if (fits) {
      frames -= std::min(frames, line.value("left", std::uint64_t{0}));
      frames += field_of(line, "entered").size();
    }
    if (!fits || frames == 0) {
      return fmt::format("at step {}", step);
    }
  }
}

}  // namespace samvm::debugger
