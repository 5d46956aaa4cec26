#include "grading/test_keys.hpp"

#include <nlohmann/json.hpp>

#include "reports/report.hpp"

namespace samvm::grader {
namespace {

Setting removal_of(const std::string& key) {
  Setting setting;
  setting.key = key;
  setting.label = key;
  return setting;
}

/// A value as YAML on one line.
std::string in_one_line(const Setting& value) {
  if (!value) {
    return "null";
  }
  if (value.kind == Setting::Kind::scalar) {
    constexpr std::string_view plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.";
    const bool is_word = !value.scalar.empty() && value.scalar.find_first_not_of(plain) == std::string::npos;
    const bool needs_quotes = !is_word || value.scalar == "-" || value.scalar == "null";
    return needs_quotes ? workbench::json_text(value.scalar) : value.scalar;
  }
  const bool is_map = value.kind == Setting::Kind::map;
  std::string items;
  for (const Setting& item : value.items) {
    items += items.empty() ? "" : ", ";
    items += is_map ? in_one_line(scalar_setting("", item.key)) + ": " : "";
    items += in_one_line(item);
  }
  return is_map ? "{" + items + "}" : "[" + items + "]";
}

}  // namespace

std::vector<Setting> device_keys(const Test& test, const Blueprint& machine) {
  std::vector<Setting> keys;
  for (Setting item : test.video.items) {
    item.key = "video." + item.key;
    keys.push_back(std::move(item));
  }
  if (!test.video && test.has_input() && machine.settings()["video.input"]) {
    keys.push_back(removal_of("video.input"));
  }
  if (!test.video && test.expect.needs_output() && machine.settings()["video.output"]) {
    keys.push_back(removal_of("video.output"));
  }
  return keys;
}

Setting overlay_of(Setting key) {
  std::string path = key.key;
  const Location where = key.key_where;
  while (true) {
    const std::size_t dot = path.rfind('.');
    key.key = path.substr(dot + 1);
    if (dot == std::string::npos) {
      return map_setting("", {std::move(key)}, where);
    }
    path.resize(dot);
    key = map_setting(path, {std::move(key)}, where);
  }
}

std::string assignment_of(const Setting& key) {
  // `--set` takes a scalar as it stands, unless it starts as YAML would.
  const bool is_taken_as_it_stands = key.kind == Setting::Kind::scalar && !key.scalar.empty() && key.scalar != "null" &&
                                     key.scalar.find_first_of("[{\"'") != 0;
  return key.key + "=" + (is_taken_as_it_stands ? key.scalar : in_one_line(key));
}

bool is_checkers(std::string_view key) { return key.substr(0, key.find_first_of(".=")) == "check"; }

}  // namespace samvm::grader
