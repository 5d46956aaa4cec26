#include "processor/defined.hpp"

#include "common/definition_context.hpp"
#include "support/text.hpp"

namespace samvm::sam {
namespace {

using detail::Dispatch;
using detail::no_jump;

/// Each function does its work through a sam::Context, so that definitions meet the same bounds as any instruction.
class SamDefinitionContext final : public common::DefinitionContextBase<SamDefinitionContext> {
 public:
  explicit SamDefinitionContext(State& state) : DefinitionContextBase(*state.machine, state.held), state_(&state) {}

  Cell pop() override {
    return evaluate([](Context& m) { return m.pop(); });
  }
  Cell pop_for(Use use) override {
    return evaluate([&](Context& m) { return m.pop(use); });
  }
  void push(Cell cell) override {
    Dispatch::with_context(*state_, [&](Context& m) { m.push(cell); });
  }
  Cell load(std::int32_t address) override {
    return evaluate([&](Context& m) { return m.load(address); });
  }
  void store(std::int32_t address, Cell cell) override {
    Dispatch::with_context(*state_, [&](Context& m) { m.store(address, cell); });
  }
  Cell allocate(std::int32_t cells) override { return Cell::address(state_->allocate(cells, state_->sp)); }
  Cell new_string(std::string_view utf8) override { return Cell::address(state_->new_string(utf8, state_->sp)); }
  std::string string_at(std::int32_t address) override { return state_->read_string(address); }
  void jump(std::int32_t address) override {
    Dispatch::with_context(*state_, [&](Context& m) { m.jump(address); });  // It faults outside the program.
    DefinitionContextBase::jump(address);
  }
  [[nodiscard]] bool halted() const override { return state_->halted; }

  void write_register(std::string_view name, std::int32_t value) override {
    if (name == "PC") {
      jump(value);
    } else if (name == "SP") {
      Dispatch::with_context(*state_, [&](Context& m) { m.set_sp(value); });
    } else if (name == "FBR") {
      Dispatch::with_context(*state_, [&](Context& m) { m.set_fbr(value); });
    } else if (name == "HALT") {
      state_->halted = value != 0;
    } else {
      throw Fault("bad-register", support::quote(name) + " cannot be set; PC, SP, FBR and HALT can");
    }
  }

  common::Jump run_native(const Instruction& instruction, const Operand& operand) {
    const std::int32_t target = static_cast<const detail::Native&>(*instruction.behaviour).single(*state_, operand);
    return target == no_jump ? std::nullopt : std::optional(target);
  }

 private:
  template <class Work>
  Cell evaluate(Work work) {
    Cell result;
    Dispatch::with_context(*state_, [&](Context& m) { result = work(m); });
    return result;
  }

  State* state_;
};

}  // namespace

std::int32_t run_definition(State& state, const Definition& definition, const Operand& operand) {
  return SamDefinitionContext(state).run_definition(definition, operand).value_or(no_jump);
}

}  // namespace samvm::sam
