// What SaM's state means: its registers, frames and result, and the likely cause of a fault.

#include <algorithm>

#include "processor/calls.hpp"
#include "processor/processor.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam {
namespace {

std::string describe(Cell cell) {
  const std::string text = to_text(cell);
  return fmt::format("{} {}", type_name(cell.type()), cell.type() == Type::character ? support::quote(text) : text);
}

}  // namespace

std::vector<Register> SamProcessor::registers() const {
  using Role = Register::Role;
  std::vector<Register> registers = {
      {"PC", progress_.position, Role::program_address},
      {"SP", static_cast<std::int32_t>(state_.sp), Role::stack_pointer},
      {"FBR", static_cast<std::int32_t>(state_.fbr), Role::frame_base},
  };
  if (state_.dialect().has_heap_pointer) {
    registers.push_back({"HP", state_.memory->heap()->top(), Role::memory_address});
  }
  registers.push_back({"HALT", state_.halted ? 1 : 0});
  return registers;
}

std::int32_t SamProcessor::frame_base() const { return static_cast<std::int32_t>(state_.fbr); }

Range SamProcessor::stack() const { return {0, static_cast<std::int32_t>(state_.sp)}; }

std::vector<Frame> SamProcessor::frames() const {
  if (tracks_calls_) {
    return frames_of(state_, *program_, progress_.position, state_.calls);
  }
  CallStack guessed;
  guess_calls(state_, *program_, progress_.position, guessed);
  return frames_of(state_, *program_, progress_.position, guessed);
}

std::size_t SamProcessor::call_depth() const { return tracks_calls_ ? state_.calls.depth() : Processor::call_depth(); }

std::optional<std::string> SamProcessor::string_at(std::int32_t address) const { return state_.find_string(address); }

Result SamProcessor::result() const {
  const Cell cell = state_.memory->cells()[0];
  Result result{view(state_.memory->cells(), {0, 1}).front()};
  if (cell.type() == Type::memory_address) {
    result.string = string_at(cell.as_int());
  }
  result.line = fmt::format(fmt::runtime(cell.type() == Type::character ? "Exit Status: '{}'" : "Exit Status: {}"),
                            to_text(cell));
  return result;
}

std::string SamProcessor::likely_cause(const std::string& kind) const {
  const Instruction& instruction = *current().instruction;
  const Cell top = state_.sp > 0 ? state_.memory->cells()[state_.sp - 1] : Cell();
  if (kind == "stack-underflow") {
    return "something before this popped more than was pushed: look for a missing push or result slot, or an ADDSP "
           "that removes too much. --trace shows each step";
  }
  if (kind == "stack-overflow") {
    return call_depth() >= 20 ? "the calls go very deep: does the recursion reach its base case?"
                              : "few calls are in progress: does a loop push more than it pops?";
  }
  if (kind == "bad-jump" && instruction.flow == Flow::returns && top.type() != Type::program_address) {
    return fmt::format("the top cell is {}, not a return address: did the function remove all its locals?",
                       describe(top));
  }
  if (kind == "bad-frame" && instruction.operands.empty() && top.type() != Type::memory_address) {
    return fmt::format("the top cell is {}, not a saved FBR: did the call leave the stack as it found it?",
                       describe(top));
  }
  return "";
}

void SamProcessor::explain(Diagnostic& diagnostic) const {
  constexpr std::int64_t cells_shown = 6;
  std::string cells = state_.sp > cells_shown ? "..." : "";
  for (std::int64_t address = std::max<std::int64_t>(0, state_.sp - cells_shown); address < state_.sp; ++address) {
    cells += (cells.empty() ? "" : ", ") + describe(state_.memory->cells()[address]);
  }
  const Instruction& instruction = *current().instruction;
  std::vector<std::string> notes = {
      fmt::format("at {}{}, step {}, with SP = {} and FBR = {}", program_->spell(current()),
                  instruction.stack.empty() ? "" : " (" + instruction.stack + ")",
                  progress_.steps + (progress_.halted ? 0 : 1), state_.sp, state_.fbr),
      cells.empty() ? "the stack is empty" : "stack, top last: " + cells};
  if (std::string cause = likely_cause(diagnostic.kind); !cause.empty()) {
    notes.push_back(std::move(cause));
  }
  diagnostic.notes.insert(diagnostic.notes.begin(), notes.begin(), notes.end());
}

}  // namespace samvm::sam
