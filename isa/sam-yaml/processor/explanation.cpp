// The notes on a fault or a limit: where the machine was, what its stack held, and the likely cause.

#include <algorithm>

#include "processor/processor.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam_yaml {
namespace {

constexpr int items_shown = 8;

bool is_limit(const std::string& kind) {
  return kind == "steps" || kind == "time" || kind == "output" || kind == "inner-steps" || kind == "interrupted";
}

/// The first word of the item that ends at `last`. A word that lacks its partner stands alone.
std::int64_t start_of_shown_item(const StackReader& stack, std::int64_t last) {
  const std::int32_t code = opcode_of(stack.at(last));
  const std::int64_t first = last - 1 - (code == opcode::ket ? unsigned_operand_of(stack.at(last)) : 0);
  const bool has_partner = (code == opcode::ket || ends_pair(code)) && opcode_of(stack.at(first)) == code - 1;
  return has_partner ? first : last;
}

}  // namespace

std::string YamlProcessor::top_items() const {
  const std::int64_t program_end = std::ssize(core_.machine->program().words);
  std::string items;
  std::int64_t end = core_.sp;
  for (int shown = 0; shown < items_shown && end > 0; ++shown) {
    if (end <= program_end && reader_->is_original(end - 1)) {
      return "(the program)" + items;
    }
    const std::int64_t begin = start_of_shown_item(*reader_, end - 1);
    const bool is_list = opcode_of(reader_->at(begin)) == opcode::bra && end - begin > 1;
    items.insert(0, ", " + (is_list                          ? "[...]"
                            : reader_->is_return_link(begin) ? "(return link)"
                                                             : reader_->spell(begin)));
    end = begin;
  }
  return end > 0 ? "..." + items : items.empty() ? "(empty)" : items.substr(2);
}

/// "Expected a link" is true of a return that fails, but is not what went wrong.
void YamlProcessor::explain_return(Diagnostic& diagnostic) const {
  const bool at_end = opcode_of(current()) == opcode::ket;
  const std::vector<Frame> calls = frames();
  diagnostic.notes.clear();
  if (calls.size() == 1 && core_.pc0 == 1) {
    diagnostic.message = at_end ? "the program came to the end of its outermost list without a halt"
                                : "this returns from the outermost list, which nothing called";
    diagnostic.notes.emplace_back(at_end ? "end it with a reason code, as in 'int 0, halt'"
                                         : "put the loop in a list of its own, and call that with do");
    return;
  }
  // WHILE has taken its int by the time that it returns.
  std::int64_t top = std::int64_t{core_.sp} - (at_end ? 1 : 2);
  top -= opcode_of(reader_->at(top)) == opcode::link ? 1 : 0;
  diagnostic.message = fmt::format("{} cannot return: it has {} where a return link should be",
                                   reader_->list_name(std::int64_t{core_.pc0} - 1), reader_->describe(top));
  diagnostic.notes.emplace_back(
      "a list must end with the two links of its call on top; to store a result over its last argument, use "
      "'int -4, swap, pop'");
}

void YamlProcessor::explain(Diagnostic& diagnostic) const {
  const Program& program = core_.machine->program();
  const Instruction* instruction = next_instruction();
  const std::int32_t position = progress_.position;
  if (diagnostic.kind == "not-code" && (opcode_of(current()) == opcode::ket || opcode_of(current()) == while_opcode)) {
    explain_return(diagnostic);
  }
  const std::int32_t code = fault_code(diagnostic.kind);
  std::vector<std::string> notes = {
      fmt::format("{}at {}, step {}, with PC = {}, PC0 = {} and SP = {}",
                  is_limit(diagnostic.kind) ? "" : fmt::format("fault {} ({}) ", code, fault_name(code)),
                  instruction == nullptr
                      ? fmt::format("address {}", position)
                      : reader_->spell(position) + (instruction->stack.empty() ? "" : " (" + instruction->stack + ")"),
                  progress_.steps + (progress_.halted ? 0 : 1), position, core_.pc0, core_.sp),
      "stack, top last: " + top_items()};
  if (is_on_stack(position) && program.statement_at(position) != nullptr && !reader_->is_original(position)) {
    notes.emplace_back("the program has overwritten or moved what this line assembled to");
  }
  if (!is_on_stack(position) && progress_.steps > 0) {
    const auto previous = static_cast<std::int32_t>(core_.previous_pc);
    notes.push_back(fmt::format("the last instruction was at {}", reader_->place(previous)));
    if (const Location where = program.locate(previous); where.source) {
      diagnostic.where = where;
    }
  }
  if (program.words.empty() || opcode_of(program.words.front()) != opcode::bra) {
    notes.emplace_back("a run skips word 0, so a program is usually one list inside the file's own: '- [int 0, halt]'");
  }
  diagnostic.notes.insert(diagnostic.notes.begin(), notes.begin(), notes.end());
}

}  // namespace samvm::sam_yaml
