#include "debugging/session.hpp"

#include <algorithm>

#include "debugging/captures/capture_file.hpp"
#include "support/format.hpp"

namespace samvm::debugger {
namespace {

/// Most moves are this short. Watching them costs less than the replay that would otherwise find the last step's
/// changes.
constexpr std::uint64_t short_move = 2000;

/// A run that the clock could end would not go the same way when it is replayed.
MachineRequest without_time_limit(MachineRequest request) {
  request.settings.emplace_back("limits.time=null");
  return request;
}

}  // namespace

/// Turns each kind of command into a move of the navigator.
class Session::CommandStarter {
 public:
  explicit CommandStarter(Session& session)
      : session_(&session), navigator_(&session.run().navigator), now_(navigator_->now()) {}

  void operator()(commands::Step /*command*/) { navigator_->seek(now_ + 1); }
  void operator()(commands::Back /*command*/) { navigator_->seek(step_before()); }
  void operator()(commands::Seek command) { navigator_->seek(command.step); }
  void operator()(commands::Over /*command*/) { navigator_->step_over(stops_ahead()); }
  void operator()(commands::Out /*command*/) { navigator_->step_out(stops_ahead()); }
  void operator()(commands::Pause /*command*/) { navigator_->pause(); }
  void operator()(commands::ContinueBack /*command*/) { navigator_->run_back(session_->run().stops, step_before(), 0); }
  void operator()(commands::NextCollection /*command*/) { navigator_->run({.collection = true}); }
  void operator()(commands::LastCollection /*command*/) {
    navigator_->run_back({.collection = true}, step_before(), now_);
  }

  void operator()(commands::GoToWarning command) {
    // A warning that no step gave is the verifier's, from before the first.
    const bool exists = command.index < navigator_->replay().machine().warnings().size();
    navigator_->run_back({.warning = command.index}, now_, exists ? 0 : now_);
  }

  void operator()(commands::LastWrite command) {
    session_->check_address(command.address);
    navigator_->run_back({.written = command.address}, now_, now_);
  }

  void operator()(commands::Continue command) {
    Stops stops = stops_ahead();
    std::uint64_t last = Machine::unlimited;
    if (command.most_steps) {
      last = now_ + std::min(*command.most_steps, Machine::unlimited - now_);
      stops.watched_up_to = last;
    }
    navigator_->run(std::move(stops), last);
  }

  void operator()(commands::Reset /*command*/) {
    session_->input_ = session_->given_input_;
    navigator_->seek(0);
    navigator_->forget_future();
  }

  void operator()(const commands::Input& command) {
    open_input().add(command.line + '\n');
    navigator_->input_arrived();
  }

  void operator()(commands::EndInput /*command*/) {
    open_input().ended = true;
    navigator_->input_arrived();
  }

  void operator()(commands::ForgetInput /*command*/) {
    if (!navigator_->is_showable()) {
      throw BadCommand("the machine is still on its way to this step");
    }
    session_->input_.lines.resize(navigator_->replay().lines_read());
    session_->input_.ended = false;
    navigator_->forget_future();
  }

 private:
  [[nodiscard]] std::uint64_t step_before() const { return now_ - std::min<std::uint64_t>(now_, 1); }

  [[nodiscard]] Stops stops_ahead() const {
    Stops stops = session_->run().stops;
    stops.watched_up_to = now_ + short_move;
    return stops;
  }

  TypedInput& open_input() {
    if (session_->input_.ended) {
      throw BadCommand("the input has been ended");
    }
    return session_->input_;
  }

  Session* session_;
  Navigator* navigator_;
  std::uint64_t now_;
};

Session::Session(const workbench::Host& host, MachineRequest request, std::vector<File> files, std::string_view input)
    : host_(&host), workspace_(without_time_limit(std::move(request)), host) {
  given_input_.add(input);
  input_ = given_input_;
  if (!files.empty() && is_capture(files.front())) {
    opened_capture_ = std::move(files.front().bytes);
  } else if (!files.empty()) {
    workspace_.open_named(std::move(files));
  }
  restart();
}

void Session::restart() {
  ++revision_;
  run_.reset();
  errors_ = workspace_.errors();
  if (const auto& chosen = workspace_.chosen(); chosen && chosen->assembly.program) {
    try {
      run_ = std::make_unique<Run>(*host_, *chosen, input_);
    } catch (const Error& error) {
      errors_ = {error.diagnostic()};
    }
  }
}

void Session::open(const std::string& name, std::string bytes) {
  opened_capture_.clear();
  input_ = given_input_;
  workspace_.open_sent(name, std::move(bytes));
  restart();
}

void Session::reload_if_changed() {
  if (workspace_.refresh()) {
    restart();
  }
}

Recording Session::capture() const {
  if (has_capture()) {
    return {.bytes = opened_capture_};
  }
  if (!can_run()) {
    throw BadCommand("there is no program to capture");
  }
  // In a run too long to keep whole, the steps that lead up to the present are the ones wanted.
  const std::uint64_t now = run_->navigator.now();
  const std::uint64_t from = now - std::min(now, default_capture_steps);
  ReplayTerminal terminal(*host_, input_, ReplayTerminal::Saving::never);
  const workbench::Chosen& chosen = *workspace_.chosen();
  return Recorder(chosen.blueprint, chosen.assembly, terminal).record(from, default_capture_steps);
}

Session::Run& Session::run() const {
  if (!can_run()) {
    throw BadCommand("there is no program to run");
  }
  return *run_;
}

void Session::check_address(std::int32_t address) const {
  const std::int32_t size = machine().memory().size();
  if (address < 0 || address >= size) {
    throw BadCommand(fmt::format("there is no cell {}: memory has the addresses 0 to {}", address, size - 1));
  }
}

std::vector<std::optional<SourceLine>> Session::set_breakpoints(const Breakpoints& breakpoints) {
  std::vector<std::int32_t> addresses = breakpoints.addresses;
  std::vector<std::optional<SourceLine>> placed;
  for (const SourceLine wanted : breakpoints.lines) {
    const std::optional<SourceLine> line = lines().next_with_code(wanted);
    placed.push_back(line);
    if (line) {
      std::ranges::copy(lines().addresses_of(*line), std::back_inserter(addresses));
    }
  }
  std::ranges::sort(addresses);
  run().stops.breakpoints = std::move(addresses);
  return placed;
}

void Session::set_watches(std::vector<std::int32_t> addresses) {
  if (addresses.size() > most_watches) {
    throw BadCommand(fmt::format("at most {} cells can be watched", most_watches));
  }
  for (const std::int32_t address : addresses) {
    check_address(address);
  }
  run().stops.watches = std::move(addresses);
}

void Session::obey(const Command& command) { std::visit(CommandStarter(*this), command); }

Outcome Session::work(Deadline deadline) {
  Navigator& navigator = run().navigator;
  try {
    navigator.work(deadline);
  } catch (const Error&) {
    // The machine is half way through a step, so it starts again.
    restart();
    throw;
  }
  return outcome();
}

Outcome Session::outcome() const {
  const Navigator& navigator = run().navigator;
  return {navigator.activity(), navigator.stop(), navigator.now()};
}

std::optional<State> Session::state(std::int32_t heap_from) const {
  if (!run().navigator.is_showable()) {
    return std::nullopt;
  }
  return read_state(run().navigator, input_, run().stops.watches, heap_from);
}

std::optional<Slice> Session::cells(Range range) const {
  if (!run().navigator.is_showable()) {
    return std::nullopt;
  }
  return read_slice(machine(), range);
}

}  // namespace samvm::debugger
