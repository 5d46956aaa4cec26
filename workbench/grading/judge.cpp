#include "grading/judge.hpp"

#include <algorithm>
#include <set>

#include "choosing/ambiguity.hpp"
#include "grading/comparison.hpp"
#include "grading/idle_expectations.hpp"
#include "grading/submitted_files.hpp"
#include "grading/test_keys.hpp"
#include "reports/report.hpp"
#include "running/endless_loop.hpp"
#include "running/quiet_run.hpp"
#include "running/stack_trace.hpp"
#include "support/format.hpp"
#include "support/kept_output.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

using workbench::Chosen;

/// A student fixes the first few, and the command that repeats the test shows the rest.
constexpr std::size_t most_diagnostics_shown = 3;

/// A failed run is repeated under the checker only if that takes no more than some milliseconds.
constexpr std::uint64_t most_steps_rechecked = 200'000;
constexpr std::size_t most_statements_rechecked = 100'000;

class TestTerminal final : public Terminal {
 public:
  TestTerminal(const Test& test, const workbench::Host& host) : test_(&test), host_(&host) {}

  std::optional<std::string> read() override { return std::exchange(was_read_, true) ? "" : test_->input; }
  void write(std::string_view text) override {
    if (test_->expect.needs_output()) {
      support::keep_output(output_, text);
    }
  }
  [[nodiscard]] bool interrupted() const override { return host_->interrupted(); }
  void save(const std::string& path, std::string_view contents) override { host_->save(path, contents); }

  [[nodiscard]] bool was_read() const { return was_read_; }
  [[nodiscard]] const std::string& output() const { return output_; }

 private:
  const Test* test_;
  const workbench::Host* host_;
  bool was_read_ = false;
  std::string output_;
};

std::string first_few(std::span<const Diagnostic> diagnostics, std::string_view severity) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics.first(std::min(diagnostics.size(), most_diagnostics_shown))) {
    text += to_text(diagnostic, diagnostic.is_note ? "note" : severity);
  }
  if (diagnostics.size() > most_diagnostics_shown) {
    text += fmt::format("and {} more\n", diagnostics.size() - most_diagnostics_shown);
  }
  return text;
}

/// Nothing if the run met every expectation.
std::optional<Failure> find_failure(const Test& test, const Machine& machine, const std::optional<Diagnostic>& error,
                                    const std::string& output) {
  const std::string_view status = status_name(machine.status());
  if (status != test.expect.status && error) {
    return caused_by(wrong_status(test, status) + " at ", *error);
  }
  const std::vector<std::string> wrong =
      status == test.expect.status ? mismatches(test.expect, machine, output) : std::vector{wrong_status(test, status)};
  if (wrong.empty()) {
    return std::nullopt;
  }
  Failure failure;
  for (const std::string& mismatch : wrong) {
    failure.message += (failure.message.empty() ? "" : "; ") + mismatch;
  }
  const Progress& progress = machine.processor().progress();
  const Location where = machine.program().locate(progress.position);
  failure.details = error ? to_text(*error)
                          : fmt::format("the program halted{} after {}\n",
                                        where.source ? " at " + support::printable(to_text(where)) : "",
                                        support::count_of(static_cast<std::int64_t>(progress.steps), "step"));
  return failure;
}

/// Nothing if the test expects that the program does not assemble. A file that is no text is a failed upload.
std::optional<Failure> find_failure(const Test& test, std::span<const Diagnostic> errors) {
  if (test.expect.status == assembly_error) {
    return errors.front().kind == "not-text" ? std::optional(caused_by("", errors.front())) : std::nullopt;
  }
  Failure failure = caused_by(wrong_status(test, assembly_error) + " at ", errors.front());
  failure.details += first_few(errors.subspan(1), "error");
  return failure;
}

}  // namespace

Failure caused_by(const std::string& lead, const Diagnostic& cause) {
  const std::string text = to_text(cause);
  return {lead + (cause.where.source ? to_text(cause.where) + ": " : "") + cause.message,
          text.substr(text.find('\n') + 1), "",
          cause.kind == missing_file ? Failure::Kind::missing : Failure::Kind::wrong};
}

std::string wrong_status(const Test& test, std::string_view status) {
  return fmt::format("status: expected {}, got {}", test.expect.status, status);
}

Verdict Judge::judge(const Test& test, const Chosen& chosen, const std::vector<File>& files) {
  Verdict verdict{{*suite_, test, machines_->request(), chosen.machine}};
  RunToRepeat& run = verdict.run;
  std::optional<Failure>& failure = verdict.failure;
  if (!chosen.assembly.program) {
    failure = find_failure(test, chosen.assembly.errors);
    run.is_not_portable = std::ranges::count(chosen.assembly.errors, "not-portable", &Diagnostic::kind) > 0;
    return verdict;
  }
  run.checked = test.expect.needs_checker();
  run.blueprint = &machines_->blueprint(test, chosen, run.checked);
  TestTerminal terminal(test, *host_);
  workbench::RecordingTerminal recording(terminal);
  Machine machine(*run.blueprint, chosen.assembly.program, recording);
  machine.run();
  look_at_expectations(test, chosen, machine);
  verdict.steps = machine.processor().progress().steps;
  failure = find_failure(test, machine, machine.error(), terminal.output());
  if (failure && machine.error()) {
    // Only a failure shows its stack trace, so only a failure is worth a second run.
    auto error = workbench::error_with_stack_trace(machine, chosen.assembly.program, recording.transcript(), *host_);
    workbench::add_account_of_loop(*error, machine, chosen.assembly.program, recording.transcript(), *host_);
    failure = find_failure(test, machine, error, terminal.output());
  }
  if (failure) {
    const std::string causes = likely_causes(test, chosen, machine);
    failure->details += causes;
    run.checked = run.checked || !causes.empty();
    run.device = device_keys(test, chosen.blueprint);
    run.limit_reached = machine.error().value_or(Diagnostic()).kind;
    run.read_input = terminal.was_read();
    failure->details += first_few(chosen.assembly.warnings, "warning");
    failure->details += other_machine_note(test, chosen, files, machine, recording.transcript());
  }
  return verdict;
}

void Judge::look_at_expectations(const Test& test, const Chosen& chosen, const Machine& machine) {
  const std::scoped_lock lock(mutex_);
  if (!warnings_.contains(&test)) {
    const bool lacks_checker = test.expect.needs_checker() && !machines_->has_checker(chosen);
    warnings_[&test] = idle_expectations(test, machine, !lacks_checker);
  }
}

std::vector<Diagnostic> Judge::warnings() const {
  std::vector<Diagnostic> all;
  // The tests that one pattern made have the same warnings.
  std::set<std::string> seen;
  for (const auto& [test, warnings] : warnings_) {
    std::ranges::copy_if(warnings, std::back_inserter(all),
                         [&](const Diagnostic& warning) { return seen.insert(to_text(warning)).second; });
  }
  return all;
}

/// What the machine that was passed over makes of a program that failed its test. Empty if it does the same.
std::string Judge::other_machine_note(const Test& test, const Chosen& chosen, const std::vector<File>& files,
                                      const Machine& failed, workbench::Transcript transcript) {
  const auto other = workbench::may_be_ambiguous(failed) ? machines_->alternative(test, chosen, files) : std::nullopt;
  if (!other) {
    return "";
  }
  // The other machine may read further than this one did.
  transcript.input = test.input;
  transcript.input_ended = true;
  const std::optional<Diagnostic> note = workbench::ambiguity_note(failed, transcript, *other, *host_);
  return note ? to_text(*note, "note") : "";
}

/// What the checker finds in a run that failed its test.
std::string Judge::likely_causes(const Test& test, const Chosen& chosen, const Machine& failed) {
  // A program that may write files must not do so twice.
  const bool is_worth_repeating = !test.expect.needs_checker() && !workbench::was_stopped_by_the_clock(failed) &&
                                  failed.processor().progress().steps <= most_steps_rechecked &&
                                  failed.program().statements.size() <= most_statements_rechecked &&
                                  failed.blueprint().files().empty();
  if (is_worth_repeating) {
    try {
      TestTerminal terminal(test, *host_);
      Machine machine(machines_->blueprint(test, chosen, true), chosen.assembly.program, terminal);
      machine.run();
      return first_few(workbench::with_notes_last(machine.warnings()), "warning");
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch)
      // A machine need not work with the checker, and the verdict does not depend on it.
    }
  }
  return first_few(workbench::with_notes_last(failed.warnings()), "warning");
}

}  // namespace samvm::grader
