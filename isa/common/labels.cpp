#include "common/labels.hpp"

#include <utility>

#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::common {

LabelDefinition* Labels::define(std::string_view name, std::int32_t address, Location where) {
  LabelDefinition& added = definitions_.emplace_back(LabelDefinition{std::string(name), address, std::move(where)});
  const auto [entry, is_new] = by_name_.emplace(added.name, &added);
  if (is_new) {
    return nullptr;
  }
  definitions_.pop_back();
  return entry->second;
}

const LabelDefinition* Labels::find(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? nullptr : found->second;
}

std::vector<Symbol> Labels::symbols() const {
  std::vector<Symbol> symbols;
  symbols.reserve(definitions_.size());
  for (const LabelDefinition& label : definitions_) {
    symbols.push_back({label.name, label.address});
  }
  return symbols;
}

void Labels::use(std::string_view name, Location where, std::size_t slot) {
  uses_.push_back({std::string(name), std::move(where), slot});
}

bool Labels::mark_as_reported(std::string_view name) { return reported_.emplace(name).second; }

std::vector<UndefinedLabel> Labels::resolve(
    const std::function<void(const LabelUse&, const LabelDefinition&)>& fill) const {
  std::vector<UndefinedLabel> undefined;
  std::unordered_map<std::string_view, std::size_t> indices;
  for (const LabelUse& use : uses_) {
    if (const LabelDefinition* label = find(use.name)) {
      fill(use, *label);
    } else if (!reported_.contains(use.name)) {
      const auto [entry, is_new] = indices.emplace(use.name, undefined.size());
      if (is_new) {
        undefined.push_back({&use});
      }
      ++undefined[entry->second].uses;
    }
  }
  return undefined;
}

std::string Labels::suggestion(std::string_view name) const {
  std::vector<std::string> names;
  names.reserve(definitions_.size());
  for (const LabelDefinition& label : definitions_) {
    names.push_back(label.name);
  }
  return support::did_you_mean(name, names);
}

Diagnostic undefined_label_error(const UndefinedLabel& label) {
  const LabelUse& use = *label.first_use;
  Diagnostic error{"undefined-label", "undefined label " + support::quote(use.name), use.where};
  if (label.uses > 1) {
    error.notes.push_back(fmt::format("this is the first of its {} uses", label.uses));
  }
  return error;
}

void warn_of_repeated_label(const LabelDefinition& earlier, const Location& where, std::string_view consequence,
                            std::vector<Diagnostic>& warnings) {
  // A compiler that forgets to number its labels repeats them thousands of times.
  constexpr std::size_t most_warnings = 20;
  constexpr std::string_view more = "more labels are repeated; these are the first 20";
  if (warnings.size() < most_warnings) {
    warnings.push_back({"repeated-label",
                        fmt::format("the label {} is already defined, at {}; {}", support::quote(earlier.name),
                                    to_text(earlier.where), consequence),
                        where});
  } else if (warnings.back().notes.empty()) {
    warnings.back().notes.emplace_back(more);
  }
}

}  // namespace samvm::common
