// What sam-yaml's state means: its registers, frames, words and result.

#include <algorithm>

#include "processor/processor.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam_yaml {
namespace {

/// The KET of the list that starts at an address, if both brackets are on the stack.
std::optional<std::int64_t> closing_bracket(const StackReader& stack, std::int64_t address, std::int64_t sp) {
  const Word word = stack.at(address);
  const std::int64_t end = address + unsigned_operand_of(word) + 1;
  const bool matches = opcode_of(word) == opcode::bra && end < sp && opcode_of(stack.at(end)) == opcode::ket;
  return matches ? std::optional(end) : std::nullopt;
}

/// Sets how many lists are around each word of `range`. A list's brackets are outside it.
void add_depths(std::vector<CellView>& views, const StackReader& stack, Range range, std::int64_t sp) {
  std::vector<std::int64_t> open_until;
  for (std::int64_t address = 0; address < range.end; ++address) {
    if (!open_until.empty() && open_until.back() == address) {
      open_until.pop_back();
    }
    if (address >= range.begin) {
      views[static_cast<std::size_t>(address - range.begin)].depth = static_cast<int>(open_until.size());
    }
    // Brackets that cross those around them make no list.
    const auto end = closing_bracket(stack, address, open_until.empty() ? sp : open_until.back());
    if (end && *end < range.begin) {
      address = *end;
    } else if (end) {
      open_until.push_back(*end);
    }
  }
}

/// A datum has its opcode's name as its type, and its value as its text. Any other word is CODE.
CellView view_word(const StackReader& stack, Word word, Word next) {
  const std::int32_t code = opcode_of(word);
  switch (code) {
    case opcode::integer:
      return {"INT", word, std::to_string(operand_of(word))};
    case opcode::link:
      return {"LINK", word, "link " + stack.label_or_number(unsigned_operand_of(word))};
    case opcode::real:
      return {"FLOAT", word, opcode_of(next) == opcode::real_end ? spell_float(join_halves(word, next)) : "float"};
    case opcode::real_end:
      return {"_FLOAT", word, "_float"};
    case opcode::bra:
      return {"BRA", word, "["};
    case opcode::ket:
      return {"KET", word, "]"};
    default:
      return {"CODE", word, stack.opcodes().spell(word, next)};
  }
}

}  // namespace

const Instruction* YamlProcessor::next_instruction() const {
  if (!is_on_stack(progress_.position)) {
    return nullptr;
  }
  // Whoever follows calls by their flow must be told what this WHILE is about to do, and not what one may do.
  if (opcode_of(current()) == while_opcode && while_going_on_ &&
      reader_->at(std::int64_t{core_.sp} - 1) != make_word(opcode::integer, 0)) {
    return &*while_going_on_;
  }
  return decode(current());
}

std::vector<Register> YamlProcessor::registers() const {
  using Role = Register::Role;
  return {
      {"PC", static_cast<std::int32_t>(core_.pc), Role::program_address},
      {"PC0", static_cast<std::int32_t>(core_.pc0), Role::program_address},
      {"SP", static_cast<std::int32_t>(core_.sp), Role::stack_pointer},
      {"SSIZE", static_cast<std::int32_t>(core_.size)},
  };
}

Range YamlProcessor::stack() const { return {0, static_cast<std::int32_t>(core_.sp)}; }

/// For a run that was not tracked, enters a call for each pair of links on the stack that a call could have pushed.
void YamlProcessor::guess_calls(CallStack& calls) const {
  std::vector<CallStack::Call> found;
  auto entry = static_cast<std::int32_t>(core_.pc0);
  for (auto address = static_cast<std::int32_t>(core_.sp) - 2; address >= 0; --address) {
    if (reader_->is_call_record(address)) {
      const std::int32_t return_address = unsigned_operand_of(reader_->at(address + 1));
      found.push_back({return_address - 1, entry, return_address, address});
      entry = unsigned_operand_of(reader_->at(address));
      --address;
    }
  }
  for (auto call = found.rbegin(); call != found.rend(); ++call) {
    calls.enter(call->site, call->entry, call->return_address, call->slot, 0);
  }
}

std::vector<Frame> YamlProcessor::frames() const {
  CallStack guessed;
  if (!tracks_calls_) {
    guess_calls(guessed);
  }
  const CallStack& calls = tracks_calls_ ? calls_ : guessed;
  std::vector<Frame> frames = calls.frames(core_.machine->program(), progress_.position, stack());
  // A list is named by the label of its opening bracket, which is the word before its entry.
  std::size_t index = calls.depth();
  for (const CallStack::Call& call : calls.in_progress()) {
    frames[--index].name = reader_->list_name(call.entry - 1);
  }
  return frames;
}

std::size_t YamlProcessor::call_depth() const { return tracks_calls_ ? calls_.depth() : Processor::call_depth(); }

std::string YamlProcessor::note_for(std::int32_t address) const {
  if (is_on_stack(address + 1) && reader_->is_call_record(address)) {
    return "caller's PC0";
  }
  if (is_on_stack(address) && reader_->is_call_record(address - 1)) {
    return "return address";
  }
  return reader_->labels_at(address);
}

std::vector<CellView> YamlProcessor::view(const Cell* cells, Range range) const {
  // Cells that are not the memory itself, such as a word's former value, have no neighbours to be read.
  const bool is_memory = cells == core_.memory->cells();
  std::vector<CellView> views;
  for (std::int32_t address = range.begin; address < range.end; ++address) {
    const bool has_next = address + 1 < (is_memory ? core_.memory->size() : range.end);
    views.push_back(view_word(*reader_, cells[address].as_int(), has_next ? cells[address + 1].as_int() : 0));
    views.back().note = is_memory ? note_for(address) : "";
  }
  if (is_memory) {
    add_depths(views, *reader_, range, core_.sp);
  }
  return views;
}

Result YamlProcessor::result() const {
  const Machine& machine = *core_.machine;
  Result result;
  if (machine.status() == Status::fault) {
    result.fields = {{"code", fault_code(machine.error()->kind)}};
  } else if (progress_.halted) {
    result.value = CellView{"INT", core_.reason, std::to_string(core_.reason)};
    result.line = fmt::format("Reason code: {}", core_.reason);
    result.fields = {{"code", core_.reason}};
  }
  return result;
}

}  // namespace samvm::sam_yaml
