#include "watching/watching.hpp"

#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>

#include "debugging/captures/capture_file.hpp"
#include "debugging/session.hpp"
#include "reports/report.hpp"
#include "support/format.hpp"

namespace samvm::testing {
namespace {

constexpr const char* input = "7\n-2.5\nword\n";

void expect(bool holds, const std::string& otherwise) {
  if (!holds) {
    throw std::logic_error(otherwise);
  }
}

/// Keeps what a view tells, and saves no file. Like the debugger's terminal, it has a person type the input.
struct ListeningTerminal final : StringTerminal {
  using StringTerminal::StringTerminal;
  void tell(std::string_view text) override { told += text; }
  [[nodiscard]] bool interactive() const override { return true; }
  void save(const std::string& /*path*/, std::string_view /*contents*/) override {}

  std::string told;
};

struct HostWithoutFiles final : workbench::Host {
  void save(const std::string& /*path*/, std::string_view /*contents*/) const override {}
};

std::vector<std::string> settings_for(View view) {
  switch (view) {
    case View::check:
      return {"observers=[check]"};
    case View::profile:
      return {"observers=[profile]"};
    case View::text_trace:
      return {"observers=[trace]"};
    case View::json_trace:
      return {"observers=[trace]", "trace.format=jsonl"};
    case View::last_steps:
      // Several observers at once reach the processor in another way than one alone.
      return {"observers=[check, profile, trace]", "trace.last=5"};
    default:
      return {};
  }
}

/// The state, with what a report shows. A fault's notes are left out: a view tracks calls as they happen, so its stack
/// trace may be better than the one that a plain run reads from the stack.
std::string ending_of(const Machine& machine, const std::string& output) {
  const Processor& processor = machine.processor();
  expect(!machine.error() || machine.error()->kind != "plugin", machine.error() ? to_text(*machine.error()) : "");
  expect(!processor.frames().empty(), "there is no frame");
  const Range stack = processor.stack();
  expect(stack.size() <= 0 || (stack.begin >= 0 && stack.end <= machine.memory().size()),
         "the stack is outside memory");
  std::string ending = state_of(machine);
  for (const CellView& cell : processor.view(machine.memory().cells(), stack)) {
    ending += fmt::format(" {} {} {}", cell.type, cell.text, cell.note);
  }
  if (const Heap* heap = machine.memory().heap()) {
    ending += fmt::format(" {} objects {}", heap->objects().size(), workbench::statistics_table(machine));
  }
  return fmt::format("{}\n{}\n{}", ending, processor.result().line, output);
}

void check_json_trace(const std::string& trace, std::uint64_t steps) {
  std::istringstream lines(trace);
  std::uint64_t count = 0;
  for (std::string line; std::getline(lines, line);) {
    // Prompts and Lua's print go to the same stream.
    if (const std::size_t start = line.find(R"({"version")"); start != std::string::npos) {
      expect(nlohmann::json::accept(line.substr(start)), "a line of the trace is not JSON: " + line);
      ++count;
    }
  }
  expect(count == steps, fmt::format("the trace has {} lines for {} steps", count, steps));
}

/// Carries a command to its end, and reads the state as a front end would.
debugger::State state_after(debugger::Session& session, const debugger::Command& command) {
  session.obey(command);
  while (session.work(debugger::Deadline::max()).activity != debugger::Activity::idle) {
  }
  return session.state().value();
}

}  // namespace

std::string_view name_of(View view) {
  constexpr std::array<std::string_view, 8> names = {"no view",    "check",      "profile", "text trace",
                                                     "JSON trace", "last steps", "capture", "debugger"};
  return names.at(static_cast<std::size_t>(view));
}

std::string state_of(const Machine& machine) {
  const Progress& progress = machine.processor().progress();
  std::string state = fmt::format("{} steps {} cost {}", status_name(machine.status()), progress.steps, progress.cost);
  if (machine.error()) {
    state +=
        fmt::format(" line {}: {}: {}", machine.error()->where.line, machine.error()->kind, machine.error()->message);
  }
  for (const Register& each : machine.processor().registers()) {
    state += fmt::format(" {}={}", each.name, each.value);
  }
  const Memory& memory = machine.memory();
  const std::string_view bytes(reinterpret_cast<const char*>(memory.cells()),
                               static_cast<std::size_t>(memory.size()) * sizeof(Cell));
  return state + fmt::format(" memory {:x}", std::hash<std::string_view>()(bytes));
}

WatchedMachine::WatchedMachine(MachineRequest request) : request_(std::move(request)) { blueprint_for(View::none); }

WatchedMachine::~WatchedMachine() = default;

const Blueprint& WatchedMachine::blueprint_for(View view) {
  if (!blueprints_.contains(view)) {
    MachineRequest request = request_;
    for (const std::string& setting : settings_for(view)) {
      request.settings.push_back(setting);
    }
    blueprints_.emplace(view, Blueprint(request));
  }
  return blueprints_.at(view);
}

void WatchedMachine::load_every_view() { blueprint_for(View::last_steps); }

std::string WatchedMachine::run(const std::string& source, View view) {
  if (view == View::debugger) {
    return debug(source);
  }
  const Blueprint& blueprint = blueprint_for(view);
  const Assembly assembly = blueprint.assemble({{"input", source, "/no such folder"}});
  if (!assembly.program) {
    throw std::logic_error("the source does not assemble: " + to_text(assembly.errors.at(0)));
  }
  ListeningTerminal terminal(input);
  if (view == View::capture) {
    debugger::Recorder recorder(blueprint, assembly, terminal);
    const File capture{"run.samcap", recorder.record(0, debugger::default_capture_steps).bytes, ""};
    try {
      debugger::check_capture(capture);
      debugger::check_capture_lines(capture);
    } catch (const Error& error) {
      throw std::logic_error("samvm refuses its own capture: " + to_text(error.diagnostic()));
    }
    return ending_of(recorder.machine(), terminal.output());
  }
  Machine machine(blueprint, assembly.program, terminal);
  machine.run();
  if (view == View::json_trace) {
    check_json_trace(terminal.told, machine.processor().progress().steps);
  }
  return ending_of(machine, terminal.output());
}

/// Steps a little, runs to the end, goes back, and comes to the end again.
std::string WatchedMachine::debug(const std::string& source) {
  namespace commands = debugger::commands;
  static const HostWithoutFiles host;
  if (!session_) {
    session_ = std::make_unique<debugger::Session>(host, request_, std::vector<File>(), input);
  }
  session_->open("input", source);
  expect(session_->can_run(), "the debugger cannot run the source");
  state_after(*session_, commands::EndInput{});
  for (int count = 0; count < 10; ++count) {
    state_after(*session_, commands::Step{});
  }
  state_after(*session_, commands::Over{});
  const std::uint64_t last_step = state_after(*session_, commands::Continue{}).step;
  state_after(*session_, commands::Seek{last_step / 2});
  state_after(*session_, commands::Back{});
  const debugger::State state = state_after(*session_, commands::Continue{});

  std::string output;
  for (const debugger::Transcript::Piece& piece : state.console.transcript.pieces()) {
    if (piece.kind == debugger::Transcript::Kind::output) {
      output += piece.text;
    }
  }
  return ending_of(session_->machine(), output);
}

}  // namespace samvm::testing
