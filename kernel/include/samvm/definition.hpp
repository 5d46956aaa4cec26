// Instructions that are defined in a machine file, and the machine-neutral context that they work through.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "samvm/cell.hpp"
#include "samvm/instruction.hpp"
#include "samvm/observer.hpp"
#include "samvm/setting.hpp"

namespace samvm {

class Machine;

/// What a processor lets a Definition do. It lasts for one instruction, and any function may throw a Fault.
class SAMVM_API DefinitionContext {
 public:
  /// Made by a processor, once for each instruction that it hands to a Definition.
  explicit DefinitionContext(Machine& machine) : machine_(&machine) {}
  virtual ~DefinitionContext();

  /// Takes the top cell off the stack.
  virtual Cell pop() = 0;
  /// Puts a cell on the stack.
  virtual void push(Cell cell) = 0;
  /// The value of one of Processor::registers().
  virtual std::int32_t read_register(std::string_view name) = 0;
  /// Sets a register, within the processor's bounds for it.
  virtual void write_register(std::string_view name, std::int32_t value) = 0;
  /// Reads a cell of memory.
  virtual Cell load(std::int32_t address) = 0;
  /// Writes a cell of memory.
  virtual void store(std::int32_t address, Cell cell) = 0;
  /// A new heap object with room for `cells` cells. It may move every other object: see hold().
  virtual Cell allocate(std::int32_t cells) = 0;
  /// A new heap string, laid out as the machine lays them out. It too may move every other object.
  virtual Cell new_string(std::string_view utf8) = 0;
  /// The heap string at an address, as UTF-8.
  virtual std::string string_at(std::int32_t address) = 0;
  /// Keeps an address alive and up to date until the instruction ends. Returns a ticket for held().
  virtual std::size_t hold(Cell cell) = 0;
  /// The present value of what hold() was given.
  virtual Cell held(std::size_t ticket) = 0;
  /// Continues at `address` once this instruction is over.
  virtual void jump(std::int32_t address) = 0;
  /// Runs another instruction as part of this one. If it jumps, the jump is not made: its target is returned.
  virtual std::optional<std::int32_t> run(const Instruction& instruction, const Operand& operand) = 0;
  /// True once an instruction given to run() has halted the machine. The definition should then return.
  [[nodiscard]] virtual bool halted() const = 0;
  /// As pop(), and tells observers such as `--check` what the cell is taken for. By default they are told nothing.
  virtual Cell pop_for(Use use);
  /// The cell that the machine's own comparisons push for true or false. By default, the integer 1 or 0.
  [[nodiscard]] virtual Cell truth_value(bool is_true) const;

  /// The machine, for its video device, settings, program and state.
  [[nodiscard]] Machine& machine() const { return *machine_; }
  /// Counts work against `limits.inner_steps` and watches the clock. Throws LimitReached.
  void count_inner_steps(std::uint64_t steps);

 private:
  Machine* machine_;
  std::uint64_t inner_steps_ = 0;
};

/// A behaviour that any processor with a DefinitionContext can run, as one step. Threads share it.
class SAMVM_API Definition : public Behaviour {
 public:
  /// One instruction of an expansion.
  struct Part {
    const Instruction* instruction = nullptr;
    Operand operand;
    std::string note;  ///< Added to a fault of this part, to say where in the definition it is.
    /// If its operand is a label of the definition's own: the index of a later part, or their number for the end.
    std::optional<std::size_t> target = {};
  };

  /// Does the instruction's work.
  virtual void run(DefinitionContext& context, const Operand& operand) const = 0;

  /// If run() only runs these instructions in a row, ending at the first that jumps out or halts, a processor may
  /// put them in its place. Empty otherwise. A part may itself be a definition.
  [[nodiscard]] virtual std::vector<Part> expansion(const Operand& operand) const;
};

/// What a kind of definition, such as `body`, is given to make a Definition from. Valid only during that call.
struct DefinitionRequest {
  Instruction& instruction;  ///< Complete but for its behaviour. The maker may set its flow.
  const Setting& entry;      ///< Its map under `instructions.define`.
  const Setting& settings;   ///< The whole machine file.
  /// Finds an instruction that the definition uses at `where`. Throws an Error if there is none, or on a cycle.
  std::function<const Instruction&(std::string_view name, const Location& where)> find;
};

}  // namespace samvm
