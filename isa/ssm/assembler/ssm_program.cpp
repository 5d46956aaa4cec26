#include "assembler/ssm_program.hpp"

#include <algorithm>

#include "assembler/line.hpp"
#include "opcodes.hpp"
#include "registers.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::ssm {

std::span<const Annotation> SsmProgram::annotations_at(std::int32_t address) const {
  return {std::ranges::lower_bound(annotations, address, {}, &Annotation::address),
          std::ranges::upper_bound(annotations, address, {}, &Annotation::address)};
}

std::string SsmProgram::spell(const Statement& statement) const {
  std::string text = statement.instruction->name;
  const std::int32_t end = statement.address + length_of(*statement.instruction);
  for (std::int32_t address = statement.address + 1; address < end; ++address) {
    const auto name = operand_names.find(address);
    text += ' ';
    text += name == operand_names.end() ? std::to_string(words[static_cast<std::size_t>(address)]) : name->second;
  }
  return text;
}

std::string SsmProgram::listing() const {
  std::string text;
  auto symbol = symbols.begin();
  for (const Statement& statement : statements) {
    for (; symbol != symbols.end() && symbol->address <= statement.address; ++symbol) {
      text += symbol->name + ":\n";
    }
    // The last halt is the assembler's own. It stays a comment, as assembling the listing adds it again.
    const std::string spelt = &statement == &statements.back() ? "; (halt, added)" : spell(statement);
    text += fmt::format("    {:<27} ; {}:", spelt, statement.address);
    for (std::int32_t offset = 0; offset < length_of(*statement.instruction); ++offset) {
      text += fmt::format(" {}", words[static_cast<std::size_t>(statement.address) + offset]);
    }
    text += '\n';
    for (const Annotation& note : annotations_at(statement.address)) {
      text += fmt::format("    annote {} {} {} {} {}\n", register_names.at(note.base), note.low, note.high, note.colour,
                          to_literal(support::printable(note.text)));
    }
  }
  return text;
}

}  // namespace samvm::ssm
