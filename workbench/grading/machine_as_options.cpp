#include "grading/machine_as_options.hpp"

#include <algorithm>

#include "grading/shell_lines.hpp"
#include "grading/test_keys.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm::grader {
namespace {

constexpr std::size_t longest_options = 240;

bool is_shipped(const std::string& name) {
  return std::ranges::count(shipped_machines(), name, &ShippedMachine::name) > 0;
}

/// True for a key that changes no run.
bool only_describes(const std::string& key) {
  const bool is_help =
      key.starts_with("instructions.define.") && (key.ends_with(".summary") || key.ends_with(".stack"));
  return is_help || key == "version" || key == "description" || key == "extends" || key == "extensions";
}

bool names_a_file(const Setting& item, const Blueprint& machine) {
  const auto declared = std::ranges::find(machine.keys(), item.key, &Key::name);
  return item.key == "plugins" || item.key.ends_with(".file") || item.scalar.ends_with(".lua") ||
         (declared != machine.keys().end() && declared->kind == Key::Kind::path);
}

/// Adds a `--set` for each value in the map. False if one cannot be given so.
bool add_options(const Setting& map, const std::string& prefix, const Blueprint& machine,
                 std::vector<std::string>& words) {
  for (Setting item : map.items) {
    const bool has_dot = item.key.find_first_of(".=") != std::string::npos;
    item.key = prefix + item.key;
    if (only_describes(item.key)) {
      continue;
    }
    if (has_dot || names_a_file(item, machine)) {
      return false;
    }
    if (item.kind != Setting::Kind::map) {
      words.insert(words.end(), {"--set", assignment_of(item)});
    } else if (!add_options(item, item.key + ".", machine, words)) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::vector<std::string> machine_as_options(const std::string& name_or_path, const Blueprint& machine) {
  if (is_shipped(name_or_path)) {
    return {"-m", name_or_path};
  }
  try {
    const Setting file =
        support::read_yaml(support::decode_source(support::read_file(name_or_path, support::largest_machine_file)));
    std::vector<std::string> words = {"-m", file["extends"].scalar};
    const bool suits = is_shipped(words.back()) && add_options(file, "", machine, words) &&
                       std::ranges::all_of(words, suits_every_shell) &&
                       line_for_any_shell(words).size() <= longest_options;
    return suits ? words : std::vector<std::string>();
  } catch (const Error&) {
    return {};  // The file has changed since it was loaded.
  }
}

}  // namespace samvm::grader
