#include "assembler/operands.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::sam_yaml {
namespace {

using support::ascii_upper;
using support::quote;

bool is_digit(char character) { return character >= '0' && character <= '9'; }

/// A number as C writes it: decimal, hexadecimal after `0x`, or octal after `0`. One that is too large wraps.
std::optional<std::uint32_t> parse_number(std::string_view text) {
  const std::string digits = ascii_upper(text);
  const bool hexadecimal = digits.starts_with("0X") && digits.size() > 2;
  std::uint32_t base = 10;
  if (digits.starts_with('0')) {
    base = hexadecimal ? 16 : 8;
  }
  std::uint32_t value = 0;
  for (const char character : digits.substr(hexadecimal ? 2 : 0)) {
    const std::size_t digit = std::string_view("0123456789ABCDEF").find(character);
    if (digit >= base) {
      return std::nullopt;
    }
    value = value * base + static_cast<std::uint32_t>(digit);
  }
  return value;
}

/// The value of `SAM_INSN_ADD` or `TRAP_SETDOT`.
std::optional<std::int32_t> constant(std::string_view name, const Names& names) {
  constexpr std::string_view opcode_prefix = "SAM_INSN_";
  constexpr std::string_view trap_prefix = "TRAP_";
  const bool wants_trap = name.starts_with(trap_prefix);
  if (name != ascii_upper(name) || (!wants_trap && !name.starts_with(opcode_prefix))) {
    return std::nullopt;
  }
  name.remove_prefix((wants_trap ? trap_prefix : opcode_prefix).size());
  const Instruction* found = find_mnemonic(names.instructions, name);
  if (found == nullptr || names.opcodes.is_trap(*found) != wants_trap) {
    return std::nullopt;
  }
  return names.opcodes.number_of(*found) - (wants_trap ? trap(0) : 0);
}

std::optional<std::int32_t> value_of_name(std::string_view name, const Names& names) {
  if (const common::LabelDefinition* label = names.labels.find(name)) {
    return label->address;
  }
  return constant(name, names);
}

/// `operand` is the whole of the text that the name is in.
[[noreturn]] void refuse_name(std::string_view name, std::string_view operand, const Names& names,
                              const Location& where) {
  std::vector<std::string> known;
  for (const common::LabelDefinition& label : names.labels.definitions()) {
    known.push_back(label.name);
  }
  for (const Instruction* each : names.instructions.all()) {
    known.push_back((names.opcodes.is_trap(*each) ? "TRAP_" : "SAM_INSN_") + ascii_upper(each->name));
  }
  Diagnostic error{"unknown-label", "unknown label " + quote(name) + support::did_you_mean(name, known), where};
  if (const std::size_t hyphen = operand.find('-', 1);
      hyphen != std::string_view::npos && is_name(operand.substr(hyphen + 1, 1))) {
    error.notes.emplace_back("a label cannot have a hyphen, since '-' subtracts; write '_' instead");
  }
  throw Error(std::move(error));
}

[[noreturn]] void refuse_value(std::string_view text, const Location& where) {
  const char* advice = "an operand is numbers and labels joined by + or -, with no spaces: 5, -0x10, table+2";
  if (text.starts_with('0') && std::ranges::all_of(text, is_digit)) {
    advice = "a number that starts with 0 is octal";
  } else if (support::parse_double(text)) {
    advice = "for a number with a point or an exponent, use float";
  }
  throw Error({"bad-operand", quote(text) + " is not an integer operand", where, {advice}});
}

}  // namespace

bool is_name(std::string_view text) {
  return !text.empty() && !is_digit(text.front()) &&
         ascii_upper(text).find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789") == std::string::npos;
}

const Instruction* find_mnemonic(const InstructionSet& instructions, std::string_view mnemonic) {
  // Some copies of the machine's manual spell it so.
  const Instruction* found = instructions.find(mnemonic);
  return found == nullptr && ascii_upper(mnemonic) == "ISSET" ? instructions.find("ISET") : found;
}

std::int32_t evaluate(std::string_view text, const Names& names, const Location& where) {
  // A label such as `my-label` is refused where it is defined, and its uses are no further mistakes.
  if (const common::LabelDefinition* label = names.labels.find(text)) {
    return label->address;
  }
  std::uint32_t sum = 0;
  for (std::size_t start = 0; start < text.size();) {
    const bool subtracts = text[start] == '-';
    start += subtracts || text[start] == '+' ? 1 : 0;
    const std::size_t end = std::min(text.find_first_of("+-", start), text.size());
    const std::string_view term = text.substr(start, end - start);
    std::optional<std::uint32_t> value;
    if (is_name(term)) {
      value = value_of_name(term, names);
      if (!value) {
        refuse_name(term, text, names, where);
      }
    } else {
      value = parse_number(term);
    }
    if (term.empty() || !value) {
      refuse_value(text, where);
    }
    sum += subtracts ? 0 - *value : *value;
    start = end;
  }
  return static_cast<std::int32_t>(sum);
}

std::int32_t float_bits(std::string_view text, const Location& where) {
  constexpr std::uint32_t infinity = 0x7F800000;
  constexpr std::uint32_t not_a_number = 0x7FC00000;
  const std::string_view magnitude = text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  if (magnitude == "inf" || magnitude == "nan") {
    const std::uint32_t sign = text.starts_with('-') ? 0x80000000 : 0;
    return static_cast<std::int32_t>(sign | (magnitude == "inf" ? infinity : not_a_number));
  }
  const std::optional<double> value = support::parse_double(text);
  if (!value) {
    throw Error({"bad-operand", quote(text) + " is not a float", where, {"a float is like 3, -.5, 1e-3, inf or nan"}});
  }
  // Half-way from the largest float to the next power of two, rounding turns to infinity.
  if (std::abs(*value) >= 0x1.ffffffp127) {
    throw Error({"bad-operand", quote(text) + " is too large for a float, which reaches about 3.4e38", where});
  }
  return std::bit_cast<std::int32_t>(static_cast<float>(*value));
}

const Instruction& find_trap(std::string_view name, const Names& names, const Location& where) {
  const Instruction* found = names.instructions.find(name);
  if (found != nullptr && names.opcodes.is_trap(*found)) {
    if (found->disabled) {
      throw Error(names.instructions.refusal(name, where));
    }
    if (name == ascii_upper(name)) {
      return *found;
    }
    throw Error({"unknown-trap", fmt::format("a trap's name is in upper case: 'trap {}'", ascii_upper(name)), where});
  }
  std::vector<std::string> known;
  for (const auto& entry : names.opcodes.traps()) {
    known.push_back(ascii_upper(entry.second->name));
    if (name == std::to_string(entry.first - trap(0))) {
      throw Error({"unknown-trap", fmt::format("a trap is written by its name: 'trap {}'", known.back()), where});
    }
  }
  throw Error({"unknown-trap",
               "unknown trap " + quote(name) + support::did_you_mean(name, known),
               where,
               {"the traps are " + support::list_of(known)}});
}

}  // namespace samvm::sam_yaml
