#include "processor/defined.hpp"

#include <utility>

#include "common/definition_context.hpp"
#include "registers.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::ssm {
namespace {

using detail::Dispatch;

bool takes_label(const Instruction& instruction) {
  return !instruction.operands.empty() && instruction.operands.front() == OperandKind::label;
}

/// Each function does its work through an ssm::Context, so that definitions meet the same bounds as any instruction.
/// A cell of any type is stored as its bits.
class SsmDefinitionContext final : public common::DefinitionContextBase<SsmDefinitionContext> {
 public:
  SsmDefinitionContext(State& state, std::vector<Cell>& held)
      : DefinitionContextBase(*state.machine, held), state_(&state) {}

  Cell pop() override {
    return evaluate([](Context& m) { return m.pop(); });
  }
  Cell pop_for(Use use) override {
    return evaluate([&](Context& m) { return m.pop(use); });
  }
  [[nodiscard]] Cell truth_value(bool is_true) const override { return Cell::integer(is_true ? -1 : 0); }
  void push(Cell cell) override {
    Dispatch::with_context(*state_, [&](Context& m) { m.push(cell.as_int()); });
  }
  Cell load(std::int32_t address) override {
    return evaluate([&](Context& m) { return m.load(address); });
  }
  void store(std::int32_t address, Cell cell) override {
    Dispatch::with_context(*state_, [&](Context& m) { m.store(address, cell.as_int()); });
  }

  std::int32_t read_register(std::string_view name) override { return state_->value_of(number_of(name)); }
  void write_register(std::string_view name, std::int32_t value) override {
    if (number_of(name) == PC) {
      return jump(value);
    }
    Dispatch::with_context(*state_, [&](Context& m) { m.set(number_of(name), value); });
  }

  /// Returns the first of the new cells, which hold 0.
  Cell allocate(std::int32_t cells) override {
    if (cells < 0) {
      throw Fault("bad-size", fmt::format("cannot allocate {} cells: the size is negative", cells));
    }
    const std::int32_t first = state_->registers[HP];
    for (std::int32_t count = 0; count < cells; ++count) {
      append(0);
    }
    return Cell::integer(first);
  }
  /// SSM has no strings of its own, so these are a character to a word, ending with 0.
  Cell new_string(std::string_view utf8) override {
    const std::int32_t first = state_->registers[HP];
    for (const char32_t character : support::to_code_points(utf8)) {
      append(static_cast<std::int32_t>(character));
    }
    append(0);
    return Cell::integer(first);
  }
  std::string string_at(std::int32_t address) override {
    std::string text;
    for (; load(address) != Cell(); ++address) {
      support::append_utf8(text, static_cast<char32_t>(state_->word(address)));
    }
    machine().spend(text.size());
    return text;
  }
  [[nodiscard]] bool halted() const override { return state_->halted; }

  common::Jump run_native(const Instruction& instruction, const Operand& operand) {
    if (instruction.operands.size() > 1) {
      throw Fault("definition", fmt::format("a definition cannot use {}, which has {} operands", instruction.name,
                                            instruction.operands.size()));
    }
    const std::int32_t next = state_->pc;
    const std::int64_t origin = takes_label(instruction) ? next : 0;
    const Cell word = Cell::integer(static_cast<std::int32_t>(operand.bits - origin));
    static_cast<const detail::Native&>(*instruction.behaviour).single(*state_, &word);
    const std::int32_t target = std::exchange(state_->pc, next);
    return state_->jumped ? std::optional(target) : std::nullopt;
  }

 private:
  static std::int32_t number_of(std::string_view name) {
    if (const auto number = register_number(name)) {
      return *number;
    }
    throw Fault("bad-register",
                fmt::format("SSM has no register {}; it has PC, SP, MP, HP, RR and R0 to R7", support::quote(name)));
  }

  template <class Work>
  Cell evaluate(Work work) {
    std::int32_t result = 0;
    Dispatch::with_context(*state_, [&](Context& m) { result = work(m); });
    return Cell::integer(result);
  }

  void append(std::int32_t word) {
    Dispatch::with_context(*state_, [&](Context& m) { m.append_to_heap(word); });
    machine().spend(1);
  }

  State* state_;
};

}  // namespace

void run_definition(State& state, const Instruction& instruction, const Cell* operands) {
  Operand operand;
  if (!instruction.operands.empty()) {
    const std::int64_t origin = takes_label(instruction) ? state.pc : 0;
    operand.bits = static_cast<std::int32_t>(origin + operands->as_int());
  }
  std::vector<Cell> held;  // Nothing moves in SSM's heap, so these are no roots.
  const auto& definition = static_cast<const Definition&>(*instruction.behaviour);
  const common::Jump target = SsmDefinitionContext(state, held).run_definition(definition, operand);
  state.pc = target.value_or(state.pc);
}

}  // namespace samvm::ssm
