#include "samvm/machine.hpp"

#include <algorithm>
#include <array>

#include "src/blueprint_parts.hpp"
#include "src/call_chain.hpp"
#include "src/machine_run.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm {
namespace {

constexpr std::size_t most_warnings = 1000;

/// Keeps a flag true for as long as it lives.
class RaisedFlag {
 public:
  explicit RaisedFlag(bool& flag) : flag_(&flag) { flag = true; }
  ~RaisedFlag() { *flag_ = false; }
  RaisedFlag(const RaisedFlag&) = delete;
  RaisedFlag& operator=(const RaisedFlag&) = delete;

 private:
  bool* flag_;
};

/// Whatever is being thrown, as a diagnostic.
Diagnostic current_failure() {
  try {
    throw;
  } catch (const Error& error) {
    return error.diagnostic();
  } catch (const std::exception& exception) {
    return {"plugin", fmt::format("a plugin threw an exception as the run ended: {}", exception.what())};
  } catch (...) {
    return {"plugin", "a plugin threw an exception as the run ended"};
  }
}

}  // namespace

std::string_view status_name(Status status) {
  constexpr std::array<std::string_view, 4> names = {"paused", "halted", "fault", "limit"};
  return names.at(static_cast<std::size_t>(status));
}

Machine::Machine(Blueprint blueprint, std::shared_ptr<const Program> program, Terminal& terminal)
    : blueprint_(std::move(blueprint)), program_(std::move(program)), terminal_(&terminal) {
  reset();
}

Machine::~Machine() = default;

void Machine::reset() {
  const Blueprint::Parts& parts = *blueprint_.parts_;
  run_.reset();
  run_ = std::make_unique<Run>(*this);
  turns_left_ = {};
  run_->video = parts.video->make(*this);
  run_->processor = parts.processor->make(*this);
  run_->processor->load(*program_);
  if (tracks_calls_) {
    run_->processor->track_calls();
  }
  for (std::size_t index = 0; index < parts.observers.size(); ++index) {
    if (!blueprint_.only_observer_ || blueprint_.only_observer_ == parts.observer_names[index]) {
      run_->own_observers.push_back(parts.observers[index]->make(*this));
    }
  }
  gather_observers();
  if (!breakpoints_.empty()) {
    set_breakpoints(breakpoints_);
  }
}

std::unique_ptr<Heap> Machine::make_heap(HeapArea area) {
  if (blueprint_.parts_->heap == nullptr) {
    throw Error({"setting", "this machine's processor needs a heap; set heap.policy", settings().where});
  }
  return blueprint_.parts_->heap->make(*this, std::move(area));
}

Status Machine::run(std::uint64_t budget) {
  Run& run = *run_;
  if (run.status != Status::paused) {
    return run.status;
  }
  if (run.host_failure) {
    throw Error(*run.host_failure);
  }
  run.resumed_at = Run::Clock::now();
  try {
    const RaisedFlag running(run.is_running);
    advance(budget);
    if (run.processor->progress().halted) {
      run.video->on_halt();
      run.status = Status::halted;
    }
  } catch (const Fault& fault) {
    fail(Status::fault, fault.diagnostic());
  } catch (const LimitReached& limit) {
    fail(Status::limit, limit.diagnostic());
  } catch (const Error& error) {
    // Any other Error is the caller's own, thrown through the run by its Terminal, and the run may be resumed.
    if (error.diagnostic().kind != "file") {
      throw;
    }
    run.host_failure = error.diagnostic();
  } catch (const std::exception& exception) {
    fail(Status::fault, {"plugin", fmt::format("a plugin threw an exception here: {}", exception.what())});
  } catch (...) {
    fail(Status::fault, {"plugin", "a plugin threw an exception here"});
  }
  run.time_before += Run::Clock::now() - run.resumed_at;
  if (run.status != Status::paused || run.host_failure) {
    end_parts();
  }
  return run.status;
}

/// Each part gets to save its work, whatever became of the others. One Error then tells of all that failed.
void Machine::end_parts() {
  std::optional<Diagnostic>& failure = run_->host_failure;
  const auto end = [&](auto& part) {
    try {
      part.on_end();
    } catch (...) {
      const Diagnostic next = current_failure();
      if (!failure) {
        failure = next;
      } else if (next.message != failure->message) {
        failure->notes.push_back("also, " + next.message);
      }
    }
  };
  for (Observer* observer : run_->observers) {
    end(*observer);
  }
  end(*run_->video);
  if (failure) {
    throw Error(*failure);
  }
}

void Machine::run_slice(std::uint64_t budget) {
  Processor& processor = *run_->processor;
  const bool is_watched = run_->memory.watched();
  if (!is_watched && run_->processor_finds_breakpoints) {
    processor.run(budget);
    return;
  }
  ObserverGroup& group = run_->step_observers;
  Observer& observer = group.members.size() == 1 ? *group.members.front() : group;
  if (is_watched && breakpoints_.empty() && processor.run_watched(budget, observer)) {
    return;
  }
  do {
    run_one_step(observer);
  } while (--budget > 0 && !processor.progress().halted && !is_at_breakpoint());
}

void Machine::run_one_step(Observer& observer) {
  Processor& processor = *run_->processor;
  const std::int32_t address = processor.progress().position;
  const Instruction* instruction = processor.next_instruction();
  run_->memory.begin_step();
  processor.run(1);
  if (instruction != nullptr) {
    observer.on_step({processor.progress().steps, address, *instruction, run_->memory.accesses()});
  }
}

bool Machine::is_at_breakpoint() const {
  return !breakpoints_.empty() && std::ranges::binary_search(breakpoints_, run_->processor->progress().position);
}

void Machine::fail(Status status, Diagnostic error) {
  const Processor& processor = *run_->processor;
  if (!error.where.source) {
    error.where = program_->locate(processor.progress().position);
  }
  if (!error.where.source && !program_->sources.empty()) {
    error.where.source = program_->sources.front();
  }
  processor.explain(error);
  const std::vector<Frame> frames = processor.frames();
  if (std::string variables = describe_variables(frames, *this); !variables.empty()) {
    error.notes.push_back(std::move(variables));
  }
  for (std::string& line : describe_calls(frames, *program_)) {
    error.notes.push_back(std::move(line));
  }
  run_->status = status;
  run_->error = std::move(error);
}

void Machine::set_breakpoints(std::vector<std::int32_t> addresses) {
  std::ranges::sort(addresses);
  breakpoints_ = std::move(addresses);
  run_->processor_finds_breakpoints = run_->processor->stop_at(breakpoints_) || breakpoints_.empty();
}

const CallStack* Machine::track_calls() {
  tracks_calls_ = true;
  return run_->processor->track_calls();
}

void Machine::attach(Observer& observer) {
  attached_.push_back(&observer);
  gather_observers();
}

void Machine::detach(Observer& observer) {
  std::erase(attached_, &observer);
  gather_observers();
}

void Machine::gather_observers() {
  run_->observers.clear();
  for (const auto& observer : run_->own_observers) {
    run_->observers.push_back(observer.get());
  }
  run_->observers.insert(run_->observers.end(), attached_.begin(), attached_.end());
  run_->step_observers.members = run_->observers;
  std::erase_if(run_->step_observers.members, [](const Observer* observer) { return !observer->wants_steps(); });
  run_->memory.watched_ = !run_->step_observers.members.empty();
}

Status Machine::status() const { return run_->status; }
const std::optional<Diagnostic>& Machine::error() const { return run_->error; }
const std::vector<Diagnostic>& Machine::warnings() const { return run_->warnings; }
const Blueprint& Machine::blueprint() const { return blueprint_; }
const Setting& Machine::settings() const { return blueprint_.settings(); }
const Program& Machine::program() const { return *program_; }
const Processor& Machine::processor() const { return *run_->processor; }
Memory& Machine::memory() const { return run_->memory; }
Terminal& Machine::terminal() const { return *terminal_; }
std::uint64_t Machine::inner_step_limit() const { return run_->inner_step_limit; }

Video& Machine::video() const {
  // An instruction asks for the device each time that it uses it, and a plugin's device may be slow.
  run_->machine->pace(reinterpret_cast<std::uintptr_t>(&run_->video));
  return *run_->video;
}

void* Machine::find_state(const void* identity) const {
  const auto found = std::ranges::find(run_->states, identity, &Run::State::identity);
  return found == run_->states.end() ? nullptr : found->data.get();
}

void Machine::keep_state(const void* identity, void* state, void (*destroy)(void*)) {
  run_->states.push_back({identity, {state, destroy}});
}

void Machine::warn(Diagnostic warning) {
  if (run_->warnings.size() < most_warnings) {
    run_->warnings.push_back(std::move(warning));
    return;
  }
  std::vector<std::string>& notes = run_->warnings.back().notes;
  if (run_->warnings_dropped++ == 0) {
    notes.emplace_back();
  }
  notes.back() = fmt::format("{} not shown, since only the first {} are kept",
                             support::count_of(run_->warnings_dropped, "more warning"), most_warnings);
}

void Machine::report(const HeapEvent& event) {
  for (Observer* observer : run_->observers) {
    observer->on_heap(event);
  }
}

void Machine::count_output(std::size_t bytes) {
  if (bytes > run_->output_limit - run_->output_bytes) {
    throw LimitReached("output", fmt::format("the program wrote more than {} bytes", run_->output_limit),
                       {"if this is not an infinite loop, raise limits.output (--max-output)"});
  }
  run_->output_bytes += bytes;
  spend(bytes + 64);
}

}  // namespace samvm
