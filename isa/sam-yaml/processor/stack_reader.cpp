#include "processor/stack_reader.hpp"

#include <algorithm>

#include "support/format.hpp"

namespace samvm::sam_yaml {

StackReader::StackReader(Machine& machine)
    : memory_(&machine.memory()), program_(&machine.program()), opcodes_(machine.blueprint().instructions()) {}

Word StackReader::at(std::int64_t address) const {
  return address >= 0 && address < memory_->size() ? memory_->cells()[address].as_int() : 0;
}

bool StackReader::is_original(std::int64_t address) const {
  const auto index = static_cast<std::size_t>(address);
  return index < program_->words.size() && program_->words[index] == at(address);
}

// Nothing marks a return link, so it is known by where it leads: to just after a call, in a list that starts at the
// link below it. A program's own `link a, link b` may look the same, but was there from the start.
bool StackReader::is_call_record(std::int64_t address) const {
  if (opcode_of(at(address)) != opcode::link || opcode_of(at(address + 1)) != opcode::link ||
      (is_original(address) && is_original(address + 1))) {
    return false;
  }
  const std::int32_t pc0 = unsigned_operand_of(at(address));
  const std::int32_t pc = unsigned_operand_of(at(address + 1));
  const Instruction* call = opcodes_.decode(at(pc - 1));
  return pc0 < pc && call != nullptr && call->flow == Flow::calls &&
         (pc0 == 1 || opcode_of(at(pc0 - 1)) == opcode::bra);
}

bool StackReader::is_return_link(std::int64_t address) const {
  return is_call_record(address) || is_call_record(address - 1);
}

std::string StackReader::labels_at(std::int64_t address) const {
  std::string labels;
  auto symbol = std::ranges::lower_bound(program_->symbols, address, {}, &Symbol::address);
  for (; symbol != program_->symbols.end() && symbol->address == address; ++symbol) {
    labels += (labels.empty() ? "" : ", ") + symbol->name;
  }
  return labels;
}

std::string StackReader::label_or_number(std::int64_t address) const {
  const std::string labels = labels_at(address);
  return labels.empty() ? std::to_string(address) : labels.substr(0, labels.find(','));
}

std::string StackReader::place(std::int64_t address) const {
  std::string name = labels_at(address);
  if (const Location where = program_->locate(static_cast<std::int32_t>(address)); name.empty() && where.source) {
    name = to_text(where);
  }
  return name.empty() ? fmt::format("address {}", address) : fmt::format("address {} ({})", address, name);
}

std::string StackReader::list_name(std::int64_t address) const {
  if (!labels_at(address).empty()) {
    return label_or_number(address);
  }
  const Location where = program_->locate(static_cast<std::int32_t>(address));
  return where.source ? fmt::format("the list at {}:{}", to_text(where), where.column)
                      : fmt::format("the list at address {}", address);
}

std::string StackReader::spell(std::int64_t address) const {
  const Word word = at(address);
  if (opcode_of(word) == opcode::link) {
    return "link " + label_or_number(unsigned_operand_of(word));
  }
  const bool is_second = ends_pair(opcode_of(word)) && opcode_of(at(address - 1)) == opcode_of(word) - 1;
  return is_second ? opcodes_.spell(at(address - 1), word) : opcodes_.spell(word, at(address + 1));
}

std::string StackReader::describe(std::int64_t address) const {
  const std::int32_t code = opcode_of(at(address));
  if (code == opcode::bra || code == opcode::ket) {
    return code == opcode::bra ? "a list" : "the end of a list";
  }
  if (is_return_link(address)) {
    return "a return link";
  }
  if (code == opcode::integer || code == opcode::link || begins_pair(code) || ends_pair(code)) {
    return spell(address);
  }
  return (opcodes_.decode(at(address)) == nullptr ? "the word " : "the instruction ") + spell(address);
}

}  // namespace samvm::sam_yaml
