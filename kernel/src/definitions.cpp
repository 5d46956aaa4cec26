#include "src/definitions.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm {
namespace {

std::vector<std::string> common_keys() { return {"operand", "stack", "summary", "replace", "flow"}; }

const DefinitionOffer& kind_of(Catalog& catalog, const Setting& entry) {
  const std::vector<std::string> common = common_keys();
  const DefinitionOffer* found = nullptr;
  if (entry && entry.kind != Setting::Kind::map) {
    entry.reject(fmt::format("say what kind of definition this is: write {}: {{KIND: ...}}, where KIND is {}",
                             entry.key, support::list_of(catalog.definition_kinds(), "or")));
  }
  for (const Setting& item : entry.map()) {
    if (std::ranges::count(common, item.key) > 0) {
      continue;
    }
    const DefinitionOffer* kind = catalog.find_definition(item.key, item.key_where);
    if (kind == nullptr) {
      std::vector<std::string> keys = catalog.definition_kinds();
      keys.insert(keys.end(), common.begin(), common.end());
      entry.allow_only(keys);
    }
    if (found != nullptr || kind == nullptr) {
      item.reject(
          fmt::format("{} must have exactly one of {}", entry.key, support::list_of(catalog.definition_kinds())));
    }
    found = kind;
  }
  if (found == nullptr) {
    entry.reject(fmt::format("{} needs one of {}", entry.key, support::list_of(catalog.definition_kinds(), "or")));
  }
  return *found;
}

/// The index in `names` of the setting's value.
template <class Enum>
Enum enumerator(const Setting& value, const std::vector<std::string>& names) {
  return static_cast<Enum>(std::ranges::find(names, value.choice(names)) - names.begin());
}

class Definer {
 public:
  Definer(Catalog& catalog, const Setting& settings, InstructionTable& table)
      : catalog_(&catalog), settings_(&settings), table_(&table) {}

  void define_all() {
    for (const Setting& entry : (*settings_)["instructions.define"].map()) {
      declare(entry);
    }
    for (auto& [instruction, pending] : pending_) {
      complete(pending);
    }
  }

 private:
  struct Pending {
    Instruction* instruction;
    const Setting* entry;
    const Instruction* replaced;
    int height = 1;  ///< How deep the definitions go from here, itself included.
  };

  void declare(const Setting& entry) {
    constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    const std::string name = support::ascii_upper(entry.key);
    if (name.empty() || name.find_first_not_of(letters) != std::string::npos || name[0] <= '9') {
      throw Error({"setting", "an instruction's name is a letter, then letters, digits and '_'", entry.key_where});
    }
    const auto text = [&](const char* key) { return entry[key] ? entry[key].text() : ""; };
    Instruction& instruction = catalog_->declare(entry.key, text("stack"), support::trim(text("summary")));
    instruction.set.clear();
    instruction.owner = to_text(entry.key_where);
    if (const Setting& operand = entry["operand"]) {
      instruction.operands = {enumerator<OperandKind>(operand, {"integer", "float", "character", "string", "label"})};
    }
    const Instruction* replaced = table_->find(entry.key);
    const bool replace = entry["replace"] && entry["replace"].boolean();
    if (replace && replaced == nullptr) {
      entry["replace"].reject("there is no instruction " + support::quote(entry.key) + " to replace");
    }
    if (replace) {
      if (!entry["stack"]) {
        instruction.stack = replaced->stack;
      }
      if (!entry["summary"]) {
        instruction.summary = replaced->summary;
      }
      if (!entry["operand"]) {
        instruction.operands = replaced->operands;
      }
      instruction.flow = replaced->flow;
    }
    table_->add(instruction, replace, entry.key_where);
    pending_.emplace(name, Pending{&instruction, &entry, replaced});
  }

  void complete(Pending& pending) {
    if (pending.instruction->behaviour) {
      return;
    }
    open_.push_back(pending.instruction->name);
    const auto find = [&](std::string_view name, const Location& where) -> const Instruction& {
      return used_by(pending, name, where);
    };
    const Setting& entry = *pending.entry;
    pending.instruction->behaviour = kind_of(*catalog_, entry).maker({*pending.instruction, entry, *settings_, find});
    if (const Setting& flow = entry["flow"]) {
      pending.instruction->flow = enumerator<Flow>(flow, {"onward", "jumps", "calls", "returns"});
    }
    open_.pop_back();
  }

  const Instruction& used_by(Pending& user, std::string_view name, const Location& where) {
    const Instruction* used = table_->find(name);
    if (used == nullptr) {
      throw Error(table_->refusal(name, where));
    }
    // A replacement may wrap the instruction that it replaces.
    if (used == user.instruction && user.replaced != nullptr && user.replaced->behaviour) {
      return *user.replaced;
    }
    const auto found = pending_.find(support::ascii_upper(name));
    if (found == pending_.end()) {
      return *used;
    }
    if (const auto cycle = std::ranges::find(open_, used->name); cycle != open_.end()) {
      const std::string through =
          cycle + 1 == open_.end() ? "" : ", through " + support::list_of({cycle + 1, open_.end()});
      throw Error({"setting", fmt::format("the definition of {} uses itself{}", used->name, through), where});
    }
    if (open_.size() < support::deepest_nesting) {
      complete(found->second);
    }
    user.height = std::max(user.height, found->second.height + 1);
    if (!used->behaviour || user.height > support::deepest_nesting) {
      throw Error(
          {"setting", fmt::format("definitions nest deeper than the limit of {}", support::deepest_nesting), where});
    }
    return *used;
  }

  Catalog* catalog_;
  const Setting* settings_;
  InstructionTable* table_;
  std::map<std::string, Pending> pending_;
  std::vector<std::string> open_;  ///< The definitions being made, each used by the one before.
};

}  // namespace

void load_definition_kinds(Catalog& catalog, const Setting& settings) {
  for (const Setting& entry : settings["instructions.define"].map()) {
    kind_of(catalog, entry);
  }
}

void define_instructions(Catalog& catalog, const Setting& settings, InstructionTable& table) {
  Definer(catalog, settings, table).define_all();
}

}  // namespace samvm
