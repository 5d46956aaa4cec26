#include "processor/state.hpp"

#include <algorithm>

#include "support/format.hpp"

namespace samvm::ssm {
namespace {

using detail::Overlap;
using detail::Problem;

/// The Java interpreter leaves this many cells between the code and the stack, and real programs pop into them.
constexpr std::uint32_t spare_cells = 16;

}  // namespace

State::State(Machine& owner, SsmProcessor& user) : processor(&user), opcodes_(owner.blueprint().instructions()) {
  machine = &owner;
  memory = &owner.memory();
  const std::vector<std::int32_t>& words = owner.program().words;
  if (words.empty()) {
    throw Error({"setting", "this machine's assembler does not make programs for the processor 'ssm'"});
  }
  if (std::ssize(words) > memory->size()) {
    throw Error(
        {"setting", fmt::format("the program takes {} words, but memory.size is {}", words.size(), memory->size())});
  }
  std::ranges::transform(words, memory->cells(), Cell::integer);
  memory_size = static_cast<std::uint32_t>(memory->size());
  code_size = static_cast<std::uint32_t>(words.size());
  stack_base = code_size + spare_cells;
  clear_room = memory_size - code_size;
  overlap_is_fault = owner.settings()["heap.overlap"].text() == "fault";
  sp = static_cast<std::int32_t>(stack_base) - 1;
  registers[MP] = sp;
  registers[HP] = static_cast<std::int32_t>(owner.settings()["heap.start"].integer());
  add_zones();
}

/// Zones say where things start out. Nothing keeps a program to them.
void State::add_zones() const {
  const std::int32_t size = memory->size();
  const auto code_end = static_cast<std::int32_t>(code_size);
  const std::int32_t heap_start = registers[HP] > sp ? std::min(registers[HP], size) : size;
  memory->add_zone("code", {0, code_end});
  memory->add_zone("stack", {code_end, heap_start});
  if (heap_start < size) {
    memory->add_zone("heap", {heap_start, size});
  }
}

const Instruction* State::decode(std::int32_t place) const {
  const Instruction* instruction = in_memory(place) ? opcodes_.find(word(place)) : nullptr;
  if (instruction == nullptr || !in_memory(place + length_of(*instruction) - 1)) {
    return nullptr;
  }
  // A program must not get round a course's restrictions by writing opcodes. The halt that the assembler adds is
  // exempt.
  return instruction->disabled && intact_statement(place) == nullptr ? nullptr : instruction;
}

Fault State::fetch_fault(std::int32_t place) const {
  if (!in_memory(place)) {
    return {"bad-jump", fmt::format("there is no instruction at {}: {}", place, memory_bounds())};
  }
  const Instruction* instruction = opcodes_.find(word(place));
  if (instruction == nullptr) {
    return {"bad-opcode",
            fmt::format("there is no instruction at {}: it holds {}, which is no opcode", place, word(place))};
  }
  if (instruction->disabled) {
    return {"disabled-instruction",
            fmt::format("the word at {} is the opcode of {}, which this course's machine leaves out", place,
                        instruction->name)};
  }
  return {"bad-address",
          fmt::format("the {} at {} has no room for its operands: {}", instruction->name, place, memory_bounds())};
}

const Statement* State::intact_statement(std::int32_t place) const {
  const Program& program = machine->program();
  const Statement* statement = program.statement_at(place);
  if (statement == nullptr) {
    return nullptr;
  }
  for (std::int32_t next = place; next < place + length_of(*statement->instruction); ++next) {
    if (!in_code(next) || word(next) != program.words[static_cast<std::size_t>(next)]) {
      return nullptr;
    }
  }
  return statement;
}

std::string State::spell(std::int32_t place) const {
  if (const Statement* statement = intact_statement(place)) {
    return machine->program().spell(*statement);
  }
  const Instruction* instruction = decode(place);
  if (instruction == nullptr) {
    return fmt::format("the instruction at {}", place);
  }
  std::string text = instruction->name;
  for (std::int32_t offset = 1; offset < length_of(*instruction); ++offset) {
    text += fmt::format(" {}", word(place + offset));
  }
  return text;
}

std::string State::memory_bounds() const { return fmt::format("memory runs from 0 to {}", memory_size - 1); }

Diagnostic State::describe_overlap() const {
  const std::string what = spell(overlap.address);
  const char* remedy = "to keep them apart, raise heap.start, and memory.size with it";
  if (overlap.kind == Overlap::Kind::stack_into_heap) {
    return {"overlap",
            fmt::format("the stack overwrites the heap: {} pushes at {}, and the heap runs from {} to {} (HP = {})",
                        what, overlap.sp, lowest_heap_cell, overlap.hp - 1, overlap.hp),
            {},
            {remedy}};
  }
  if (overlap.kind == Overlap::Kind::heap_into_stack) {
    return {"overlap",
            fmt::format("the heap overwrites the stack: {} stores at {}, and the stack runs from {} to {}", what,
                        overlap.hp, stack_base, overlap.sp),
            {},
            {remedy}};
  }
  return {"overlap",
          fmt::format("the heap overwrites the code: {} stores at {}, and the code runs from 0 to {}", what, overlap.hp,
                      code_size - 1),
          {},
          {remedy}};
}

Fault State::describe(Problem problem, std::int32_t value) const {
  const std::string what = spell(address);
  std::vector<std::string> notes;
  if (value > 0) {
    notes.push_back(
        fmt::format("if the program really needs more than {} words, raise memory.size, as in "
                    "--set memory.size={}",
                    memory_size, std::min<std::uint64_t>(std::uint64_t{memory_size} * 10, 1U << 28U)));
  }
  const bool just_past_end = value == memory->size();
  switch (problem) {
    case Problem::read:
    case Problem::write:
      return {"bad-address",
              fmt::format("{} {} the address {}, but {}", what, problem == Problem::read ? "reads" : "writes", value,
                          memory_bounds()),
              notes};
    case Problem::pop:
    case Problem::push:
      return {value < 0 ? "stack-underflow" : "stack-overflow",
              fmt::format("stack {}: {} {} {}, but {}", value < 0 ? "underflow" : "overflow", what,
                          problem == Problem::pop ? "pops from" : "pushes at", value, memory_bounds()),
              notes};
    case Problem::heap:
      return {value < 0 ? "bad-address" : "out-of-memory",
              fmt::format("{}{} stores at HP = {}, but {}", just_past_end ? "the heap is full: " : "", what, value,
                          memory_bounds()),
              notes};
    case Problem::register_number:
      return {"bad-register", fmt::format("{} uses the register {}, but the registers are 0 to 7", what, value)};
    default:
      const Diagnostic found = describe_overlap();
      return {found.kind, found.message, found.notes};
  }
}

}  // namespace samvm::ssm
