#include "choosing/machine_chooser.hpp"

#include <algorithm>
#include <filesystem>

#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::workbench {
namespace {

/// The first line, decoded. Only the file's start is looked at, since the assembler will decode it all.
std::string first_line(const File& file) {
  const std::string_view start = std::string_view(file.bytes).substr(0, 512);
  const std::string text =
      support::decode_text(support::looks_like_utf16(start) ? start : start.substr(0, start.find('\n')));
  return text.substr(0, text.find_first_of("\r\n"));
}

/// The one word after `machine:` in a comment of any of the machines' kinds, or an empty string.
std::string machine_in_comment(const std::string& line) {
  const std::string text = support::plain(line);
  const std::size_t body = text.find_first_not_of("/;# \t");
  constexpr std::string_view mark = "machine:";
  if (body == 0 || body == std::string::npos || support::ascii_lower(text.substr(body, mark.size())) != mark) {
    return "";
  }
  const std::string name(support::trim(std::string_view(text).substr(body + mark.size())));
  return name.find_first_of(" \t") == std::string::npos ? name : "";
}

/// An instruction that is like none of the machine's is often the course's own, and -m was forgotten.
void point_to_other_machines(Chosen& chosen, const std::string& reason) {
  const auto unknown = std::ranges::find_if(chosen.assembly.errors, [](const Diagnostic& error) {
    return error.kind == "unknown-instruction" && error.suggestion.empty();
  });
  if (!reason.empty() && unknown != chosen.assembly.errors.end()) {
    unknown->notes.push_back(fmt::format("the machine is {}, {}; if your course has a machine file, name it with -m",
                                         chosen.machine, reason));
  }
}

}  // namespace

const std::vector<ShippedMachine>& MachineChooser::shipped() {
  const std::scoped_lock lock(mutex_);
  if (!shipped_) {
    shipped_ = shipped_machines();
  }
  return *shipped_;
}

Blueprint MachineChooser::load(const std::string& machine) {
  const std::scoped_lock lock(mutex_);
  if (!loaded_.contains(machine)) {
    MachineRequest request = request_;
    request.machine = machine;
    loaded_.emplace(machine, Blueprint(request));
  }
  return loaded_.at(machine);
}

MachineChooser::Choice MachineChooser::choose(const File& file) {
  if (!request_.machine.empty()) {
    return {request_.machine};
  }
  const std::string line = first_line(file);
  if (const std::string name = machine_in_comment(line); !name.empty()) {
    std::vector<std::string> names;
    std::ranges::transform(shipped(), std::back_inserter(names), &ShippedMachine::name);
    // A machine file can load plugins, which are trusted code, so a program may not name one.
    if (std::ranges::count(names, name) == 0) {
      throw Error({"usage",
                   support::quote(name) + " is not a shipped machine" + support::did_you_mean(name, names),
                   {std::make_shared<Source>(file.name, line), 1, 1},
                   {"a comment may name " + support::list_of(names, "or") + "; give a machine file with -m"}});
    }
    return {name, "as the first line asks"};
  }
  if (!from_environment_.empty()) {
    return {from_environment_, "as SAMVM_MACHINE asks"};
  }
  const std::string extension = support::ascii_lower(std::filesystem::path(file.name).extension().string());
  for (const std::string& wanted : {extension.empty() ? "*" : extension, std::string("*")}) {
    const std::scoped_lock lock(mutex_);
    if (!defaults_.contains(wanted)) {
      defaults_.emplace(wanted, default_machine(wanted));
    }
    if (const auto& machine = defaults_.at(wanted)) {
      return {machine->name, "by default", machine->fallback};
    }
  }
  throw Error({"usage", "no machine is the default for " + support::quote(file.name) + "; name one with -m"});
}

std::optional<Chosen> MachineChooser::try_fallback(const std::string& machine, const std::vector<File>& files,
                                                   bool portable) {
  if (machine.empty()) {
    return std::nullopt;
  }
  const Blueprint blueprint = load(machine);
  return Chosen{blueprint, blueprint.assemble(files, portable), machine, ""};
}

Chosen MachineChooser::assemble(const std::vector<File>& files, bool portable) {
  const Choice choice = choose(files.front());
  const Blueprint blueprint = load(choice.machine);
  Chosen first{blueprint, blueprint.assemble(files, portable), choice.machine, choice.fallback};
  if (first.assembly.program) {
    return first;
  }
  try {
    // If neither assembles it, the one with fewer errors is the one that it was written for.
    const auto second = try_fallback(choice.fallback, files, portable);
    if (second && second->assembly.errors.size() < first.assembly.errors.size()) {
      first = *second;
    }
  } catch (const Error& error) {
    first.assembly.errors.back().notes.push_back(
        fmt::format("{} was not tried, as it does not take these settings: {}", choice.fallback, error.what()));
  }
  point_to_other_machines(first, choice.reason);
  return first;
}

Blueprint MachineChooser::without_program() { return load(choose({}).machine); }

std::optional<Chosen> MachineChooser::alternative(const Chosen& chosen, const std::vector<File>& files) {
  try {
    std::optional<Chosen> other = try_fallback(chosen.passed_over, files, false);
    return other && other->assembly.program ? other : std::nullopt;
  } catch (const Error&) {
    // The command line's settings suit only the machine that ran, so there is no doubt which was meant.
    return std::nullopt;
  }
}

Chosen MachineChooser::assemble_with_ambiguity_settings(const std::vector<File>& files) {
  Chosen chosen = assemble(files);
  const Setting& settings = chosen.blueprint.settings();
  Setting changes = settings["ambiguity.settings"];
  std::erase_if(changes.items, [&](const Setting& section) { return !settings[section.key]; });
  if (changes.items.empty() || !chosen.assembly.program || !alternative(chosen, files)) {
    return chosen;
  }
  MachineRequest request = request_;
  request.machine = chosen.machine;
  request.overlays.push_back(std::move(changes));
  chosen.blueprint = Blueprint(request);
  chosen.assembly = chosen.blueprint.assemble(files);
  return chosen;
}

}  // namespace samvm::workbench
