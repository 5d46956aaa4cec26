// What every machine's DefinitionContext does alike: running one definition inside another, jumps, and held cells.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "samvm/definition.hpp"

namespace samvm::common {

/// Where an instruction jumped to, if it did.
using Jump = std::optional<std::int32_t>;

/// The value of one of Processor::registers(). Throws a Fault if there is none of that name.
std::int32_t value_of_register(const Machine& machine, std::string_view name);

/// `Derived` is a machine's own context. It adds the machine's stack, memory and registers, and
/// `Jump run_native(const Instruction&, const Operand&)`. That is called for each part of a body, so it is not virtual.
template <class Derived>
class DefinitionContextBase : public DefinitionContext {
 public:
  /// `held` is where cells are held. A machine whose objects move counts them among its roots.
  DefinitionContextBase(Machine& machine, std::vector<Cell>& held) : DefinitionContext(machine), held_(&held) {}

  Jump run(const Instruction& instruction, const Operand& operand) final {
    if (instruction.is_definition()) {
      return run_definition(static_cast<const Definition&>(*instruction.behaviour), operand);
    }
    return static_cast<Derived&>(*this).run_native(instruction, operand);
  }

  /// An inner definition shares this context, and so the count of inner steps. Its jump and held cells are its own.
  Jump run_definition(const Definition& definition, const Operand& operand) {
    const Jump outer_target = std::exchange(target_, std::nullopt);
    const std::size_t held_before = held_->size();
    definition.run(*this, operand);
    held_->resize(held_before);
    return std::exchange(target_, outer_target);
  }

  std::size_t hold(Cell cell) final {
    held_->push_back(cell);
    return held_->size() - 1;
  }
  Cell held(std::size_t ticket) final { return held_->at(ticket); }

  void jump(std::int32_t address) override { target_ = address; }
  std::int32_t read_register(std::string_view name) override { return value_of_register(machine(), name); }

 private:
  std::vector<Cell>* held_;
  Jump target_;
};

}  // namespace samvm::common
