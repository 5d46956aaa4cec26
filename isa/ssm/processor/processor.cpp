#include "processor/processor.hpp"

#include <algorithm>

#include "common/chain.hpp"
#include "common/unwinding.hpp"
#include "processor/defined.hpp"

namespace samvm::ssm {
namespace {

void unchained(detail::Core& core, Cell* /*cells*/, std::uint32_t address, std::int32_t sp, std::int32_t left) {
  core.leave(address, sp, left);
}

/// The first cell above the stack, or 0 if SP is so wild that there is none.
std::int32_t stack_end(std::int32_t sp) { return std::max(static_cast<std::int32_t>(std::int64_t{sp} + 1), 0); }

/// True for an instruction that may end calls without a return, as an exception does.
bool may_unwind(const Program& program, const Statement& statement) {
  const Instruction& instruction = *statement.instruction;
  if (!instruction.effect) {
    return instruction.flow == Flow::onward || instruction.flow == Flow::jumps;
  }
  return CallStack::jumps_after_dropping_cells(program, statement);
}

const detail::Native& native(const Instruction& instruction) {
  return static_cast<const detail::Native&>(*instruction.behaviour);
}

}  // namespace

void SsmProcessor::load(const Program& program) {
  program_ = &program;
  sites_.resize(state_.code_size);
  for (const Statement& statement : program.statements) {
    const std::int32_t address = statement.address;
    const std::int32_t length = length_of(*statement.instruction);
    if (!state_.in_code(address) || !state_.in_code(address + length - 1)) {
      throw Error({"setting", "this machine's assembler does not make programs for the processor 'ssm'"});
    }
    Site& site = sites_[address];
    site = {statement.instruction, state_.word(address), length, notes_.of_instruction(address)};
    site.may_unwind = may_unwind(program, statement);
    if (!site.instruction->is_definition()) {
      const detail::Native& behaviour = native(*site.instruction);
      site.handler = state_.notes == nullptr ? behaviour.chained : behaviour.chained_with_notes;
    }
  }
  choose_handlers();
}

const CallStack* SsmProcessor::track_calls() {
  if (!std::exchange(looks_for_unwinding_, true)) {
    choose_handlers();
  }
  return &calls_;
}

bool SsmProcessor::stop_at(const std::vector<std::int32_t>& addresses) {
  if (addresses != breakpoints_) {
    breakpoints_ = addresses;
    choose_handlers();
  }
  return true;
}

detail::Handler SsmProcessor::handler_for(const Site& site) const {
  const bool does_more =
      site.instruction->cost != 1 || !site.annotations.empty() || (looks_for_unwinding_ && site.may_unwind);
  switch (site.instruction->flow) {
    case Flow::calls:
      return does_more ? run_and_record<Flow::calls, true> : run_and_record<Flow::calls, false>;
    case Flow::returns:
      return does_more ? run_and_record<Flow::returns, true> : run_and_record<Flow::returns, false>;
    default:
      return does_more ? run_and_record<Flow::onward, true> : site.handler;
  }
}

void SsmProcessor::choose_handlers() {
  handlers_.assign(sites_.size() + 1, unchained);
  for (const Statement& statement : program_->statements) {
    const Site& site = sites_[statement.address];
    if (site.handler != nullptr && state_.word(statement.address) == site.opcode &&
        !std::ranges::binary_search(breakpoints_, statement.address)) {
      handlers_[statement.address] = handler_for(site);
    }
  }
  state_.handlers = handlers_.data();
  state_.unchained = unchained;
}

/// Keeps the record of calls after an instruction that is followed by the address `next`. One that went on to there
/// may be a conditional call or return that was not made.
SAMVM_INLINE void SsmProcessor::follow_calls(Flow flow, std::int32_t next) {
  if (flow == Flow::calls) {
    if (state_.in_memory(state_.sp) && (state_.pc != next || state_.word(state_.sp) == next)) {
      calls_.enter(state_.address, state_.pc, next, state_.sp, state_.registers[MP]);
    }
  } else if (flow == Flow::returns) {
    state_.wrote_pc = false;
    if (state_.pc != next || calls_.innermost().return_address == next) {
      calls_.leave(state_.address, state_.pc, stack_end(state_.sp));
    }
  }
}

/// Follows an instruction that may_unwind(). Cutting the stack back ends no call by itself, since it may be the mistake
/// that a stack trace is wanted for. An added instruction that both cuts it and jumps is taken at its word.
void SsmProcessor::unwind_calls(const Site& site) {
  const std::int32_t end = stack_end(state_.sp);
  if (calls_.innermost().slot < end) [[likely]] {
    return;
  }
  const bool has_jumped = state_.pc != state_.address + site.length;
  const bool leaves =
      has_jumped && (!site.instruction->effect || common::jumps_out_of_function(calls_, state_.pc, end));
  // A return address on top has been moved there for a tail call, or for a return that is still to come.
  if (leaves && (!state_.in_memory(state_.sp) || state_.word(state_.sp) != calls_.innermost().return_address)) {
    calls_.unwind(end);
  }
}

/// Runs an instruction as a chain of one step, does the rest for it, and carries on with the chain that it is in.
/// `does_more` is for one that has a cost or annotations, or may unwind calls.
template <Flow flow, bool does_more>
void SsmProcessor::run_and_record(detail::Core& core, Cell* cells, std::uint32_t address, std::int32_t sp,
                                  std::int32_t left) {
  SsmProcessor& self = *static_cast<State&>(core).processor;
  const Site& site = self.sites_[address];
  self.steps_held_back_ = --left;
  site.handler(core, cells, address, sp, 1);
  self.follow_calls(flow, static_cast<std::int32_t>(address) + site.length);
  if constexpr (does_more) {
    self.progress_.cost += std::uint64_t{site.instruction->cost} - 1;
    self.notes_.apply(site.annotations);
    if (self.looks_for_unwinding_ && site.may_unwind) {
      self.unwind_calls(site);
    }
  }
  self.steps_held_back_ = 0;
  const auto next = static_cast<std::uint32_t>(core.pc);
  if (left == 0 || core.has_event || next > core.code_size) [[unlikely]] {
    return core.leave(next, core.sp, left);
  }
  return core.handlers[next](core, cells, next, core.sp, left);
}

void SsmProcessor::run(std::uint64_t budget) {
  const std::uint64_t first_step = progress_.steps;
  const bool may_chain = !state_.memory->watched();
  for (std::uint64_t left = budget; left > 0 && !state_.halted; left = budget - (progress_.steps - first_step)) {
    if (may_chain && state_.in_code(state_.pc) && handlers_[state_.pc] != unchained) {
      run_chain(static_cast<std::int32_t>(std::min(left, common::longest_chain)));
    } else {
      run_one();
    }
    if (!breakpoints_.empty() && std::ranges::binary_search(breakpoints_, state_.pc)) {
      break;
    }
  }
  files_->flush();
}

bool SsmProcessor::run_watched(std::uint64_t budget, Observer& observer) {
  Memory& memory = *state_.memory;
  for (; budget > 0 && !state_.halted; --budget) {
    const std::int32_t address = state_.pc;
    memory.begin_step();
    const Instruction& instruction = run_one();
    observer.on_step({progress_.steps, address, instruction, memory.accesses()});
  }
  files_->flush();
  return true;
}

void SsmProcessor::run_chain(std::int32_t budget) {
  const auto catch_up = [&](std::int32_t position) {
    const auto steps = static_cast<std::uint64_t>(budget - state_.left - steps_held_back_);
    progress_.steps += steps;
    progress_.cost += steps;
    progress_.position = position;
    attend_to_events();
  };
  const auto first = static_cast<std::uint32_t>(state_.pc);
  try {
    handlers_[first](state_, state_.memory->cells(), first, state_.sp, budget);
  } catch (...) {
    catch_up(state_.address);
    throw;
  }
  catch_up(state_.pc);
}

/// Runs whatever is at PC without a handler, and returns it.
const Instruction& SsmProcessor::run_one() {
  const std::int32_t address = state_.pc;
  if (is_unchanged(address)) [[likely]] {
    const Site& site = sites_[address];
    run_alone(*site.instruction, site.length);
    notes_.apply(site.annotations);
    if (site.may_unwind && (looks_for_unwinding_ || site.handler == nullptr)) [[unlikely]] {
      unwind_calls(site);
    }
    return *site.instruction;
  }
  departure_ = departure_at(address);
  const Instruction* instruction = state_.decode(address);
  if (instruction == nullptr) {
    throw state_.fetch_fault(address);
  }
  run_alone(*instruction, length_of(*instruction));
  return *instruction;
}

void SsmProcessor::run_alone(const Instruction& instruction, std::int32_t length) {
  const std::int32_t address = state_.pc;
  const Cell* operands = state_.memory->cells() + address + 1;
  state_.address = address;
  state_.pc = address + length;
  try {
    if (instruction.is_definition()) {
      run_definition(state_, instruction, operands);
    } else {
      native(instruction).single(state_, operands);
    }
  } catch (...) {
    // An instruction may overlap and then fault, and the overlap may well be the cause.
    attend_to_events();
    throw;
  }
  follow_calls(instruction.flow, address + length);
  ++progress_.steps;
  progress_.cost += instruction.cost;
  progress_.position = state_.pc;
  if (state_.has_event) [[unlikely]] {
    attend_to_events();
  }
}

/// Does what a handler leaves to the processor.
void SsmProcessor::attend_to_events() {
  state_.has_event = false;
  if (std::exchange(state_.wrote_pc, false)) {
    calls_.leave_if_returning_to(state_.pc);
  }
  if (state_.overlap.kind != detail::Overlap::Kind::none && !state_.overlap_is_fault) {
    Diagnostic warning = state_.describe_overlap();
    warning.where = locate(state_.overlap.address);
    warning.notes.emplace_back("the run goes on, and no later overlap is reported; heap.overlap=fault stops it here");
    state_.machine->warn(std::move(warning));
    state_.overlap = {};
  }
  if (state_.halted) {
    progress_.halted = true;
    progress_.position = state_.address;
  }
}

/// How the run came to an address that it is at or about to run, if that is none of the program's instructions.
std::optional<SsmProcessor::Departure> SsmProcessor::departure_at(std::int32_t address) const {
  if (is_written_instruction(address)) {
    return std::nullopt;
  }
  return is_written_instruction(state_.address) ? Departure{state_.address, address} : departure_;
}

const Instruction* SsmProcessor::next_instruction() const {
  const std::int32_t address = progress_.position;
  return is_unchanged(address) ? sites_[address].instruction : state_.decode(address);
}

}  // namespace samvm::ssm
