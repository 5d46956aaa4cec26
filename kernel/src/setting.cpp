#include "samvm/setting.hpp"

#include <algorithm>
#include <filesystem>

#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/stream_paths.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm {
namespace {

[[noreturn]] void expected(const Setting& node, const std::string& what, const std::string& hint = "") {
  const std::string found = node.kind == Setting::Kind::scalar ? "not " + support::quote(node.scalar)
                            : node.kind == Setting::Kind::list ? "not a list"
                            : node.kind == Setting::Kind::map  ? "not a map"
                                                               : "but has no value";
  node.reject(fmt::format("{} must be {}, {}{}", node.label.empty() ? "this" : node.label, what, found, hint));
}

const std::vector<Setting>& items_of(const Setting& node, Setting::Kind kind, const std::string& what) {
  if (node && node.kind != kind) {
    expected(node, what);
  }
  return node.items;
}

/// The slip in YAML's syntax that made an unknown key, or an empty string.
std::string likely_slip(const Setting& item, const std::vector<std::string>& keys) {
  const std::size_t mark = item.key.find_first_of(".:");
  const std::string start = item.key.substr(0, mark);
  if (mark != std::string::npos && std::ranges::count(keys, start) > 0) {
    return item.key[mark] == ':' ? "put a space after the colon"
                                 : fmt::format("in a file, nest it: {}: {{{}: ...}}", start, item.key.substr(mark + 1));
  }
  return item ? "" : "inside braces a comma starts another key, so put quotes around text that has one";
}

}  // namespace

const Setting& Setting::operator[](std::string_view path) const {
  static const Setting nothing;
  const std::size_t dot = path.find('.');
  for (const Setting& item : items) {
    if (kind == Kind::map && item.key == path.substr(0, dot)) {
      return dot == std::string_view::npos ? item : item[path.substr(dot + 1)];
    }
  }
  return nothing;
}

std::int64_t Setting::integer(std::int64_t least, std::int64_t most) const {
  const auto value = support::parse_integer(support::plain(scalar));
  if (!value || *value < least || *value > most) {
    const std::string range = most < INT64_MAX    ? fmt::format(" from {} to {}", least, most)
                              : least > INT64_MIN ? fmt::format(", {} or more", least)
                                                  : "";
    expected(*this, "a whole number" + range);
  }
  return *value;
}

double Setting::real(double least, double most) const {
  const auto value = support::parse_double(support::plain(scalar));
  if (!value || *value < least || *value > most) {
    expected(*this, most < 1e308 ? fmt::format("a number from {} to {}", least, most) : "a number");
  }
  return *value;
}

bool Setting::boolean() const {
  const std::string word = support::ascii_lower(support::plain(scalar));
  const bool yes = word == "true" || word == "yes" || word == "on";
  if (!yes && word != "false" && word != "no" && word != "off") {
    expected(*this, "true or false");
  }
  return yes;
}

const std::string& Setting::text() const {
  if (kind != Kind::scalar) {
    expected(*this, "text", kind == Kind::absent ? "" : "; put it in quotes if it holds ':', '[' or '{'");
  }
  return scalar;
}

std::string Setting::name() const { return support::plain(text()); }

std::string Setting::choice(const std::vector<std::string>& choices) const {
  std::string word = support::plain(scalar);
  if (std::ranges::find(choices, word) == choices.end()) {
    expected(*this, support::list_of(choices, "or"), support::did_you_mean(word, choices));
  }
  return word;
}

std::string Setting::path() const {
  namespace fs = std::filesystem;
  if (text().empty() || scalar.find('\0') != std::string::npos) {
    expected(*this, "a path");
  }
  if (support::names_a_stream(scalar)) {
    return scalar;
  }
  const fs::path folder = where.source ? where.source->folder() : "";
  fs::path result;
  // Only "." is dropped: what ".." means depends on links.
  for (const fs::path& part : fs::absolute(folder / scalar)) {
    if (part != ".") {
      result /= part;
    }
  }
  return result.string();
}

const std::vector<Setting>& Setting::list() const { return items_of(*this, Kind::list, "a list, such as [a, b]"); }

const std::vector<Setting>& Setting::map() const { return items_of(*this, Kind::map, "a map of 'key: value' pairs"); }

void Setting::allow_only(const std::vector<std::string>& keys) const {
  for (const Setting& item : map()) {
    if (std::ranges::find(keys, item.key) != keys.end()) {
      continue;
    }
    const std::string prefix = label.empty() ? "" : label + ".";
    const std::string guess = support::nearest(item.key, keys);
    const std::string hint = guess.empty() ? "" : "; did you mean " + support::quote(prefix + guess) + "?";
    const std::string slip = guess.empty() ? likely_slip(item, keys) : "";
    throw Error({"setting",
                 fmt::format("unknown key {}{}", support::quote(prefix + item.key), hint),
                 item.key_where,
                 {slip.empty() ? "the keys here are " + support::list_of(keys) : slip},
                 false,
                 guess.empty() ? "" : prefix + guess});
  }
}

void Setting::reject(const std::string& message) const { throw Error({"setting", message, where}); }

Key Key::integer(std::string name, std::int64_t fallback, std::int64_t least, std::int64_t most, std::string summary) {
  return {
      std::move(name),          Kind::integer, std::to_string(fallback), std::move(summary), static_cast<double>(least),
      static_cast<double>(most)};
}

Key Key::real(std::string name, double fallback, double least, double most, std::string summary) {
  return {std::move(name), Kind::real, fmt::format("{}", fallback), std::move(summary), least, most};
}

Key Key::boolean(std::string name, bool fallback, std::string summary) {
  return {std::move(name), Kind::boolean, fallback ? "true" : "false", std::move(summary)};
}

Key Key::text(std::string name, std::string fallback, std::string summary) {
  return {std::move(name), Kind::text, std::move(fallback), std::move(summary)};
}

Key Key::path(std::string name, std::string summary) { return {std::move(name), Kind::path, "", std::move(summary)}; }

Key Key::choice(std::string name, std::vector<std::string> choices, std::string summary) {
  return {std::move(name), Kind::choice, choices.at(0), std::move(summary), 0, 0, choices};
}

Key Key::any(std::string name, std::string summary) { return {std::move(name), Kind::any, "", std::move(summary)}; }

}  // namespace samvm
