#include "processor/processor.hpp"

#include <algorithm>

#include "common/chain.hpp"
#include "processor/calls.hpp"
#include "processor/defined.hpp"

namespace samvm::sam {
namespace {

/// A chain stops only at a jump or a checkpoint, so it can go this far past its budget.
constexpr std::uint64_t overshoot = checkpoint_interval + 1;

}  // namespace

void SamProcessor::load(const Program& program) {
  const auto has_one_operand = [](const Statement& statement) { return statement.instruction->operands.size() <= 1; };
  if (program.statements.empty() || !std::ranges::all_of(program.statements, has_one_operand) ||
      static_cast<std::size_t>(program.statements.back().address) != program.statements.size() - 1) {
    throw Error({"setting", "this machine's assembler does not make programs for the processor 'sam'"});
  }
  program_ = &program;
  state_.program_length = static_cast<std::uint32_t>(program.statements.size());
}

bool SamProcessor::stop_at(const std::vector<std::int32_t>& addresses) {
  if (addresses != breakpoints_) {
    breakpoints_ = addresses;
    is_decoded_ = false;
  }
  return true;
}

const CallStack* SamProcessor::track_calls() {
  if (!tracks_calls_) {
    tracks_calls_ = true;
    guess_calls(state_, *program_, progress_.position, state_.calls);
    is_decoded_ = false;
  }
  return &state_.calls;
}

/// It waits for the first step, since a debugger asks for call tracking and breakpoints after each load().
void SamProcessor::decode() {
  is_decoded_ = true;
  code_.emplace(*program_, *state_.machine, breakpoints_, tracks_calls_);
  singles_.clear();
  state_.entries = code_->computed_entries().data();
  state_.strings = code_->strings().data();
}

void SamProcessor::run(std::uint64_t budget) {
  if (!is_decoded_) {
    decode();
  }
  const std::uint64_t first_step = progress_.steps;
  for (std::uint64_t left = budget; left > 0 && !progress_.halted; left = budget - (progress_.steps - first_step)) {
    if (left > overshoot && code_->is_chained(progress_.position)) {
      run_chain(static_cast<std::int64_t>(std::min(left - overshoot, common::longest_chain)));
    } else {
      run_one();
    }
    if (!breakpoints_.empty() && std::ranges::binary_search(breakpoints_, progress_.position)) {
      return;
    }
  }
}

void SamProcessor::run_chain(std::int64_t budget) {
  const auto catch_up = [&](bool faulted) {
    const auto steps = static_cast<std::uint64_t>(budget - (state_.horizon - state_.slot->address));
    progress_.position = state_.slot->address;
    // An instruction is charged as it begins, but one that faults is no step and costs nothing.
    const std::int64_t refund = faulted ? std::int64_t{current().instruction->cost} - 1 : 0;
    progress_.cost += steps + static_cast<std::uint64_t>(state_.extra_cost - refund);
    progress_.steps += steps;
    progress_.halted = state_.halted;
  };
  state_.extra_cost = 0;
  const detail::Slot* const* entries = code_->entries().data();
  state_.save(entries[progress_.position], state_.sp, state_.fbr, progress_.position + budget);
  try {
    // A jump inside a definition, or to a slot that records a call, may use up the budget. Its step is still finished.
    do {
      state_.slot->handler(state_.slot, state_.memory->cells(), state_.sp, state_.fbr, state_.horizon, state_);
    } while (!state_.halted && state_.slot > entries[state_.slot->address]);
  } catch (const Error& error) {
    catch_up(true);
    for (std::string& note : code_->notes_for(state_.slot)) {
      error.diagnostic().notes.push_back(std::move(note));
    }
    throw;
  } catch (...) {
    catch_up(true);
    throw;
  }
  catch_up(false);
}

SAMVM_INLINE void SamProcessor::complete_step(std::int32_t address, std::int32_t target, std::uint32_t cost) {
  if (state_.halted) [[unlikely]] {
    progress_.halted = true;
  } else if (target != detail::no_jump) {
    progress_.position = target;
  } else if (static_cast<std::uint32_t>(address) + 1 < state_.program_length) {
    progress_.position = address + 1;
  } else {
    throw ran_past_end();
  }
  ++progress_.steps;
  progress_.cost += cost;
}

void SamProcessor::run_one() {
  const Statement& statement = current();
  const Instruction& instruction = *statement.instruction;
  const Operand operand = operand_of(statement, *program_);
  state_.slot = code_->entries()[static_cast<std::size_t>(statement.address)];
  const std::int32_t target = run_alone(state_, instruction, operand);
  if (code_->is_tracked(statement.address)) {
    record_calls(state_, instruction.flow, statement.address, target);
  }
  complete_step(statement.address, target, instruction.cost);
}

void SamProcessor::prepare_singles() {
  for (const Statement& statement : program_->statements) {
    const Instruction& instruction = *statement.instruction;
    singles_.push_back({single_run_for(instruction, code_->is_tracked(statement.address)), &instruction,
                        code_->entries()[static_cast<std::size_t>(statement.address)],
                        operand_of(statement, *program_)});
  }
}

bool SamProcessor::run_watched(std::uint64_t budget, Observer& observer) {
  if (!is_decoded_) {
    decode();
  }
  if (singles_.empty()) {
    prepare_singles();
  }
  Memory& memory = *state_.memory;
  const Single* const singles = singles_.data();
  for (; budget > 0 && !progress_.halted; --budget) {
    const std::int32_t address = progress_.position;
    const Single& single = singles[address];
    state_.slot = single.slot;
    memory.begin_step();
    const std::int32_t target = single.run(state_, single.operand);
    complete_step(address, target, single.instruction->cost);
    observer.on_step({progress_.steps, address, *single.instruction, memory.accesses()});
  }
  return true;
}

const Statement& SamProcessor::current() const {
  return program_->statements[static_cast<std::size_t>(progress_.position)];
}

const Instruction* SamProcessor::next_instruction() const { return current().instruction; }

}  // namespace samvm::sam
