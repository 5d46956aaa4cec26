#include "bali_program.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::bali {
namespace {

/// A line of Bali for the listing. A generated program may be one enormous line, which is shown again and again.
std::string excerpt(std::string_view line) {
  constexpr std::size_t longest = 300;
  std::size_t end = 0;
  for (std::size_t count = 0; count < longest && end < line.size(); ++count) {
    support::next_code_point(line, end);
  }
  return support::printable(support::trim(line.substr(0, end))) + (end < line.size() ? " ..." : "");
}

}  // namespace

// Bali's operands are only integers and labels, and each of its names is a label that SaM reads without quotes.
std::string BaliProgram::spell(const samvm::Statement& statement) const {
  const Instruction& instruction = *statement.instruction;
  if (instruction.operands.empty()) {
    return instruction.name;
  }
  const bool jumps = instruction.operands.front() == OperandKind::label;
  const Symbol* label = jumps ? symbol_before(statement.operand) : nullptr;
  const bool is_labelled = label != nullptr && label->address == statement.operand;
  return instruction.name + " " + (is_labelled ? label->name : std::to_string(statement.operand));
}

std::string BaliProgram::comment_before(const samvm::Statement& statement) const {
  if (statement.address == 0) {
    return "    // Calls main, and stops with its result.\n";
  }
  const samvm::Statement& previous = *statement_at(statement.address - 1);
  const bool follows_start_up = previous.is_start_up && !statement.is_start_up;
  const bool starts_method = follows_start_up || previous.instruction->flow == Flow::returns;
  if (previous.source == statement.source && previous.line == statement.line && !starts_method) {
    return "";
  }
  const Source& source = *sources[static_cast<std::size_t>(statement.source)];
  return fmt::format("    // line {}: {}\n", statement.line, excerpt(source.line(statement.line)));
}

std::string BaliProgram::listing() const {
  std::string text;
  auto label = symbols.begin();
  auto function = debug.functions.begin();
  auto variable = debug.variables.begin();
  auto line = debug.lines.begin();
  for (const samvm::Statement& statement : statements) {
    for (; function != debug.functions.end() && function->address == statement.address; ++function) {
      text += fmt::format("//@ function {}\n", function->name);
    }
    for (; variable != debug.variables.end() && variable->address == statement.address; ++variable) {
      text += fmt::format("//@ var {} {}\n", variable->name, variable->offset);
    }
    if (line != debug.lines.end() && line->address == statement.address) {
      if (line == debug.lines.begin() || line->origin.source != std::prev(line)->origin.source) {
        text += fmt::format("//@ file {}\n", support::printable(line->origin.source->name()));
      }
      text += fmt::format("//@ line {}\n", line++->origin.line);
    }
    for (; label != symbols.end() && label->address == statement.address; ++label) {
      text += label->name + ":\n";
    }
    text += fmt::format("{}    {:<27} // {}\n", comment_before(statement), spell(statement), statement.address);
  }
  return text;
}

}  // namespace samvm::bali
