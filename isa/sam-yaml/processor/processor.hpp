// The processor of sam-yaml. It runs in processor.cpp, describes itself in inspection.cpp, and explains its faults in
// explanation.cpp.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "processor/faults.hpp"
#include "processor/stack_reader.hpp"

namespace samvm::sam_yaml {

class YamlProcessor final : public Processor {
 public:
  explicit YamlProcessor(Machine& machine);

  void load(const Program& program) override;
  void run(std::uint64_t budget) override;
  bool stop_at(const std::vector<std::int32_t>& addresses) override;
  const CallStack* track_calls() override;

  [[nodiscard]] const Instruction* next_instruction() const override;
  [[nodiscard]] std::vector<Register> registers() const override;
  [[nodiscard]] Range stack() const override;
  [[nodiscard]] std::vector<Frame> frames() const override;
  [[nodiscard]] std::size_t call_depth() const override;
  [[nodiscard]] std::vector<CellView> view(const Cell* cells, Range range) const override;
  [[nodiscard]] Result result() const override;
  void explain(Diagnostic& diagnostic) const override;

 private:
  class State final : public detail::Core {
   public:
    YamlProcessor* processor = nullptr;

   private:
    [[nodiscard]] Fault describe(detail::Problem problem, std::int64_t address) const override {
      return describe_problem(*machine, problem, address);
    }
  };

  [[nodiscard]] const Opcodes& opcodes() const { return reader_->opcodes(); }
  [[nodiscard]] bool is_on_stack(std::int32_t address) const { return static_cast<std::uint32_t>(address) < core_.sp; }
  /// The word at the position.
  [[nodiscard]] Word current() const { return reader_->at(progress_.position); }
  [[nodiscard]] const Instruction* decode(Word word) const;
  [[nodiscard]] bool is_refused(Word word) const;

  static void run_and_record(detail::Core& core, Cell* cells, std::int64_t pc, std::int64_t sp, Word word,
                             std::int64_t budget);

  void price_traps();
  void choose_handlers();
  void record_calls(Flow flow, std::int32_t site);
  void guess_calls(CallStack& calls) const;
  void run_chain(std::uint32_t budget);
  void run_one();
  void arrive(std::uint64_t steps, std::uint64_t cost);

  [[nodiscard]] std::string note_for(std::int32_t address) const;
  [[nodiscard]] std::string top_items() const;
  void explain_return(Diagnostic& diagnostic) const;

  State core_;
  const StackReader* reader_;
  bool is_metered_ = false;
  bool tracks_calls_ = false;
  CallStack calls_;  ///< A call's slot is that of its first link. Empty unless calls are tracked.
  std::array<detail::Handler, opcode::count> own_handlers_ = {};  ///< What run_and_record() runs, by opcode.
  std::uint32_t steps_held_back_ = 0;  ///< What is left of the chain's steps, during run_and_record().
  std::vector<std::uint8_t> breakpoints_;
  std::map<const Instruction*, Instruction> priced_traps_;  ///< Copies of the traps that take TRAP's cost.
  std::optional<Instruction> while_going_on_;               ///< WHILE, as it is when it does not return.
};

}  // namespace samvm::sam_yaml
