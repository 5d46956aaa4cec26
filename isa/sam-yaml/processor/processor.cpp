#include "processor/processor.hpp"

#include <algorithm>

#include "common/chain.hpp"
#include "processor/defined.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam_yaml {
namespace {

/// The handler of whatever has to be run alone: traps, definitions, and words that are no instruction.
void end_chain(detail::Core& core, Cell* /*cells*/, std::int64_t pc, std::int64_t sp, Word /*word*/,
               std::int64_t budget) {
  core.previous_pc = core.pc;
  core.save(pc, sp, budget);
}

}  // namespace

YamlProcessor::YamlProcessor(Machine& machine) : reader_(&machine.state<StackReader>()) {
  core_.processor = this;
  core_.machine = &machine;
  core_.memory = &machine.memory();
  core_.size = static_cast<std::uint32_t>(machine.memory().size());
  core_.display = machine.video().ability<Pixels>();
  price_traps();
  if (const Instruction* loop_test = opcodes().numbered(while_opcode)) {
    while_going_on_ = *loop_test;
    while_going_on_->flow = Flow::onward;
  }
}

/// A trap costs what TRAP does, unless the machine file names it too.
void YamlProcessor::price_traps() {
  const std::uint32_t cost = opcodes().numbered(opcode::trap)->cost;
  const std::vector<Setting>& named = core_.machine->settings()["instructions.cost"].map();
  for (const auto& entry : opcodes().traps()) {
    const Instruction* each = entry.second;
    const auto names_it = [&](const Setting& item) {
      return core_.machine->blueprint().instructions().find(item.key) == each;
    };
    if (cost != each->cost && std::ranges::none_of(named, names_it)) {
      priced_traps_.emplace(each, *each).first->second.cost = cost;
    }
  }
}

void YamlProcessor::load(const Program& program) {
  if (program.words.empty() && !program.statements.empty()) {
    throw Error({"setting", "this machine's assembler does not make programs for the processor 'sam-yaml'"});
  }
  if (program.words.size() > core_.size) {
    throw Error({"setting", fmt::format("the program has {} words; raise memory.size", program.words.size())});
  }
  std::ranges::transform(program.words, core_.memory->cells(), Cell::integer);
  core_.sp = static_cast<std::uint32_t>(program.words.size());
  core_.memory->add_zone("stack", {0, core_.memory->size()});
  progress_.position = static_cast<std::int32_t>(core_.pc);
  stop_at({});
}

bool YamlProcessor::stop_at(const std::vector<std::int32_t>& addresses) {
  is_metered_ = !addresses.empty();
  for (std::int32_t code = 0; code < opcode::trap; ++code) {
    const Instruction* instruction = opcodes().numbered(code);
    const std::uint32_t cost = instruction == nullptr ? 1 : instruction->cost;
    core_.costs[static_cast<std::size_t>(code)] = cost;
    is_metered_ = is_metered_ || cost != 1;
  }
  breakpoints_.assign(is_metered_ ? core_.size : 0, 0);
  for (const std::int32_t address : addresses) {
    if (static_cast<std::size_t>(address) < breakpoints_.size()) {
      breakpoints_[static_cast<std::size_t>(address)] = 1;
    }
  }
  core_.breakpoints = breakpoints_.data();
  choose_handlers();
  return true;
}

const CallStack* YamlProcessor::track_calls() {
  if (!std::exchange(tracks_calls_, true)) {
    guess_calls(calls_);
    choose_handlers();
  }
  return &calls_;
}

void YamlProcessor::choose_handlers() {
  core_.handlers.fill(end_chain);
  for (std::int32_t code = 0; code < opcode::trap; ++code) {
    const Instruction* instruction = opcodes().numbered(code);
    if (instruction != nullptr && !instruction->is_definition() && !is_refused(code)) {
      const auto& native = static_cast<const detail::Native&>(*instruction->behaviour);
      const auto index = static_cast<std::size_t>(code);
      const bool is_recorded =
          tracks_calls_ && (instruction->flow == Flow::calls || instruction->flow == Flow::returns);
      own_handlers_[index] = is_metered_ ? native.metered : native.plain;
      core_.handlers[index] = is_recorded ? run_and_record : own_handlers_[index];
    }
  }
}

/// Follows a call or a return that has just run. One that went on to the next word was conditional, and was not made.
void YamlProcessor::record_calls(Flow flow, std::int32_t site) {
  const auto target = static_cast<std::int32_t>(core_.pc);
  const auto sp = static_cast<std::int32_t>(core_.sp);
  if (flow == Flow::calls && sp >= 2 && reader_->at(sp - 1) == make_word(opcode::link, site + 1)) {
    calls_.enter(site, target, site + 1, sp - 2, 0);
  } else if (flow == Flow::returns && (target != site + 1 || calls_.innermost().slot == sp)) {
    calls_.leave(site, target, sp);
  }
}

/// Runs a call or a return as a chain of one step, records it, and carries on with the chain that it is in.
void YamlProcessor::run_and_record(detail::Core& core, Cell* cells, std::int64_t pc, std::int64_t sp, Word word,
                                   std::int64_t budget) {
  YamlProcessor& self = *static_cast<State&>(core).processor;
  self.steps_held_back_ = static_cast<std::uint32_t>(--budget);
  self.own_handlers_[static_cast<std::size_t>(opcode_of(word))](core, cells, pc, sp, word, 1);
  self.steps_held_back_ = 0;
  self.record_calls(self.opcodes().numbered(opcode_of(word))->flow, static_cast<std::int32_t>(pc));
  if (budget == 0 || core.halted || core.unreported_work > 0 || core.pc >= core.sp ||
      (self.is_metered_ && core.breakpoints[core.pc] != 0)) [[unlikely]] {
    return core.save(core.pc, core.sp, budget);
  }
  const Word next = cells[core.pc].as_int();
  return core.handlers[static_cast<std::size_t>(opcode_of(next))](core, cells, core.pc, core.sp, next, budget);
}

const Instruction* YamlProcessor::decode(Word word) const {
  const Instruction* instruction = opcodes().decode(word);
  const auto priced = priced_traps_.find(instruction);
  return priced == priced_traps_.end() ? instruction : &priced->second;
}

/// A program can build any word, so the assembler's refusal of a disabled instruction is not enough. Brackets are
/// the exception: every list has them, whatever the machine allows a program to write.
bool YamlProcessor::is_refused(Word word) const {
  const std::int32_t code = opcode_of(word);
  return code != opcode::bra && code != opcode::ket &&
         (opcodes().numbered(code)->disabled || opcodes().decode(word)->disabled);
}

void YamlProcessor::run(std::uint64_t budget) {
  const std::uint64_t first_step = progress_.steps;
  for (std::uint64_t left = budget; left > 0; left = budget - (progress_.steps - first_step)) {
    if (!is_on_stack(progress_.position)) {
      throw Fault("invalid-address", fmt::format("the program went on to address {}, but the stack has only {}",
                                                 progress_.position, support::count_of(core_.sp, "word")));
    }
    if (core_.memory->watched() || core_.handlers[static_cast<std::size_t>(opcode_of(current()))] == end_chain) {
      run_one();
    } else {
      run_chain(static_cast<std::uint32_t>(std::min(left, common::longest_chain)));
    }
    if (progress_.halted) {
      return;
    }
    report_work(core_);
    if (core_.pc < breakpoints_.size() && breakpoints_[core_.pc] != 0) {
      return;
    }
  }
}

void YamlProcessor::arrive(std::uint64_t steps, std::uint64_t cost) {
  const std::uint32_t position = core_.halted ? core_.previous_pc : core_.pc;
  progress_ = {progress_.steps + steps, progress_.cost + cost, static_cast<std::int32_t>(position), core_.halted};
}

void YamlProcessor::run_chain(std::uint32_t budget) {
  const auto catch_up = [&] {
    const std::uint32_t steps = budget - core_.budget - std::exchange(steps_held_back_, 0);
    arrive(steps, is_metered_ ? std::exchange(core_.metered_cost, 0) : steps);
  };
  const Word word = current();
  try {
    core_.handlers[static_cast<std::size_t>(opcode_of(word))](core_, core_.memory->cells(), core_.pc, core_.sp, word,
                                                              budget);
  } catch (...) {
    core_.halted = false;
    catch_up();
    throw;
  }
  catch_up();
}

void YamlProcessor::run_one() {
  const Word word = current();
  const Instruction* instruction = decode(word);
  if (instruction == nullptr) {
    throw Fault("invalid-opcode", fmt::format("the word {} is no instruction: nothing has the opcode 0x{:02X}",
                                              opcodes().spell(word, 0), opcode_of(word)));
  }
  if (is_refused(word)) {
    throw Fault(opcode_of(word) == opcode::trap ? "invalid-function" : "invalid-opcode",
                fmt::format("this course's machine leaves out {}", instruction->name));
  }
  const std::uint32_t first_sp = core_.sp;
  try {
    const std::optional<std::int32_t> target = run_alone(core_, *instruction, word);
    core_.previous_pc = core_.pc;
    core_.pc = target ? static_cast<std::uint32_t>(*target) : core_.pc + 1;
  } catch (...) {
    core_.sp = first_sp;
    throw;
  }
  if (tracks_calls_) {
    record_calls(instruction->flow, progress_.position);
  }
  arrive(1, instruction->cost);
}

}  // namespace samvm::sam_yaml
