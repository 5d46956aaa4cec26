#include "src/instruction_table.hpp"

#include <algorithm>

#include "samvm/blueprint.hpp"
#include "src/definitions.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm {
namespace {

using support::ascii_upper;

/// Low enough that the total cost of any run fits in 64 bits.
constexpr std::int64_t highest_cost = 1'000'000;

bool lists(const Setting& names, const std::string& name) {
  return std::ranges::any_of(names.list(),
                             [&](const Setting& item) { return ascii_upper(item.name()) == ascii_upper(name); });
}

}  // namespace

InstructionTable::InstructionTable(Catalog& catalog, const Setting& settings) {
  add_declared(catalog, settings);
  define_instructions(catalog, settings, *this);
  restrict_and_price(settings["instructions"]);
}

void InstructionTable::add_declared(Catalog& catalog, const Setting& settings) {
  const std::string processor = settings["processor"].name();
  std::vector<std::string> known_sets;
  for (const Instruction& instruction : catalog.instructions()) {
    if (!instruction.set.empty() && std::ranges::count(known_sets, instruction.set) == 0) {
      known_sets.push_back(instruction.set);
    }
  }
  std::vector<std::string> sets;
  for (const Setting& set : settings["instructions.sets"].list()) {
    if (known_sets.empty()) {
      set.reject("no plugin of this machine has a set of instructions called " + support::quote(set.name()));
    }
    sets.push_back(set.choice(known_sets));
  }
  const auto fits = [&](const Instruction& instruction) {
    return instruction.behaviour && (instruction.is_definition() || instruction.processor == processor);
  };
  for (Instruction& instruction : catalog.instructions()) {
    const auto is_sibling_that_fits = [&](const Instruction& other) {
      return other.owner == instruction.owner && fits(other);
    };
    if (!instruction.set.empty() && std::ranges::count(sets, instruction.set) == 0) {
      in_other_sets_.emplace(ascii_upper(instruction.name), &instruction);
    } else if (fits(instruction)) {
      add(instruction, lists(settings["instructions.replace"], instruction.name), {});
    } else if (!instruction.behaviour || std::ranges::none_of(catalog.instructions(), is_sibling_that_fits)) {
      // One plugin may serve several processors, but one with nothing for this processor was listed by mistake.
      throw Error({"plugin", fmt::format("the instruction {} of '{}' is not for this machine's processor, '{}'{}",
                                         instruction.name, instruction.owner, processor,
                                         instruction.behaviour ? ", but for '" + instruction.processor + "'" : "")});
    }
  }
}

void InstructionTable::add(Instruction& instruction, bool replace, const Location& where) {
  Instruction*& place = by_name_[ascii_upper(instruction.name)];
  if (place == nullptr) {
    all_.push_back(&instruction);
  } else if (replace) {
    if (!instruction.opcode) {
      instruction.opcode = place->opcode;
    }
    *std::ranges::find(all_, place) = &instruction;
  } else {
    const std::string remedy =
        where.source ? "add 'replace: true' to the definition"
                     : fmt::format("add 'instructions: {{replace: [{}]}}' to the machine file", instruction.name);
    throw Error({"plugin",
                 fmt::format("the instruction {} is declared by both '{}' and '{}'", instruction.name, place->owner,
                             instruction.owner),
                 where,
                 {"rename one, or to have the second replace the first, " + remedy}});
  }
  place = &instruction;
}

void InstructionTable::restrict_and_price(const Setting& keys) {
  for (const Setting& name : keys["replace"].list()) {
    static_cast<void>(named(name.name(), name.where));
  }
  if (keys["only"]) {
    for (auto& entry : by_name_) {
      entry.second->disabled = true;
    }
  }
  for (const Setting& name : keys["only"].list()) {
    named(name.name(), name.where).disabled = false;
  }
  for (const Setting& name : keys["disable"].list()) {
    named(name.name(), name.where).disabled = true;
  }
  for (const Setting& cost : keys["cost"].map()) {
    Instruction& instruction = named(cost.key, cost.key_where);
    instruction.cost = static_cast<std::uint32_t>(cost.integer(0, highest_cost));
    if (instruction.bare) {
      instruction.bare->cost = instruction.cost;
    }
  }
}

Instruction& InstructionTable::named(const std::string& name, const Location& where) const {
  const auto found = by_name_.find(ascii_upper(name));
  if (found == by_name_.end()) {
    throw Error({"setting",
                 "this machine has no instruction " + support::quote(name) + support::did_you_mean(name, names(true)),
                 where});
  }
  return *found->second;
}

std::vector<std::string> InstructionTable::names(bool with_disabled) const {
  std::vector<std::string> result;
  for (const Instruction* instruction : all_) {
    if (with_disabled || !instruction->disabled) {
      result.push_back(instruction->name);
    }
  }
  return result;
}

const Instruction* InstructionTable::find(std::string_view name) const {
  const auto found = by_name_.find(ascii_upper(name));
  return found == by_name_.end() ? nullptr : found->second;
}

Diagnostic InstructionTable::refusal(std::string_view name, Location where) const {
  if (const Instruction* instruction = find(name)) {
    return {"disabled-instruction",
            fmt::format("this course's machine leaves out {}", instruction->name),
            std::move(where),
            {"'samvm instructions', with the same machine, lists what you may use"}};
  }
  const auto other = in_other_sets_.find(ascii_upper(name));
  if (other == in_other_sets_.end()) {
    return {.kind = "unknown-instruction",
            .message = "unknown instruction " + support::quote(name) + support::did_you_mean(name, names(false)),
            .where = std::move(where),
            .suggestion = support::likely_meant(name, names(false))};
  }
  const std::string& set = other->second->set;
  const bool is_machine = std::ranges::count(shipped_machines(), set, &ShippedMachine::name) > 0;
  return {"unknown-instruction",
          fmt::format("{} is an instruction of {}, and this machine does not have it", other->second->name, set),
          std::move(where),
          {is_machine ? fmt::format("to run the program as {0}, use '-m {0}', or 'extends: {0}' in a machine file", set)
                      : fmt::format("a machine file gets it by adding '{}' to instructions.sets", set)}};
}

}  // namespace samvm
