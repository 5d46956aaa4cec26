#include "reports/instruction_table.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::workbench {
namespace {

using Row = std::vector<std::string>;

std::string syntax_of(const Instruction& instruction) {
  std::string text = instruction.name;
  for (const OperandKind kind : instruction.operands) {
    text += fmt::format(fmt::runtime(instruction.bare ? " [{}]" : " {}"), operand_name(kind));
  }
  return text;
}

/// Costs get a column only on a machine that sets some.
std::vector<Row> rows_for(const std::vector<const Instruction*>& instructions) {
  const bool priced = std::ranges::any_of(instructions, [](const Instruction* each) { return each->cost != 1; });
  std::vector<Row> rows = {{"Instruction", "Stack", "Cost", "Effect"}};
  for (const Instruction* each : instructions) {
    std::string summary = each->summary;
    std::ranges::replace(summary, '\n', ' ');
    rows.push_back({syntax_of(*each), each->stack, std::to_string(each->cost), summary});
  }
  for (Row& row : rows) {
    std::ranges::transform(row, row.begin(), support::printable);
    if (!priced) {
      row.erase(row.begin() + 2);
    }
  }
  return rows;
}

std::string as_text(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const Row& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], support::count_code_points(row[column]));
    }
  }
  std::string text;
  for (const Row& row : rows) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
      line += row[column] + std::string(widths[column] + 2 - support::count_code_points(row[column]), ' ');
    }
    text += std::string(support::trim(line)) + '\n';
  }
  return text;
}

std::string markdown_cell(const std::string& text, bool is_code) {
  is_code = is_code && !text.empty() && text.find('`') == std::string::npos;
  const std::string_view special = is_code ? "|" : "|\\`*_<[&";
  std::string cell;
  for (const char character : text) {
    cell += special.find(character) == std::string_view::npos ? std::string{character} : std::string{'\\', character};
  }
  return is_code ? '`' + cell + '`' : cell;
}

std::string as_markdown(const std::string& machine, const std::vector<Row>& rows) {
  std::string text = fmt::format("# The instructions of {}\n\n", markdown_cell(support::printable(machine), false));
  text += "A stack picture reads `before -- after`, with the top of the stack on the right.\n\n";
  for (const Row& row : rows) {
    const bool is_heading = &row == &rows.front();
    std::string rule = "|";
    text += "|";
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += " " + markdown_cell(row[column], column < 2 && !is_heading) + " |";
      rule += "---|";
    }
    text += is_heading ? "\n" + rule + "\n" : "\n";
  }
  return text;
}

}  // namespace

std::string instruction_table(const std::vector<const Instruction*>& instructions) {
  return as_text(rows_for(instructions));
}

std::string instruction_handout(const std::string& machine, const std::vector<const Instruction*>& instructions) {
  return as_markdown(machine, rows_for(instructions));
}

}  // namespace samvm::workbench
