#include "src/unknown_keys.hpp"

#include <algorithm>
#include <set>

#include "src/libraries.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm {
namespace {

/// The keys of the machine's own plugins, and of every plugin that is installed.
std::vector<KeyOwner> all_key_owners(const Catalog& catalog) {
  std::vector<KeyOwner> owners = catalog.key_owners();
  for (const std::string& library : library_names("")) {
    try {
      // Each has a catalog to itself, since two plugins that were never meant to meet may clash.
      Catalog alone;
      alone.load(find_library(library).value_or(""), {});
      std::ranges::copy(alone.key_owners(), std::back_inserter(owners));
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): a broken plugin that is not in use is no concern here.
    }
  }
  std::ranges::stable_sort(owners, {}, &KeyOwner::name);
  return owners;
}

std::string how_to_use(const KeyOwner& owner, const Setting& settings) {
  const Setting& chosen = settings[owner.selector];
  if (owner.selector == "observers") {
    return fmt::format("to use it, add '{}' to observers, as in --set 'observers=[{}]'", owner.name, owner.name);
  }
  if (owner.selector == "instructions.define") {
    return fmt::format("remove the key, or define an instruction with '{}'", owner.name);
  }
  if (owner.selector == "plugins" || owner.selector == "processor" || owner.selector == "assembler") {
    return fmt::format("remove the key, or use -m to choose a machine with that {}; 'samvm machines' lists them",
                       owner.what);
  }
  const std::string now = chosen ? fmt::format("{} is {} here; ", owner.selector, support::quote(chosen.scalar)) : "";
  return fmt::format("{}remove the key, or set {} to '{}'", now, owner.selector, owner.name);
}

/// Returns false if no part has a key of this name, or a section of it.
bool name_the_owner(Diagnostic& error, const std::string& name, const Setting& settings,
                    const std::vector<KeyOwner>& owners) {
  const auto has_it = [&](const KeyOwner& owner) { return owner.key == name || owner.key.starts_with(name + "."); };
  const auto first = std::ranges::find_if(owners, has_it);
  if (first == owners.end()) {
    return false;
  }
  std::set<std::string> names;
  for (const KeyOwner& owner : owners) {
    if (has_it(owner) && owner.what == first->what) {
      names.insert(support::quote(owner.name));
    }
  }
  error.message = fmt::format("unknown key {}: it belongs to the {} {}, which this machine does not use",
                              support::quote(name), first->what, support::list_of({names.begin(), names.end()}, "or"));
  error.notes = {how_to_use(*first, settings)};
  error.suggestion.clear();
  return true;
}

}  // namespace

void explain_unknown_key(Diagnostic& error, const Setting& item, const std::string& name, const Setting& settings,
                         const std::vector<Key>& keys, const Catalog& catalog) {
  const std::vector<KeyOwner> owners = all_key_owners(catalog);
  const bool is_section = item.kind == Setting::Kind::map && !item.items.empty();
  if (is_section && name_the_owner(error, name + "." + item.items.front().key, settings, owners)) {
    return;
  }
  if (name_the_owner(error, name, settings, owners) || !error.suggestion.empty()) {
    return;
  }
  const auto elsewhere = std::ranges::find_if(keys, [&](const Key& key) { return key.name.ends_with("." + item.key); });
  if (elsewhere != keys.end()) {
    error.suggestion = elsewhere->name;
    error.message += "; did you mean " + support::quote(elsewhere->name) + "?";
  } else if (is_section) {
    error.notes.emplace_back("a plugin's keys are taken only by a machine that uses the plugin");
  }
}

}  // namespace samvm
