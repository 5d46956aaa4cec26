// The part of a machine that runs instructions, and says what its state means.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "samvm/calls.hpp"
#include "samvm/cell.hpp"
#include "samvm/heap.hpp"
#include "samvm/observer.hpp"
#include "samvm/program.hpp"

namespace samvm {

/// How far a run has come.
struct Progress {
  std::uint64_t steps = 0;    ///< Completed instructions.
  std::uint64_t cost = 0;     ///< The sum of their costs.
  std::int32_t position = 0;  ///< The address of the next instruction, or of the one that faulted or halted.
  bool halted = false;
};

struct Register {
  enum class Role : std::uint8_t { plain, program_address, memory_address, frame_base, stack_pointer };
  std::string_view name;  ///< A string that lasts as long as the plugin.
  std::int32_t value = 0;
  Role role = Role::plain;
};

/// A cell, as its machine would describe it.
struct CellView {
  std::string type;         ///< Such as "INT".
  std::int32_t value = 0;   ///< Its bits.
  std::string text;         ///< Its value, for people.
  std::string note = {};    ///< What the program or the machine says that it is for.
  std::string colour = {};  ///< A CSS colour name for the note.
  int depth = 0;            ///< How deeply it is nested, on a machine with nested stacks.
};

/// What a run came to.
struct Result {
  /// A number that this machine adds to the report.
  struct Field {
    std::string name;
    std::int64_t value = 0;
  };
  std::optional<CellView> value = {};      ///< The program's answer.
  std::optional<std::string> string = {};  ///< The string that the answer points to.
  std::string line = {};                   ///< Printed after the output of a run that halts. May be empty.
  std::vector<Field> fields = {};
};

/// Made for each run, as `Cpu(Machine&)`, when the machine's memory and video device exist.
/// The const functions are called between runs, after a fault too, and must be safe whatever the program did.
class SAMVM_API Processor {
 public:
  virtual ~Processor();

  /// Lays out memory for a program, which outlives the processor. Called once.
  virtual void load(const Program& program) = 0;
  /// Runs until it has taken `budget` steps, halted, or arrived at a breakpoint; at least one step. While memory is
  /// watched the budget is 1. progress() must be right when it returns, and when any exception leaves it.
  virtual void run(std::uint64_t budget) = 0;
  /// A faster way to be watched: as run(), with Memory::begin_step before each step and `observer.on_step` after it.
  /// No breakpoints are set. The default does nothing and returns false, and the machine then goes step by step.
  virtual bool run_watched(std::uint64_t budget, Observer& observer);
  /// Sets the breakpoints, in order of address. The default returns false, and the machine then goes step by step.
  virtual bool stop_at(const std::vector<std::int32_t>& addresses);
  /// From now on, tells a CallStack of each call and return, and takes frames() from it. Returns it, and the same one
  /// if asked again. The default returns null.
  virtual const CallStack* track_calls();

  /// The counts and the position.
  [[nodiscard]] const Progress& progress() const { return progress_; }
  /// The instruction at the position, or null if what is there is none.
  [[nodiscard]] virtual const Instruction* next_instruction() const = 0;
  /// The registers, always the same ones in the same order.
  [[nodiscard]] virtual std::vector<Register> registers() const = 0;
  /// The register whose role is `frame_base`, or 0. The default looks through registers(), which is slow.
  [[nodiscard]] virtual std::int32_t frame_base() const;
  /// The cells now on the stack, all inside memory.
  [[nodiscard]] virtual Range stack() const = 0;
  /// The chain of calls, innermost first. Never empty.
  [[nodiscard]] virtual std::vector<Frame> frames() const = 0;
  /// One less than the number of frames. The default counts frames(), which is slow in a deep recursion.
  [[nodiscard]] virtual std::size_t call_depth() const;
  /// Describes the cells of a range inside memory. By default, by their types. `cells` is Memory::cells(), or another
  /// array of the same size in which only that range has a meaning, such as the values that an earlier step wrote.
  [[nodiscard]] virtual std::vector<CellView> view(const Cell* cells, Range range) const;
  /// The heap string at an address, if that is what is there. By default there is none.
  [[nodiscard]] virtual std::optional<std::string> string_at(std::int32_t address) const;
  /// The result as it stands.
  [[nodiscard]] virtual Result result() const = 0;
  /// Adds notes to a fault or a limit: the values involved and the likely cause. By default, none.
  virtual void explain(Diagnostic& diagnostic) const;

 protected:
  Progress progress_;
};

}  // namespace samvm
