#include "functions.hpp"

#include <utility>

#include "support/program_lines.hpp"

namespace samvm::profile {
namespace {

constexpr std::size_t longest_name = 80;

}  // namespace

Functions::Functions(Machine& machine)
    : machine_(&machine),
      progress_(&machine.processor().progress()),
      calls_(machine.track_calls()),
      functions_{{.name = machine.processor().frames().back().name, .calls = 1, .depth = 1}},
      accounts_{{0, 0, CallTree::root}} {
  if (calls_ == nullptr) {
    own_calls_ = std::make_unique<CallStack>();
    calls_ = own_calls_.get();
  }
}

/// One step may end any number of calls, and then make one.
void Functions::catch_up(const Step& step) {
  if (own_calls_) {
    own_calls_->follow(step, *machine_);
  }
  const CallStack::Call& call = calls_->innermost();
  if (call.number == running_call_) {
    return;
  }
  charge();
  const std::size_t depth = calls_->depth();
  running_call_ = call.number;
  const bool is_new = depth >= accounts_.size() || accounts_[depth].call != call.number;
  while (accounts_.size() > (is_new ? depth : depth + 1)) {
    leave();
  }
  if (is_new) {
    enter(call);
  }
}

void Functions::enter(const CallStack::Call& call) {
  const std::uint32_t index = function_of(call);
  Function& function = functions_[index];
  ++function.calls;
  if (function.depth++ == 0) {
    function.entered = now();
  }
  accounts_.push_back({call.number, index, tree_.callee(accounts_.back().node, index)});
}

void Functions::leave() {
  Function& function = functions_[accounts_.back().function];
  if (--function.depth == 0) {
    function.total += now() - function.entered;
  }
  accounts_.pop_back();
}

void Functions::charge() {
  const Work work = now() - std::exchange(charged_, now());
  functions_[accounts_.back().function].own += work;
  tree_.add_cost(accounts_.back().node, work.cost);
}

std::uint32_t Functions::function_of(const CallStack::Call& call) {
  const auto [known, is_new] = by_entry_.try_emplace(call.entry, static_cast<std::uint32_t>(functions_.size()));
  if (is_new) {
    // The machine names it, so that a profile and a stack trace agree, unless it has not seen this call.
    const std::vector<Frame> frames = machine_->processor().frames();
    const bool is_seen = frames.size() > 1 && frames[1].position == call.site;
    const std::string name = is_seen ? frames[0].name : CallStack::function_name(machine_->program(), call.entry);
    functions_.push_back({support::abridge(name, longest_name)});
  }
  return known->second;
}

void Functions::finish() {
  charge();
  while (!accounts_.empty()) {
    leave();
  }
}

std::string Functions::folded() const {
  std::vector<std::string> names;
  names.reserve(functions_.size());
  for (const Function& function : functions_) {
    names.push_back(function.name);
  }
  return tree_.folded(names);
}

}  // namespace samvm::profile
