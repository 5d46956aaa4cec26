// Which function is running, and the work that each has done.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "call_tree.hpp"
#include "samvm/machine.hpp"
#include "work.hpp"

namespace samvm::profile {

/// The code that some call has entered, or the outermost code.
struct Function {
  std::string name;
  std::uint64_t calls = 0;
  Work own = {};
  Work total = {};          ///< With that of its callees. Recursion counts once.
  std::uint64_t depth = 0;  ///< How many calls of it are in progress.
  Work entered = {};        ///< The run's work when the outermost of those began.
};

/// A call is a step of the caller, and a return is a step of the callee.
class Functions {
 public:
  explicit Functions(Machine& machine);

  void on_step(const Step& step) {
    if (own_calls_ || calls_->innermost().number != running_call_) [[unlikely]] {
      catch_up(step);
    }
  }
  /// Ends the calls that are still in progress, which completes the figures.
  void finish();

  [[nodiscard]] const std::vector<Function>& all() const { return functions_; }
  /// See CallTree::folded.
  [[nodiscard]] std::string folded() const;

 private:
  /// What is being charged for a call in progress.
  struct Account {
    std::uint32_t call;  ///< Its number.
    std::uint32_t function;
    CallTree::Node node;
  };

  [[nodiscard]] Work now() const { return {progress_->steps, progress_->cost}; }
  void catch_up(const Step& step);
  void enter(const CallStack::Call& call);
  void leave();
  void charge();
  std::uint32_t function_of(const CallStack::Call& call);

  Machine* machine_;
  const Progress* progress_;
  const CallStack* calls_;
  std::unique_ptr<CallStack> own_calls_;  ///< For a processor that tracks none.
  std::uint32_t running_call_ = 0;        ///< The number of the innermost call, as the last step left it.
  std::vector<Function> functions_;
  std::unordered_map<std::int32_t, std::uint32_t> by_entry_;
  std::vector<Account> accounts_;  ///< By depth, after one for the outermost code.
  CallTree tree_;
  Work charged_;  ///< How much of the run's work some function has been charged with.
};

}  // namespace samvm::profile
