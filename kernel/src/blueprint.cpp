#include "samvm/blueprint.hpp"

#include <algorithm>
#include <filesystem>

#include "src/blueprint_parts.hpp"
#include "src/definitions.hpp"
#include "src/keys.hpp"
#include "src/libraries.hpp"
#include "support/format.hpp"
#include "support/markdown.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm {
namespace {

namespace fs = std::filesystem;

/// An entry with a slash or a suffix is a path. Any other is a name, and is never looked for beside the file.
void load_plugins(Catalog& catalog, Setting& settings, const std::vector<std::string>& more) {
  Setting& plugins = reach(settings, "plugins");
  static_cast<void>(plugins.list());
  plugins.kind = Setting::Kind::list;
  for (const std::string& path : more) {
    Setting& added = plugins.items.emplace_back();
    added.kind = Setting::Kind::scalar;
    added.scalar = path.empty() ? path : fs::absolute(path).string();
  }
  for (Setting& plugin : plugins.items) {
    const std::string extension = fs::path(plugin.text()).extension().string();
    if (plugin.scalar.find_first_of("/\\") != std::string::npos || extension == ".so" || extension == ".dll" ||
        extension == ".dylib") {
      plugin.scalar = plugin.path();
      catalog.load(plugin.scalar, plugin.where);
    } else if (const auto path = find_library(plugin.name())) {
      catalog.load(*path, plugin.where);
    } else {
      throw Error({"plugin",
                   "no plugin called " + support::quote(plugin.name()) + " is installed" +
                       support::did_you_mean(plugin.name(), library_names("")),
                   plugin.where,
                   {fmt::format("put its folder in SAMVM_PLUGIN_PATH, or write its path, as in ./{}", plugin.name())}});
    }
  }
}

const Setting& required(const Setting& settings, const std::string& key) {
  if (!settings[key]) {
    refuse_misspelt_keys(settings);
    static_cast<void>(settings[key.substr(0, key.find('.'))].map());
    throw Error({"setting",
                 fmt::format("this machine has no '{}'", key),
                 settings.where,
                 {"to start from a machine that 'samvm machines' lists, add a line 'extends: ITS-NAME'"}});
  }
  return settings[key];
}

std::string granted_folder(const std::string& folder) {
  std::error_code ignored;
  if (!folder.empty() && !fs::is_directory(folder, ignored)) {
    throw Error({"file", fmt::format("cannot let programs use '{}': it is not a folder", folder)});
  }
  return folder.empty() ? "" : fs::canonical(folder).string();
}

/// The same program, through a pointer that also owns the blueprint whose instructions it points to.
std::shared_ptr<const Program> keeping_alive(std::shared_ptr<const Program> program, const Blueprint& blueprint) {
  const auto both =
      std::make_shared<std::pair<Blueprint, std::shared_ptr<const Program>>>(blueprint, std::move(program));
  return {both, both->second.get()};
}

}  // namespace

Blueprint::Blueprint(const MachineRequest& request) {
  const auto parts = std::make_shared<Parts>();
  MachineFile file = read_machine_file(request);
  const Setting& settings = file.settings;
  Catalog& catalog = parts->catalog;
  parts->keys = kernel_keys();
  const auto accept = [&](const std::vector<Key>& keys) {
    parts->keys.insert(parts->keys.end(), keys.begin(), keys.end());
  };

  load_plugins(catalog, file.settings, request.plugins);
  parts->processor = &catalog.find_processor(required(settings, "processor"));
  accept(parts->processor->keys);
  parts->assembler = &catalog.find_assembler(required(settings, "assembler"));
  parts->video = &catalog.find_video(required(settings, "video.device"));
  accept(parts->video->keys);
  if (const Setting& policy = settings["heap.policy"]) {
    parts->heap = &catalog.find_heap(policy);
    accept(parts->heap->keys);
  }
  for (const Setting& name : settings["observers"].list()) {
    const ObserverOffer& general = catalog.find_observer(name);
    const ObserverOffer* special = catalog.find_observer_for(settings["processor"].name(), name);
    const ObserverOffer* observer = special != nullptr ? special : &general;
    if (std::ranges::count(parts->observers, observer) == 0) {
      parts->observers.push_back(observer);
      parts->observer_names.push_back(name.name());
      accept(general.keys);
      if (special != nullptr) {
        accept(special->keys);
      }
    }
  }
  load_definition_kinds(catalog, settings);
  accept(catalog.keys());

  apply_keys(file, parts->keys, catalog);
  parts->name = file.name;
  parts->reports_slow_steps = parts->processor->is_shipped && !catalog.has_outside_definition_kind();
  parts->warnings = std::move(file.warnings);
  parts->files = granted_folder(request.files);
  parts->settings = std::move(file.settings);
  for (const auto check : catalog.checks()) {
    check(parts->settings);
  }
  parts->instructions = std::make_unique<InstructionTable>(catalog, parts->settings);
  for (const auto check : catalog.instruction_checks()) {
    check(parts->settings, *parts->instructions);
  }
  parts_ = parts;
}

const std::string& Blueprint::name() const { return parts_->name; }
const Setting& Blueprint::settings() const { return parts_->settings; }
const std::vector<Key>& Blueprint::keys() const { return parts_->keys; }
const InstructionSet& Blueprint::instructions() const { return *parts_->instructions; }
const std::vector<Diagnostic>& Blueprint::warnings() const { return parts_->warnings; }

const std::string& Blueprint::files() const { return parts_->files; }

Assembly Blueprint::assemble(const std::vector<File>& files, bool portable) const {
  AssemblyRequest request{{}, instructions(), settings(), parts_->files, portable};
  if (files.empty()) {
    throw Error({"usage", "there is no file to assemble"});
  }
  try {
    for (const File& file : files) {
      request.sources.push_back(
          support::decode_source(file, support::malformed_bytes_policy(settings()["encoding"].text())));
    }
    Assembly assembly = parts_->assembler->maker->assemble(request);
    // Whoever shows what is doubtful in a program then shows what is in its machine file too.
    assembly.warnings.insert(assembly.warnings.begin(), warnings().begin(), warnings().end());
    if (assembly.program) {
      assembly.program = keeping_alive(std::move(assembly.program), *this);
    } else {
      for (const std::shared_ptr<const Source>& source : request.sources) {
        support::name_markdown_fences(source, assembly.errors);
      }
    }
    return assembly;
  } catch (const Error& error) {
    return {nullptr, {error.diagnostic()}};
  }
}

std::optional<Blueprint> Blueprint::for_replay(const std::string& kept_observer) const {
  if (!files().empty() || !parts_->catalog.is_all_shipped()) {
    return std::nullopt;
  }
  Blueprint unobserved = *this;
  unobserved.only_observer_ = kept_observer;
  return unobserved;
}

}  // namespace samvm
