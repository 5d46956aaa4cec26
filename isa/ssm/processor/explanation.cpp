// What a student is told after a fault or a limit: where the run was, with which values, and the likely cause.

#include <algorithm>

#include "processor/processor.hpp"
#include "support/format.hpp"

namespace samvm::ssm {

/// The line of an address; where it has none, that of the instruction by which the run left the program.
Location SsmProcessor::locate(std::int32_t address) const {
  const std::optional<Departure> departure = departure_at(address);
  return program_->locate(departure ? departure->from : address);
}

std::string SsmProcessor::describe_stack() const {
  constexpr std::int32_t cells_shown = 6;
  const Range cells = stack();
  if (cells.size() == 0) {
    const std::int64_t excess = std::int64_t{state_.stack_base} - 1 - state_.sp;
    return excess > 0 ? fmt::format("the stack is empty, and SP is {} lower than it started", excess)
                      : "the stack is empty";
  }
  std::string text = cells.size() > cells_shown ? "..." : "";
  for (std::int32_t address = std::max(cells.begin, cells.end - cells_shown); address < cells.end; ++address) {
    const bool returns = calls_.at_slot(address) != nullptr;
    text += fmt::format("{}{}{}", text.empty() ? "" : ", ", state_.word(address),
                        returns ? " (" + own_note(address) + ")" : "");
  }
  return "stack, top last: " + text;
}

std::string SsmProcessor::describe_place(std::int32_t address) const {
  if (!state_.in_memory(address)) {
    return "outside memory";
  }
  return state_.in_code(address) ? "in the middle of an instruction"
                                 : fmt::format("past the code, which ends at {}", state_.code_size - 1);
}

std::vector<std::string> SsmProcessor::likely_causes(const std::string& kind) const {
  std::vector<std::string> causes;
  const Statement* statement = program_->statement_at(progress_.position);
  if (statement != nullptr && state_.intact_statement(progress_.position) == nullptr) {
    causes.push_back(fmt::format("this was assembled as {}, and a store or a push has since overwritten it",
                                 program_->spell(*statement)));
  }
  if (const std::optional<CallStack::StrayReturn>& stray = calls_.first_stray_return()) {
    const Call& call = stray->call;
    const std::string reason =
        stray->slot == call.slot
            ? "the return address had been overwritten"
            : fmt::format(
                  "it popped the cell {}, and the return address was pushed at {}: look for a missing unlink, "
                  "or pushes and pops that do not match",
                  stray->slot, call.slot);
    causes.push_back(fmt::format(
        "the return at {} did not go back to the call of {} at {}, but to {}", to_text(program_->locate(stray->site)),
        CallStack::function_name(*program_, call.entry), to_text(program_->locate(call.site)), stray->target));
    causes.push_back(reason);
  }
  if (kind == "stack-overflow") {
    causes.emplace_back(calls_.depth() > 20 ? "the calls go very deep: does the recursion reach its base case?"
                                            : "few calls are in progress: does a loop push more than it pops?");
  }
  const auto* own = dynamic_cast<const SsmProgram*>(program_);
  if (own != nullptr && !own->repeated_label.empty()) {
    causes.push_back(own->repeated_label);
  }
  return causes;
}

void SsmProcessor::explain(Diagnostic& diagnostic) const {
  const std::int32_t address = progress_.position;
  std::vector<std::string> notes;
  if (const std::optional<Departure> departure = departure_at(address)) {
    if (diagnostic.where.line == 0) {
      diagnostic.where = locate(address);
    }
    notes.push_back(fmt::format("the run left the program here: {} led to {}, {}", state_.spell(departure->from),
                                departure->to, describe_place(departure->to)));
  }
  const Instruction* instruction = next_instruction();
  notes.push_back(fmt::format("at {}, step {}, with SP = {}, MP = {}, HP = {} and RR = {}",
                              instruction == nullptr
                                  ? fmt::format("address {}", address)
                                  : fmt::format("{} ({})", state_.spell(address), instruction->stack),
                              progress_.steps + (progress_.halted ? 0 : 1), state_.sp, frame_base(),
                              state_.registers[HP], state_.registers[RR]));
  notes.push_back(describe_stack());
  std::ranges::move(likely_causes(diagnostic.kind), std::back_inserter(notes));
  diagnostic.notes.insert(diagnostic.notes.begin(), notes.begin(), notes.end());
}

}  // namespace samvm::ssm
