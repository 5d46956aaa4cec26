// The observer behind --check, and its keys. What counts as a mistake is a matter of a machine's conventions, so each
// processor brings its own checker, as the observer "check-for-PROCESSOR", which takes the place of this one.
#include "common/check/findings.hpp"
#include "samvm/plugin.hpp"

namespace samvm::check {
namespace {

/// Stands in on a machine that has no checker.
class NoChecker final : public Observer {
 public:
  explicit NoChecker(Machine& machine) : machine_(&machine) { ignored_mistakes(machine.settings()); }

  [[nodiscard]] bool wants_steps() const override { return false; }

  void on_end() override {
    machine_->terminal().tell("samvm: note: --check adds nothing to this machine's own checks; it has no checker\n");
  }

 private:
  Machine* machine_;
};

}  // namespace
}  // namespace samvm::check

SAMVM_PLUGIN(registry) {
  using samvm::Key;
  registry.observer<samvm::check::NoChecker>(
      "check", {Key::any("check.ignore", "The kinds of finding that are not to be reported, such as leak."),
                Key::choice("check.zeros", {"all", "objects", "none"},
                            "Which of the cells that the machine clears count as written.")});
}
