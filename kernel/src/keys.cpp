#include "src/keys.hpp"

#include <algorithm>

#include "src/unknown_keys.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm {
namespace {

constexpr std::int64_t largest_memory = std::int64_t{1} << 28U;

/// A limit has no default, and null lifts one that was inherited.
Key limit(std::string name, std::string summary) {
  Key key = Key::integer(std::move(name), 0, 0, INT64_MAX, std::move(summary));
  key.fallback.clear();
  return key;
}

std::int64_t bound(double value) { return value >= 0x1p63 ? INT64_MAX : static_cast<std::int64_t>(value); }

void check_value(Setting& value, const Key& key) {
  switch (key.kind) {
    case Key::Kind::integer:
      value.scalar = std::to_string(value.integer(bound(key.least), bound(key.most)));
      value.quoted = false;
      break;
    case Key::Kind::real:
      static_cast<void>(value.real(key.least, key.most));
      break;
    case Key::Kind::boolean:
      value.scalar = value.boolean() ? "true" : "false";
      break;
    case Key::Kind::text:
      static_cast<void>(value.text());
      break;
    case Key::Kind::path:
      value.scalar = value.path();
      break;
    case Key::Kind::choice:
      value.scalar = value.choice(key.choices);
      break;
    case Key::Kind::any:
      break;
  }
}

/// The names that may stand directly under `prefix`, which is empty or ends with a dot.
std::vector<std::string> names_under(const std::string& prefix, const std::vector<Key>& keys) {
  std::vector<std::string> names;
  for (const Key& key : keys) {
    if (key.name.starts_with(prefix)) {
      std::string name = key.name.substr(prefix.size(), key.name.find('.', prefix.size()) - prefix.size());
      if (std::ranges::find(names, name) == names.end()) {
        names.push_back(std::move(name));
      }
    }
  }
  return names;
}

void check_map(Setting& map, const std::string& prefix, const MachineFile& machine, const std::vector<Key>& keys,
               const Catalog& catalog) {
  const std::vector<std::string> names = names_under(prefix, keys);
  std::erase_if(map.items, [&](const Setting& item) {
    return std::ranges::count(machine.inherited_from_another, prefix + item.key) > 0 &&
           std::ranges::count(names, item.key) == 0;
  });
  try {
    map.allow_only(names);
  } catch (const Error& error) {
    const auto is_unknown = [&](const Setting& item) { return std::ranges::count(names, item.key) == 0; };
    const auto unknown = std::ranges::find_if(map.items, is_unknown);
    if (map.kind == Setting::Kind::map) {
      explain_unknown_key(error.diagnostic(), *unknown, prefix + unknown->key, machine.settings, keys, catalog);
    }
    throw;
  }
  for (Setting& item : map.items) {
    const auto key = std::ranges::find(keys, prefix + item.key, &Key::name);
    if (key == keys.end()) {
      check_map(item, prefix + item.key + ".", machine, keys, catalog);
    } else if (item) {
      check_value(item, *key);
    }
  }
  std::erase_if(map.items, [](const Setting& item) { return !item; });
}

}  // namespace

std::vector<Key> kernel_keys() {
  return {
      Key::integer("version", 1, 1, 1, "The version of the machine file format."),
      Key::text("extends", "", "A shipped machine, or the path of a machine file, to start from."),
      Key::text("description", "", "One line about the machine."),
      Key::any("extensions", "The file extensions that a shipped machine is the default for; \"*\" is any other."),
      Key::text("fallback", "",
                "The machine to try when a program that was given this one by its extension does not assemble."),
      Key::text("ambiguity.difference", "", "What the fallback does differently, to follow its name in a sentence."),
      Key::text("ambiguity.fix", "", "How a student chooses the fallback."),
      Key::any("ambiguity.expectations",
               "Keys of a test's 'expect' that only the fallback can check, and that choose it."),
      Key::any("ambiguity.settings", "Keys that 'samvm run' changes if the program assembles for the fallback too."),
      Key::any("plugins", "Plugins to load, added to those inherited: paths, or the names of installed ones."),
      Key::text("processor", "", "The processor's name."),
      Key::text("assembler", "", "The assembler's name."),
      Key::any("syntax.comments", "For editors: the marks that start a comment."),
      Key::any("syntax.keywords", "For editors: the language's words, other than its instructions."),
      Key::any("syntax.compiled", "For editors: true if programs are compiled, and so name no instruction."),
      Key::choice("encoding", {"detect", "utf-8"},
                  "How to read sources and input that are not valid UTF-8: as Windows-1252, or with U+FFFD."),
      Key::integer("memory.size", 10000, 1, largest_memory, "The number of cells in memory."),
      Key::text("heap.policy", "", "The heap policy's name."),
      Key::text("video.device", "", "The video device's name."),
      Key::any("observers", "Observers to attach to every run, added to those inherited."),
      limit("limits.steps", "The most steps that a run may take."),
      limit("limits.time", "The most milliseconds that a run may take."),
      limit("limits.output", "The most bytes that a run may write."),
      Key::integer("limits.inner_steps", 10'000'000, 1, INT64_MAX, "The most work inside one defined instruction."),
      Key::any("instructions.sets", "The sets of instructions that the machine has."),
      Key::any("instructions.disable", "Instructions that programs may not use."),
      Key::any("instructions.only", "The only instructions that programs may use."),
      Key::any("instructions.replace", "Instructions that a later plugin may replace."),
      Key::any("instructions.cost", "Each instruction's cost, where it is not 1."),
      Key::any("instructions.define", "New instructions, by name."),
  };
}

void refuse_misspelt_keys(const Setting& settings) {
  std::vector<std::string> names = names_under("", kernel_keys());
  for (const Setting& item : settings.items) {
    // A key that is like none of ours may be a plugin's.
    if (support::nearest(item.key, names).empty()) {
      names.push_back(item.key);
    }
  }
  settings.allow_only(names);
}

void apply_keys(MachineFile& machine, const std::vector<Key>& keys, const Catalog& catalog) {
  check_map(machine.settings, "", machine, keys, catalog);
  for (const Key& key : keys) {
    if (!key.fallback.empty() && !machine.settings[key.name]) {
      Setting& value = reach(machine.settings, key.name);
      value.kind = Setting::Kind::scalar;
      value.scalar = key.fallback;
    }
  }
}

}  // namespace samvm
