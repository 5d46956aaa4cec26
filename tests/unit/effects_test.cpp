// Each instruction's declared StackEffect, against what the instruction does when it runs.
#include <boost/test/unit_test.hpp>

#include "running.hpp"

namespace {

/// Compares one instruction's steps with its declaration.
class EffectWitness final : public samvm::Observer {
 public:
  EffectWitness(const samvm::Machine& machine, const samvm::Instruction& instruction, std::int32_t operand)
      : machine_(&machine), instruction_(&instruction), operand_(operand), height_(machine.processor().stack().end) {}

  void on_step(const samvm::Step& step) override {
    const std::int32_t before = std::exchange(height_, machine_->processor().stack().end);
    if (&step.instruction != instruction_ || has_seen) {
      return;
    }
    has_seen = true;
    const samvm::StackEffect& effect = *instruction_->effect;
    if (effect.has_known_size) {
      BOOST_TEST(height_ - before == effect.growth(operand_));
    }
    int popped = 0;
    for (const samvm::Access& access : step.accesses) {
      if (access.by_stack && !access.is_write && popped < effect.pops) {
        const samvm::Use declared = effect.uses.at(static_cast<std::size_t>(effect.pops - ++popped));
        BOOST_TEST((declared == access.use || declared == samvm::Use::any || access.use == samvm::Use::any));
      }
    }
  }

  bool has_seen = false;

 private:
  const samvm::Machine* machine_;
  const samvm::Instruction* instruction_;
  std::int32_t operand_;
  std::int32_t height_;
};

void check_effect(const samvm::Blueprint& blueprint, const samvm::Instruction& instruction, const std::string& source,
                  std::int32_t operand) {
  BOOST_TEST_CONTEXT(source) {
    BOOST_REQUIRE(instruction.effect);
    samvm::testing::Running run(blueprint, source, "1\n");
    EffectWitness witness(run.machine, instruction, operand);
    run.machine.attach(witness);
    run.machine.run(20);
    BOOST_TEST(witness.has_seen);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(effects)

BOOST_AUTO_TEST_CASE(each_instruction_of_sam_keeps_to_its_effect) {
  const std::array<std::string, 5> operands = {" 2", " 2.0", " 'c'", " \"s\"", " end"};
  for (const char* machine : {"sam-2.2", "sam-2.6"}) {
    const samvm::Blueprint blueprint({machine});
    for (const samvm::Instruction* instruction : blueprint.instructions().all()) {
      const bool needs_object = instruction->name == "FREE" || instruction->name == "WRITESTR";
      std::string source = needs_object ? "PUSHIMMSTR \"s\" " : "PUSHIMM 1 PUSHIMM 1 PUSHIMM 1 PUSHIMM 1 ";
      source += instruction->name;
      for (const samvm::OperandKind kind : instruction->operands) {
        source += operands.at(static_cast<std::size_t>(kind));
      }
      check_effect(blueprint, *instruction, source + " STOP end: STOP", 2);
    }
  }
}

BOOST_AUTO_TEST_CASE(each_instruction_of_ssm_keeps_to_its_effect) {
  const samvm::Blueprint blueprint({"ssm"});
  for (const samvm::Instruction* instruction : blueprint.instructions().all()) {
    BOOST_REQUIRE(instruction->effect);
    // The operands differ, so that an effect which counts the wrong one is found. Both are numbers of spare registers.
    const std::array<std::int32_t, 2> operands = {5, 6};
    std::string source = "link 10\nldc 500\nldc 500\n" + instruction->name;
    for (std::size_t index = 0; index < instruction->operands.size(); ++index) {
      source += " " + std::to_string(instruction->name == "trap" ? 0 : operands.at(index));
    }
    // The first lines use these two instructions themselves, so that they get no others before them.
    if (instruction->name == "link" || instruction->name == "ldc") {
      source = instruction->name + " 5";
    }
    check_effect(blueprint, *instruction, source + "\nhalt",
                 operands.at(static_cast<std::size_t>(instruction->effect->counting_operand)));
  }
}

BOOST_AUTO_TEST_SUITE_END()
