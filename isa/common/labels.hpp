// The labels of a program or a body: where each is defined, and where each is used.
#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "samvm/program.hpp"

namespace samvm::common {

struct LabelDefinition {
  std::string name;
  std::int32_t address = 0;
  Location where;
};

struct LabelUse {
  std::string name;
  Location where;
  std::size_t slot = 0;  ///< Says to the assembler which operand waits for the address.
};

struct UndefinedLabel {
  const LabelUse* first_use = nullptr;
  int uses = 0;
};

class Labels {
 public:
  Labels() = default;
  ~Labels() = default;
  // The index points into the definitions.
  Labels(const Labels&) = delete;
  Labels(Labels&&) = delete;
  Labels& operator=(const Labels&) = delete;
  Labels& operator=(Labels&&) = delete;

  /// Adds a label and returns null. If the name is taken, returns that definition: what then holds is up to the caller.
  LabelDefinition* define(std::string_view name, std::int32_t address, Location where);
  /// Null if there is none.
  [[nodiscard]] const LabelDefinition* find(std::string_view name) const;
  /// In the order in which they were added.
  [[nodiscard]] const std::deque<LabelDefinition>& definitions() const { return definitions_; }
  /// The definitions, in that order, for a Program.
  [[nodiscard]] std::vector<Symbol> symbols() const;

  /// Records a use, for resolve().
  void use(std::string_view name, Location where, std::size_t slot);
  /// Says that an error has been given about a name, so that it gets no other. Returns false if one already had been.
  bool mark_as_reported(std::string_view name);

  /// Calls `fill` for each use of a label that is defined. Returns each other label once, unless it has been reported.
  std::vector<UndefinedLabel> resolve(const std::function<void(const LabelUse&, const LabelDefinition&)>& fill) const;
  /// "; did you mean 'loop'?", or an empty string.
  [[nodiscard]] std::string suggestion(std::string_view name) const;

 private:
  std::deque<LabelDefinition> definitions_;
  std::unordered_map<std::string_view, LabelDefinition*> by_name_;
  std::deque<LabelUse> uses_;
  std::unordered_set<std::string> reported_;
};

/// The error, at the label's first use.
Diagnostic undefined_label_error(const UndefinedLabel& label);

/// For a machine that allows two labels of one name: adds a warning at the second, unless there are very many already.
/// `consequence` says which of them counts.
void warn_of_repeated_label(const LabelDefinition& earlier, const Location& where, std::string_view consequence,
                            std::vector<Diagnostic>& warnings);

}  // namespace samvm::common
