#include "src/catalog.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "src/libraries.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm {

void Catalog::load(const std::string& path, const Location& named_at) {
  const PluginRecord& record = open_plugin(path, named_at);
  if (std::ranges::find(loaded_, &record) != loaded_.end()) {
    return;
  }
  loaded_.push_back(&record);
  owner_is_shipped_ = record.is_shipped;
  owner_ = path;
  set_.clear();
  const auto failure = [&](const char* cause) {
    return Error({"plugin",
                  fmt::format("the plugin '{}' failed as it registered: {}", path, cause),
                  named_at,
                  {"mend the plugin, or leave it out of this machine"}});
  };
  try {
    record.describe(*this);
  } catch (const std::exception& exception) {
    throw failure(exception.what());
  } catch (...) {
    throw failure("it threw an exception");
  }
}

template <class Entry>
void Catalog::add(Offers<Entry>& offers, std::string_view name, Entry entry) {
  const auto [first, is_new] = offers.entries.emplace(name, std::move(entry));
  if (!is_new) {
    throw Error({"plugin", fmt::format("the {} '{}' is also offered by '{}'", offers.what, name, first->second.owner)});
  }
}

template <class Entry>
const Entry* Catalog::look_for(Offers<Entry>& offers, const std::string& name, const Location& named_at) {
  if (!offers.entries.contains(name)) {
    if (const auto path = find_library(offers.library_prefix + name)) {
      load(*path, named_at);
    }
  }
  const auto found = offers.entries.find(name);
  return found == offers.entries.end() ? nullptr : &found->second;
}

template <class Entry>
std::vector<std::string> Catalog::names_of(const Offers<Entry>& offers) {
  const std::vector<std::string> libraries = library_names(offers.library_prefix);
  std::set<std::string> names(libraries.begin(), libraries.end());
  for (const auto& entry : offers.entries) {
    names.insert(entry.first);
  }
  // One that is for a single processor is chosen by the general name.
  std::vector<std::string> choices;
  for (const std::string& name : names) {
    const std::size_t mark = name.find("-for-");
    if (mark == std::string::npos || !names.contains(name.substr(0, mark))) {
      choices.push_back(name);
    }
  }
  return choices;
}

template <class Entry>
const Entry& Catalog::require(Offers<Entry>& offers, const Setting& name) {
  if (const Entry* entry = look_for(offers, name.name(), name.where)) {
    return *entry;
  }
  const std::vector<std::string> names = names_of(offers);
  Diagnostic error{"setting",
                   fmt::format("unknown {} {}{}", offers.what, support::quote(name.name()),
                               support::did_you_mean(name.name(), names)),
                   name.where};
  if (!names.empty()) {
    error.notes.push_back("the choices are " + support::list_of(names));
  }
  error.notes.emplace_back("if a plugin of yours offers it, list that under 'plugins'");
  throw Error(std::move(error));
}

const VideoOffer& Catalog::find_video(const Setting& name) { return require(videos_, name); }
const HeapOffer& Catalog::find_heap(const Setting& name) { return require(heaps_, name); }
const ObserverOffer& Catalog::find_observer(const Setting& name) { return require(observers_, name); }
const ProcessorOffer& Catalog::find_processor(const Setting& name) { return require(processors_, name); }
const AssemblerOffer& Catalog::find_assembler(const Setting& name) { return require(assemblers_, name); }

const ObserverOffer* Catalog::find_observer_for(const std::string& processor, const Setting& name) {
  return look_for(observers_, name.name() + "-for-" + processor, name.where);
}

const DefinitionOffer* Catalog::find_definition(const std::string& kind, const Location& named_at) {
  return look_for(definitions_, kind, named_at);
}

std::vector<std::string> Catalog::definition_kinds() const { return names_of(definitions_); }

bool Catalog::is_all_shipped() const { return std::ranges::all_of(loaded_, &PluginRecord::is_shipped); }

bool Catalog::has_outside_definition_kind() const {
  return !std::ranges::all_of(definitions_.entries, [](const auto& entry) { return entry.second.is_shipped; });
}

std::vector<KeyOwner> Catalog::key_owners() const {
  std::vector<KeyOwner> owners;
  // A key of a whole plugin is told as one of the assembler or the kind of definition that brings the plugin in.
  for (const auto& [key, plugin] : plugin_keys_) {
    KeyOwner& owner =
        owners.emplace_back(KeyOwner{key, "plugin", std::filesystem::path(plugin).stem().string(), "plugins"});
    const auto name_after = [&, &plugin = plugin](const auto& offers) {
      for (const auto& [name, offer] : offers.entries) {
        if (offer.owner == plugin) {
          owner = {owner.key, offers.what, name, offers.selector};
        }
      }
    };
    name_after(assemblers_);
    name_after(definitions_);
  }
  const auto add_all = [&](const auto& offers) {
    for (const auto& [name, offer] : offers.entries) {
      for (const Key& key : offer.keys) {
        owners.push_back({key.name, offers.what, name, offers.selector});
      }
    }
  };
  add_all(videos_);
  add_all(heaps_);
  add_all(observers_);
  add_all(processors_);
  return owners;
}

void Catalog::key(Key key) {
  plugin_keys_.emplace_back(key.name, owner_);
  keys_.push_back(std::move(key));
}

Instruction& Catalog::declare(std::string_view name, std::string_view stack, std::string_view summary) {
  Instruction& instruction = instructions_.emplace_back();
  instruction.name = name;
  instruction.stack = stack;
  instruction.summary = summary;
  instruction.set = set_;
  instruction.owner = owner_;
  return instruction;
}

void Catalog::assembler(std::string_view name, std::shared_ptr<const Assembler> assembler) {
  add(assemblers_, name, {owner_, owner_is_shipped_, {}, std::move(assembler)});
}

void Catalog::definition(std::string_view kind, std::shared_ptr<const Definition> (*maker)(const DefinitionRequest&)) {
  add(definitions_, kind, {owner_, owner_is_shipped_, {}, maker});
}

void Catalog::offer(std::string_view name, std::vector<Key> keys, Factory<Video> factory) {
  add(videos_, name, {owner_, owner_is_shipped_, std::move(keys), factory});
}

void Catalog::offer(std::string_view name, std::vector<Key> keys, Factory<Heap, HeapArea> factory) {
  add(heaps_, name, {owner_, owner_is_shipped_, std::move(keys), factory});
}

void Catalog::offer(std::string_view name, std::vector<Key> keys, Factory<Observer> factory) {
  add(observers_, name, {owner_, owner_is_shipped_, std::move(keys), factory});
}

void Catalog::offer(std::string_view name, std::vector<Key> keys, Factory<Processor> factory) {
  add(processors_, name, {owner_, owner_is_shipped_, std::move(keys), factory});
}

}  // namespace samvm
