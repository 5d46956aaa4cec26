// A checker for a machine from outside, and instructions that declare their effects, rightly and wrongly.
#include <samvm/sam.hpp>

namespace {

/// For the machine of tests/frozen/0.1/processor.cpp, whose one cell is a counter.
class CounterChecker final : public samvm::Observer {
 public:
  explicit CounterChecker(samvm::Machine& machine)
      : machine_(&machine), most_(machine.settings()["check.most"].integer()) {}

  void on_step(const samvm::Step& step) override {
    if (machine_->memory().cells()[0].as_int() > most_) {
      machine_->warn({"too-large", "the counter is too large", machine_->program().locate(step.address)});
    }
  }

 private:
  samvm::Machine* machine_;
  std::int64_t most_;
};

}  // namespace

SAMVM_PLUGIN(registry) {
  registry.observer<CounterChecker>("check-for-counter", {samvm::Key::integer("check.most", 9, 0, 99, "The limit.")});

  using Effect = samvm::StackEffect;
  registry.begin_set("declared");
  registry.instruction("NEGATE", "a -- -a", "Negates.", [](sam::Context& m) { m.push(0U - m.pop_int()); })
      .does(Effect(Effect::Action::computes, {samvm::Use::integer}, 1));
  registry.instruction("IDLE", "--", "Declares a load, and does nothing.", [](sam::Context& /*m*/) {})
      .does(Effect(Effect::Action::loads, {samvm::Use::address}, 1));
}
