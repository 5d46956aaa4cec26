#include "assembler/translator.hpp"

#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::sam_yaml {
namespace {

using support::ascii_lower;
using support::quote;

constexpr std::string_view blanks = " \t\n";

/// The five mnemonics that have an operand in the original. In any other case it would drop the operand unannounced.
bool must_be_lower_case(std::int32_t code) {
  return code == opcode::integer || code == opcode::link || code == opcode::trap || begins_pair(code);
}

/// What to write for the operations that other machines have.
std::vector<std::string> advice_for(const std::string& mnemonic) {
  const std::string name = ascii_lower(mnemonic);
  if (name == "sub") {
    return {"there is no subtraction: write 'neg, add'"};
  }
  if (name.find_first_of(":,") != std::string::npos) {
    return {"a label needs a space after its colon, and only a list in [brackets] has commas"};
  }
  if (name.starts_with("//") || name.starts_with(';')) {
    return {"a comment starts with #"};
  }
  return {};
}

void check_operand_form(const ParsedInstruction& parsed, const std::string& mnemonic, const Location& where) {
  const std::string& operand = parsed.operand;
  if (parsed.instruction->operands.empty() && !operand.empty()) {
    throw Error({"bad-operand",
                 fmt::format("{} takes no operand, but is followed by {}", mnemonic, quote(operand)),
                 parsed.operand_where,
                 {support::parse_integer(operand)
                      ? fmt::format("it takes its values from the stack: 'int {}, {}'", operand, mnemonic)
                      : "is a comma, or the '- ' of the next line, missing?"}});
  }
  if (operand.empty() && (begins_pair(parsed.opcode) || parsed.opcode == opcode::trap)) {
    throw Error({"bad-operand", mnemonic + " needs an operand", where, {parsed.instruction->summary}});
  }
  const std::size_t blank = operand.find_first_of(blanks);
  if (blank == 0) {
    throw Error({"bad-operand", "exactly one space goes between an instruction and its operand", parsed.operand_where});
  }
  if (blank != std::string::npos) {
    throw Error({"bad-operand",
                 fmt::format("the operand {} has a space in it", quote(operand)),
                 parsed.operand_where,
                 {"is a comma, or the '- ' of the next line, missing? A sum has no spaces: table+1"}});
  }
}

}  // namespace

const Instruction& Translator::instruction_for(const std::string& mnemonic, const Location& where) const {
  if (support::parse_double(mnemonic) || support::parse_integer(mnemonic)) {
    throw Error({"unknown-instruction",
                 fmt::format("a number alone is not an instruction; write {}",
                             quote((support::parse_integer(mnemonic) ? "int " : "float ") + mnemonic)),
                 where});
  }
  const Instruction* found = find_mnemonic(names_.instructions, mnemonic);
  if (found == nullptr || found->disabled) {
    Diagnostic refusal = names_.instructions.refusal(found == nullptr ? mnemonic : found->name, where);
    if (const std::vector<std::string> advice = advice_for(mnemonic); found == nullptr && !advice.empty()) {
      refusal = {refusal.kind, "unknown instruction " + quote(mnemonic), where, advice};
    }
    throw Error(refusal);
  }
  if (names_.opcodes.is_trap(*found)) {
    throw Error(
        {"unknown-instruction", fmt::format("{0} is a trap; write 'trap {0}'", support::ascii_upper(mnemonic)), where});
  }
  if (must_be_lower_case(names_.opcodes.number_of(*found)) && mnemonic != ascii_lower(mnemonic)) {
    throw Error({"unknown-instruction",
                 fmt::format("unknown instruction {}; with its operand it is written in lower case, as {}",
                             quote(mnemonic), quote(ascii_lower(mnemonic))),
                 where});
  }
  return *found;
}

ParsedInstruction Translator::parse(const Setting& scalar) const {
  const std::string text = support::plain(scalar.scalar);
  const std::size_t gap = std::min(text.find_first_of(blanks), text.size());
  const std::string mnemonic = text.substr(0, gap);
  ParsedInstruction parsed;
  parsed.instruction = &instruction_for(mnemonic, scalar.where);
  parsed.opcode = names_.opcodes.number_of(*parsed.instruction);
  parsed.operand = text.substr(text[gap] == ' ' ? gap + 1 : gap);
  parsed.operand_where = scalar.where;
  parsed.operand_where.column += static_cast<int>(gap) + (scalar.quoted ? 2 : 1);
  check_operand_form(parsed, mnemonic, scalar.where);
  if (parsed.opcode == opcode::trap) {
    parsed.instruction = &find_trap(parsed.operand, names_, parsed.operand_where);
  }
  if (portable_) {
    check_portable(scalar, *parsed.instruction);
  }
  return parsed;
}

void Translator::check_portable(const Setting& scalar, const Instruction& instruction) const {
  std::string problem;
  if (instruction.set != "sam-yaml") {
    problem = fmt::format("has no {} like this machine's", instruction.name);
  } else if (ascii_lower(scalar.scalar) == "isset") {
    problem = "knows this only as 'iset'";
  } else if (support::plain(scalar.scalar) != support::trim(scalar.scalar)) {
    problem = "does not take typeset spaces or dashes";
  }
  if (!problem.empty()) {
    throw Error({"not-portable", "the original SAM " + problem, scalar.where});
  }
}

std::int32_t Translator::value_of(const ParsedInstruction& parsed) const {
  if (parsed.opcode == opcode::trap) {
    return names_.opcodes.number_of(*parsed.instruction) - trap(0);
  }
  return parsed.opcode == opcode::real ? float_bits(parsed.operand, parsed.operand_where)
                                       : evaluate(parsed.operand, names_, parsed.operand_where);
}

std::string Translator::spell(const ParsedInstruction& parsed) const {
  const std::string mnemonic = ascii_lower(names_.opcodes.numbered(parsed.opcode)->name);
  return parsed.operand.empty() ? mnemonic : mnemonic + " " + parsed.operand;
}

}  // namespace samvm::sam_yaml
