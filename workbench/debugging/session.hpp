// The debugger as a front end sees it: a program that is open, commands that move through its run, and its state.
//
//   Session session(host, request, files);
//   session.set_breakpoints({.lines = {{0, 12}}});
//   session.obey(commands::Continue{});
//   while (session.work(soon()).activity != Activity::idle) { /* draw, or take the next command */ }
//   const std::optional<State> state = session.state();
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "debugging/captures/recorder.hpp"
#include "debugging/commands.hpp"
#include "debugging/state.hpp"
#include "debugging/workspace.hpp"

namespace samvm::debugger {

/// Thrown for a command that makes no sense, or cannot be obeyed at this step. It has changed nothing.
class BadCommand : public Error {
 public:
  explicit BadCommand(const std::string& problem) : Error({"request", problem}) {}
};

class Session {
 public:
  static constexpr std::size_t most_watches = 64;

  /// `files` are a program's, one capture that has been checked, or none. `input` is what the program reads before
  /// anything typed. The host must outlive the session. Throws an Error if the machine cannot be loaded.
  Session(const workbench::Host& host, MachineRequest request, std::vector<File> files, std::string_view input = "");
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  // What is open.

  /// Opens a program that has no file, such as one dropped on a page.
  void open(const std::string& name, std::string bytes);
  /// Loads the program again if any of its files has changed.
  void reload_if_changed();
  /// Grows whenever a program is loaded. That starts its run again, with no breakpoint and no watch.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }
  /// The files, and what they assemble to.
  [[nodiscard]] const Workspace& workspace() const { return workspace_; }
  /// Why what is open cannot run.
  [[nodiscard]] const std::vector<Diagnostic>& errors() const { return errors_; }
  [[nodiscard]] bool has_capture() const { return !opened_capture_.empty(); }
  /// True if a program is open and has no error.
  [[nodiscard]] bool can_run() const { return run_ != nullptr; }
  /// All that the program has been given to read.
  [[nodiscard]] const TypedInput& input() const { return input_; }
  /// The capture that is open, or else a new one of the run with the input typed so far. Throws an Error.
  [[nodiscard]] Recording capture() const;

  // The run. Each of these throws BadCommand unless can_run().

  /// Replaces the breakpoints, for the commands that follow. Returns the line where each of `lines` takes effect,
  /// which is the next one with code, or nothing if there is none.
  std::vector<std::optional<SourceLine>> set_breakpoints(const Breakpoints& breakpoints);
  /// Replaces the watched cells, for the commands that follow. Throws BadCommand for an address outside memory.
  void set_watches(std::vector<std::int32_t> addresses);
  /// Starts a command, in place of the one under way. Only work() runs the machine.
  void obey(const Command& command);
  /// Carries the command on until it is done, there is a step to show, or the deadline has passed.
  /// Throws an Error if the host fails the run, as with a full disk; the program is then loaded again.
  Outcome work(Deadline deadline);
  [[nodiscard]] Outcome outcome() const;

  /// The present step, with the heap's objects from an address on. Nothing while a replay is on its way there.
  [[nodiscard]] std::optional<State> state(std::int32_t heap_from = 0) const;
  /// Any cells of the present step. Nothing while a replay is on its way there.
  [[nodiscard]] std::optional<Slice> cells(Range range) const;
  /// For what stays the same during a run, such as the program and the zones of memory.
  [[nodiscard]] const Machine& machine() const { return run().navigator.replay().machine(); }
  [[nodiscard]] const SourceLines& lines() const { return run().lines; }

 private:
  /// All that is made anew when a program is loaded.
  struct Run {
    Run(const workbench::Host& host, const workbench::Chosen& chosen, const TypedInput& input)
        : navigator(host, chosen.blueprint, chosen.assembly.program, input), lines(navigator.replay().machine()) {}

    Navigator navigator;
    SourceLines lines;
    Stops stops;  ///< The user's breakpoints and watches.
  };
  class CommandStarter;

  void restart();
  [[nodiscard]] Run& run() const;
  void check_address(std::int32_t address) const;

  const workbench::Host* host_;
  Workspace workspace_;
  std::string opened_capture_;
  TypedInput given_input_;
  TypedInput input_;
  std::unique_ptr<Run> run_;
  std::vector<Diagnostic> errors_;
  std::uint64_t revision_ = 0;
};

}  // namespace samvm::debugger
