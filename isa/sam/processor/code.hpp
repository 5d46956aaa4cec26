// A program, decoded once into the slots that handlers run through.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "samvm/sam.hpp"

namespace samvm::sam {

/// A chain of handlers tests its budget at each jump, and at least this often in straight code.
inline constexpr std::int32_t checkpoint_interval = 256;

class Code {
 public:
  /// `breakpoints` is in order of address. If it `tracks_calls`, the usual calls and returns jump by way of slots that
  /// record them, and any other instruction that affects_calls() is run alone.
  Code(const Program& program, const Machine& machine, const std::vector<std::int32_t>& breakpoints, bool tracks_calls);

  /// The first slot of each address.
  [[nodiscard]] const std::vector<const detail::Slot*>& entries() const { return entries_; }
  /// Where a jump to a popped address goes, for each address.
  [[nodiscard]] const std::vector<const detail::Slot*>& computed_entries() const {
    return returns_.empty() ? entries_ : returns_;
  }
  [[nodiscard]] const std::vector<std::string_view>& strings() const { return strings_; }
  /// False if the instruction at an address must be run alone, outside any chain.
  [[nodiscard]] bool is_chained(std::int32_t address) const;
  /// True if calls are tracked, and the instruction at an address affects_calls().
  [[nodiscard]] bool is_tracked(std::int32_t address) const {
    return !tracked_.empty() && tracked_[static_cast<std::size_t>(address)];
  }
  /// For a slot that is part of a definition, where in the definition it is. Innermost first.
  [[nodiscard]] std::vector<std::string> notes_for(const detail::Slot* slot) const;

 private:
  struct Origin {
    std::size_t slot;
    std::vector<std::string> notes;
  };

  /// What an instruction is given: an operand, or a label inside the definition that it is part of.
  struct Argument {
    Operand operand;                              ///< 0 for a local label, which has no address.
    std::optional<std::size_t> local_label = {};  ///< An index into places_.
  };

  bool add(const Instruction& instruction, const Argument& argument, std::int32_t address,
           const std::vector<std::string>& notes);
  bool add_parts(const Definition& definition, const Argument& argument, std::int32_t address,
                 const std::vector<std::string>& notes);
  void remove_slots_from(std::size_t first);
  void link_labels();
  void add_recording_slots(const Program& program);

  std::vector<detail::Slot> slots_;
  std::vector<const detail::Slot*> entries_;
  std::vector<const detail::Slot*> returns_;  ///< For each address, the slot that records a return to it.
  std::vector<bool> tracked_;                 ///< By address. Empty unless calls are tracked.
  std::vector<std::string_view> strings_;
  std::vector<Origin> origins_;           ///< In order of slot.
  std::vector<std::size_t> labels_;       ///< The slots that have a label operand.
  std::vector<std::size_t> local_jumps_;  ///< The slots that jump to a label inside their definition.
  std::vector<std::size_t> places_;  ///< The first slot of each part of each definition, and the slot after its last.
  std::size_t parts_left_ = 0;       ///< How many more parts the instruction being added may expand into.
};

/// A statement's operand, with its string if it has one.
inline Operand operand_of(const Statement& statement, const Program& program) {
  const auto& kinds = statement.instruction->operands;
  if (!kinds.empty() && kinds.front() == OperandKind::string) {
    return {0, program.strings[static_cast<std::size_t>(statement.operand)]};
  }
  return {statement.operand};
}

/// The fault of a program whose last instruction neither jumps nor stops.
Fault ran_past_end();

}  // namespace samvm::sam
