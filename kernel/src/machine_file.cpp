#include "src/machine_file.hpp"

#include <algorithm>
#include <filesystem>
#include <mutex>

#include "src/libraries.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm {
namespace {

namespace fs = std::filesystem;

constexpr int format_version = 1;

/// Parsing YAML is a large part of a short run, and a shipped file is asked for to choose a machine and again to load
/// it. So the last file that was parsed is remembered. It is not thread_local, since MinGW frees the storage of such
/// variables before it has destroyed them.
Setting parse(File file) {
  struct Parsed {
    File file;
    Setting document;
  };
  static std::mutex mutex;
  static Parsed last;
  const std::scoped_lock lock(mutex);
  if (file.name != last.file.name || file.folder != last.file.folder || file.bytes != last.file.bytes) {
    last.document = support::read_yaml(support::decode_source(file));
    last.file = std::move(file);
  }
  return last.document;
}

Setting read_document(const std::string& path, const Location& named_at) {
  Setting document = parse(support::read_file(path, support::largest_machine_file, named_at));
  if (document.kind != Setting::Kind::map) {
    document.reject("a machine file is a map of keys, and usually starts with 'extends: MACHINE'");
  }
  if (const Setting& version = document["version"]; version && version.integer(1) > format_version) {
    version.reject(fmt::format("this file is in format {}, and this samvm reads up to {}; install a newer samvm",
                               version.scalar, format_version));
  }
  return document;
}

/// A shipped machine's name wins over a file of that name, so that no file can pose as one.
std::string find_machine(const std::string& name, const std::string& folder, const Location& named_at) {
  std::error_code ignored;
  const bool is_bare = name.find_first_of("/\\") == std::string::npos;
  const fs::path shipped = fs::path(shipped_machine_folder()) / (support::plain(name) + ".yaml");
  if (is_bare && fs::exists(shipped, ignored)) {
    return shipped.string();
  }
  const fs::path file = fs::path(folder) / name;
  if (!is_bare || name.ends_with(".yaml") || name.ends_with(".yml") || fs::is_regular_file(file, ignored)) {
    return file.string();
  }
  std::vector<std::string> names;
  for (const ShippedMachine& machine : shipped_machines()) {
    names.push_back(machine.name);
  }
  throw Error({"setting",
               "unknown machine " + support::quote(name) + support::did_you_mean(name, names),
               named_at,
               {"give the path of a machine file, or one of " + support::list_of(names, "or")}});
}

void remove_key(Setting& map, std::string_view key) {
  std::erase_if(map.items, [&](const Setting& item) { return item.key == key; });
}

void merge(Setting& base, const Setting& changes) {
  for (const Setting& change : changes.items) {
    const auto old = std::ranges::find(base.items, change.key, &Setting::key);
    if (old == base.items.end()) {
      base.items.push_back(change);
    } else if (old->kind == Setting::Kind::map && change.kind == Setting::Kind::map) {
      merge(*old, change);
    } else if (old->label == "plugins" || old->label == "observers") {
      old->items.insert(old->items.end(), change.list().begin(), change.list().end());
    } else if (change || old->kind != Setting::Kind::map) {
      *old = change;
    }
  }
}

void lay_over(MachineFile& machine, const Setting& layer) {
  for (const auto& [section, selector] : {std::pair{"heap", "policy"}, std::pair{"video", "device"}}) {
    const Setting& before = machine.settings[section];
    const Setting& after = layer[section];
    if (after[selector] && after[selector].scalar != before[selector].scalar) {
      for (const Setting& item : before.items) {
        machine.inherited_from_another.push_back(item.label);
      }
    }
    for (const Setting& item : after.items) {
      std::erase(machine.inherited_from_another, std::string(section) + "." + item.key);
    }
  }
  merge(machine.settings, layer);
}

void read_with_parents(MachineFile& machine, const std::string& path, const Location& named_at,
                       std::vector<fs::path> children) {
  Setting document = read_document(path, named_at);
  support::note_guesses_in_yaml(document.where.source, machine.warnings);
  std::error_code ignored;
  const fs::path identity = fs::weakly_canonical(path, ignored);
  if (std::ranges::find(children, identity) != children.end()) {
    throw Error({"setting", fmt::format("'{}' extends itself", path), named_at});
  }
  if (children.size() > support::deepest_nesting) {
    throw Error(
        {"setting", fmt::format("'extends' goes deeper than the limit of {}", support::deepest_nesting), named_at});
  }
  children.push_back(identity);
  if (const Setting& parent = document["extends"]) {
    const std::string folder = fs::path(path).parent_path().string();
    read_with_parents(machine, find_machine(parent.text(), folder, parent.where), parent.where, std::move(children));
    // These say what the parent is, and are not true of its child.
    for (const char* key : {"description", "extensions", "fallback", "ambiguity"}) {
      remove_key(machine.settings, key);
    }
  }
  remove_key(document, "extends");
  machine.settings.where = document.where;
  lay_over(machine, document);
}

/// Adds `KEY=VALUE` to a layer. A value in brackets, braces or quotes is YAML, and any other is taken as it stands.
void add_assignment(Setting& layer, const std::string& assignment) {
  const auto source = std::make_shared<Source>("command line", support::decode_bytes(assignment, {}));
  const std::size_t equals = assignment.find('=');
  if (equals == 0 || equals == std::string::npos || std::ranges::count(assignment.substr(0, equals), '.') > 9) {
    throw Error({"usage", "a setting is written KEY=VALUE, as in memory.size=50000", {source, 1, 1}});
  }
  const std::string path = support::plain(assignment.substr(0, equals));
  const std::string text = assignment.substr(equals + 1);
  Setting value;
  if (text.find_first_of("[{\"'") == 0) {
    value = support::read_yaml(std::make_shared<Source>("command line", path + ": " + text)).items.at(0);
  } else if (!text.empty() && text != "null") {
    value.kind = Setting::Kind::scalar;
    value.scalar = text;
  }
  Setting& place = reach(layer, path);
  value.key = place.key;
  value.label = place.label;
  value.where = {source, 1, static_cast<int>(equals) + 2};
  if (place.kind == Setting::Kind::map && value.kind == Setting::Kind::map) {
    merge(place, value);
  } else {
    place = std::move(value);
  }
  for (std::size_t end = 0; end < path.size(); ++end) {
    const std::size_t start = end;
    end = std::min(path.find('.', start), path.size());
    Setting& step = reach(layer, path.substr(0, end));
    step.key_where = {source, 1, static_cast<int>(start) + 1};
    if (!step.where.source) {
      step.where = step.key_where;
    }
  }
}

/// Files that cannot match are not parsed.
std::vector<ShippedMachine> shipped_machines_that_mention(const std::string& text) {
  std::vector<ShippedMachine> machines;
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(shipped_machine_folder(), ignored)) {
    if (entry.path().extension() != ".yaml") {
      continue;
    }
    const File file = support::read_file(entry.path().string(), support::largest_machine_file);
    if (file.bytes.find(text) == std::string::npos) {
      continue;
    }
    const Setting& document = parse(file);
    machines.push_back({entry.path().stem().string(), document["description"].scalar, {}, document["fallback"].scalar});
    for (const Setting& extension : document["extensions"].list()) {
      machines.back().extensions.push_back(extension.text());
    }
  }
  std::ranges::sort(machines, {}, &ShippedMachine::name);
  return machines;
}

}  // namespace

Setting& reach(Setting& root, const std::string& path) {
  const std::size_t dot = path.find('.');
  const std::string key = path.substr(0, dot);
  auto child = std::ranges::find(root.map(), key, &Setting::key);
  const auto index = static_cast<std::size_t>(child - root.map().begin());
  if (index == root.items.size()) {
    root.kind = Setting::Kind::map;
    Setting& added = root.items.emplace_back();
    added.key = key;
    added.label = root.label.empty() ? key : root.label + "." + key;
    added.where = root.where;
  }
  return dot == std::string::npos ? root.items[index] : reach(root.items[index], path.substr(dot + 1));
}

MachineFile read_machine_file(const MachineRequest& request) {
  MachineFile machine;
  machine.settings.kind = Setting::Kind::map;
  const std::string path = find_machine(request.machine, "", {});
  machine.name = fs::path(path).stem().string();
  read_with_parents(machine, path, {}, {});
  for (const Setting& overlay : request.overlays) {
    lay_over(machine, overlay);
  }
  // One layer for them all, so that their order makes no difference to which keys are dropped.
  Setting assignments;
  for (const std::string& assignment : request.settings) {
    add_assignment(assignments, assignment);
  }
  if (const Setting& parent = assignments["extends"]) {
    parent.reject("only a machine file can have 'extends'; choose the machine with -m");
  }
  lay_over(machine, assignments);
  return machine;
}

std::vector<ShippedMachine> shipped_machines() { return shipped_machines_that_mention(""); }

std::optional<ShippedMachine> default_machine(const std::string& extension) {
  for (ShippedMachine& machine : shipped_machines_that_mention(extension)) {
    if (std::ranges::count(machine.extensions, extension) > 0) {
      return std::move(machine);
    }
  }
  return std::nullopt;
}

}  // namespace samvm
