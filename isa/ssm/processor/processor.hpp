// SSM's processor. processor.cpp runs a program, inspection.cpp says what its state means, and explanation.cpp what
// went wrong.
#pragma once

#include <optional>
#include <span>

#include "instructions/files.hpp"
#include "processor/notes.hpp"
#include "processor/state.hpp"

namespace samvm::ssm {

/// The program's own instructions run as a chain of handlers, each calling the next. One that needs more than its
/// handler does is wrapped in run_and_record(): a call or a return, or one with notes or a cost. The chain is left for
/// a breakpoint, a defined instruction, and any instruction that the program wrote itself.
///
/// Words have no types, so a return address cannot be told from a number afterwards. Calls are therefore tracked in
/// every run. track_calls() adds only what is too costly for that: looking for calls that a jump has ended.
class SsmProcessor final : public Processor {
 public:
  explicit SsmProcessor(Machine& machine) : state_(machine, *this), notes_(state_), files_(&machine.state<Files>()) {}

  void load(const Program& program) override;
  void run(std::uint64_t budget) override;
  bool run_watched(std::uint64_t budget, Observer& observer) override;
  bool stop_at(const std::vector<std::int32_t>& addresses) override;
  const CallStack* track_calls() override;

  [[nodiscard]] const Instruction* next_instruction() const override;
  [[nodiscard]] std::vector<Register> registers() const override;
  [[nodiscard]] std::int32_t frame_base() const override;
  [[nodiscard]] Range stack() const override;
  [[nodiscard]] std::vector<Frame> frames() const override;
  [[nodiscard]] std::size_t call_depth() const override { return calls_.depth(); }
  [[nodiscard]] std::vector<CellView> view(const Cell* cells, Range range) const override;
  [[nodiscard]] Result result() const override;
  void explain(Diagnostic& diagnostic) const override;

 private:
  using Call = CallStack::Call;

  /// What the assembler put at an address of the code. An operand's has no instruction.
  struct Site {
    const Instruction* instruction = nullptr;
    std::int32_t opcode = 0;
    std::int32_t length = 0;
    std::span<const Annotation> annotations = {};
    detail::Handler handler = nullptr;  ///< Null for a defined instruction.
    bool may_unwind = false;
  };
  /// A step from one of the program's instructions to a place where the assembler put none.
  struct Departure {
    std::int32_t from = 0;
    std::int32_t to = 0;
  };

  template <Flow flow, bool does_more>
  static void run_and_record(detail::Core& core, Cell* cells, std::uint32_t address, std::int32_t sp,
                             std::int32_t left);

  [[nodiscard]] detail::Handler handler_for(const Site& site) const;
  void choose_handlers();
  void run_chain(std::int32_t budget);
  const Instruction& run_one();
  void run_alone(const Instruction& instruction, std::int32_t length);
  void follow_calls(Flow flow, std::int32_t next);
  void unwind_calls(const Site& site);
  void attend_to_events();
  [[nodiscard]] bool is_written_instruction(std::int32_t address) const {
    return state_.in_code(address) && sites_[address].instruction != nullptr;
  }
  [[nodiscard]] bool is_unchanged(std::int32_t address) const {
    return is_written_instruction(address) && sites_[address].opcode == state_.word(address);
  }

  [[nodiscard]] std::string own_note(std::int32_t address) const;
  [[nodiscard]] std::optional<Departure> departure_at(std::int32_t address) const;
  [[nodiscard]] Location locate(std::int32_t address) const;
  [[nodiscard]] std::string describe_stack() const;
  [[nodiscard]] std::string describe_place(std::int32_t address) const;
  [[nodiscard]] std::vector<std::string> likely_causes(const std::string& kind) const;

  State state_;
  Notes notes_;
  Files* files_;
  CallStack calls_;
  bool looks_for_unwinding_ = false;
  const Program* program_ = nullptr;
  std::vector<Site> sites_;
  std::vector<detail::Handler> handlers_;
  std::vector<std::int32_t> breakpoints_;
  std::optional<Departure> departure_;
  std::int32_t steps_held_back_ = 0;  ///< What is left of the chain's steps, during run_and_record().
};

}  // namespace samvm::ssm
