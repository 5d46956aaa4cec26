#include "processor/defined.hpp"

#include <utility>
#include <vector>

#include "common/definition_context.hpp"
#include "instructions/items.hpp"
#include "processor/stack_reader.hpp"
#include "support/text.hpp"

namespace samvm::sam_yaml {
namespace {

using common::Jump;

/// Definitions deal in values: an int is an INT cell, a float a FLOAT, and a link a PA.
Cell value_of(Context& m, Item item) {
  const Word first = m.load(item.begin);
  switch (opcode_of(first)) {
    case opcode::integer:
      return Cell::integer(operand_of(first));
    case opcode::real:
      return {Type::real, join_halves(first, m.load(item.begin + 1))};
    case opcode::link:
      return Cell::code(unsigned_operand_of(first));
    default:
      fail::wrong_type(m.machine(), "not-number", "an int, a float or a link", item.end - 1);
  }
}

std::vector<Word> words_of(Cell cell) {
  if (cell.type() == Type::real) {
    return {first_half(opcode::real, cell.as_int()), second_half(opcode::real, cell.as_int())};
  }
  const bool is_address = cell.type() == Type::program_address || cell.type() == Type::memory_address;
  return {make_word(is_address ? opcode::link : opcode::integer, cell.as_int())};
}

/// Each function does its work through a Context, so that definitions meet the same bounds as any instruction.
class YamlDefinitionContext final : public common::DefinitionContextBase<YamlDefinitionContext> {
 public:
  YamlDefinitionContext(detail::Core& core, std::vector<Cell>& held)
      : DefinitionContextBase(*core.machine, held), core_(&core) {}

  Cell pop() override {
    Cell value;
    with_context([&](Context& m) {
      const Item top = locate(m, -1);
      value = value_of(m, top);
      Dispatch::drop(m, top.size());
    });
    return value;
  }
  void push(Cell cell) override {
    for (const Word word : words_of(cell)) {
      with_context([&](Context& m) { m.push_word(word); });
    }
  }
  Cell load(std::int32_t address) override {
    Cell value;
    with_context([&](Context& m) { value = value_of(m, locate(m, address)); });
    return value;
  }
  void store(std::int32_t address, Cell cell) override {
    with_context([&](Context& m) {
      const Item item = locate(m, address);
      const std::vector<Word> words = words_of(cell);
      if (item.size() != std::ssize(words)) {
        m.fault("a value can be stored only over an item of its own size", "invalid-swap");
      }
      for (std::size_t offset = 0; offset < words.size(); ++offset) {
        m.store(item.begin + static_cast<std::int64_t>(offset), words[offset]);
      }
    });
  }

  Cell allocate(std::int32_t /*cells*/) override { throw no_heap(); }
  Cell new_string(std::string_view /*utf8*/) override { throw no_heap(); }
  std::string string_at(std::int32_t /*address*/) override { throw no_heap(); }
  [[nodiscard]] bool halted() const override { return core_->halted; }

  void write_register(std::string_view name, std::int32_t value) override {
    if (name == "PC") {
      jump(value);
    } else if (name == "PC0") {
      with_context([&](Context& m) { m.set_pc0(value); });
    } else {
      throw Fault("bad-register", support::quote(name) + " cannot be set; PC and PC0 can");
    }
  }

  Jump run_native(const Instruction& instruction, const Operand& operand) {
    // These three find their operands in the program, where a definition has none.
    const std::int32_t number = instruction.opcode.value_or(0);
    if (number == opcode::real) {
      push({Type::real, operand.bits});
    } else if (number == opcode::push) {
      with_context([&](Context& m) { m.push_word(operand.bits); });
    } else if (number == opcode::trap) {
      const Instruction* named = machine().blueprint().instructions().find(operand.text);
      if (named == nullptr || named->opcode.value_or(0) < trap(0)) {
        detail::raise("invalid-function", "there is no trap " + support::quote(operand.text));
      }
      return run(*named, {});
    } else {
      const Word word = number < trap(0) ? make_word(number, operand.bits) : make_word(opcode::trap, number - trap(0));
      const Jump target = run_alone(*core_, instruction, word);
      report_work(*core_);
      return target;
    }
    return std::nullopt;
  }

 private:
  static Fault no_heap() { return {"no-heap", "sam-yaml has no heap, and no strings"}; }

  template <class Work>
  void with_context(Work work) {
    Dispatch::with_context(*core_, 0, work);
    report_work(*core_);
  }

  detail::Core* core_;
};

}  // namespace

std::optional<std::int32_t> run_alone(detail::Core& core, const Instruction& instruction, Word word) {
  if (!instruction.is_definition()) {
    return static_cast<const detail::Native&>(*instruction.behaviour).single(core, word);
  }
  const bool takes_label = !instruction.operands.empty() && instruction.operands.front() == OperandKind::label;
  const Operand operand{takes_label ? unsigned_operand_of(word) : operand_of(word)};
  std::vector<Cell> held;  // This machine has no heap, so these are no roots.
  return YamlDefinitionContext(core, held).run(instruction, operand);
}

void report_work(detail::Core& core) {
  if (core.unreported_work > 0) {
    core.machine->spend(static_cast<std::uint64_t>(std::exchange(core.unreported_work, 0)));
  }
}

}  // namespace samvm::sam_yaml
