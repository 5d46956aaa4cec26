// SaM's processor. processor.cpp runs a program, and inspection.cpp says what its state means.
#pragma once

#include <optional>

#include "processor/code.hpp"
#include "processor/single_run.hpp"
#include "processor/state.hpp"

namespace samvm::sam {

class SamProcessor final : public Processor {
 public:
  explicit SamProcessor(Machine& machine) : state_(machine) {}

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
  [[nodiscard]] std::size_t call_depth() const override;
  [[nodiscard]] std::optional<std::string> string_at(std::int32_t address) const override;
  [[nodiscard]] Result result() const override;
  void explain(Diagnostic& diagnostic) const override;

 private:
  /// An instruction, made ready to run alone many times.
  struct Single {
    SingleRun run = nullptr;
    const Instruction* instruction = nullptr;
    const detail::Slot* slot = nullptr;
    Operand operand;
  };

  void decode();
  void prepare_singles();
  void run_chain(std::int64_t budget);
  void run_one();
  void complete_step(std::int32_t address, std::int32_t target, std::uint32_t cost);
  [[nodiscard]] const Statement& current() const;
  [[nodiscard]] std::string likely_cause(const std::string& kind) const;

  State state_;
  const Program* program_ = nullptr;
  std::optional<Code> code_;
  std::vector<Single> singles_;  ///< By address. Empty until a run is watched.
  std::vector<std::int32_t> breakpoints_;
  bool tracks_calls_ = false;
  bool is_decoded_ = false;  ///< `code_` has the present breakpoints and tracking.
};

}  // namespace samvm::sam
