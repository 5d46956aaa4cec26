#include "grading/test_runner.hpp"

#include <algorithm>

#include "choosing/ambiguity.hpp"
#include "grading/comparison.hpp"
#include "grading/compiler.hpp"
#include "grading/repeat_command.hpp"
#include "running/stack_trace.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/kept_output.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

using workbench::Chosen;

/// A student mends the first few, and the command that repeats the test shows the rest.
constexpr std::size_t most_diagnostics_shown = 3;

/// A failed run is repeated under the checker only if that takes no more than some milliseconds.
constexpr std::uint64_t most_steps_rechecked = 200'000;
constexpr std::size_t most_statements_rechecked = 100'000;

class TestTerminal final : public Terminal {
 public:
  TestTerminal(const Test& test, const workbench::Host& host) : test_(&test), host_(&host) {}

  std::optional<std::string> read() override { return std::exchange(was_read_, true) ? "" : test_->input; }
  void write(std::string_view text) override {
    if (test_->expect.output) {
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

/// A failure with the diagnostic's place and message after `lead`, and its source line and notes as the details.
Failure caused_by(const std::string& lead, const Diagnostic& cause) {
  const std::string text = to_text(cause);
  return {lead + (cause.where.source ? to_text(cause.where) + ": " : "") + cause.message,
          text.substr(text.find('\n') + 1)};
}

std::string wrong_status(const Test& test, std::string_view status) {
  return fmt::format("status: expected {}, got {}", test.expect.status, status);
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

/// The files that come before the program.
std::vector<File> harness_of(const Test& test) {
  return test.harness ? std::vector{*test.harness} : std::vector<File>();
}

std::vector<File> read_files(const Suite& suite, const Submission& submission, const Test& test) {
  if (submission.is_the_suite && !test.own_copy.empty()) {
    return {support::read_file(test.own_copy, support::largest_source)};
  }
  std::vector<File> files = harness_of(test);
  for (const std::string& program : test.programs) {
    const bool by_name_alone = test.folders_optional && !has_file(submission.folder, program);
    files.push_back(
        read_submitted_file(submission.folder, by_name_alone ? last_part_of(program) : program, suite.program_size));
  }
  return files;
}

}  // namespace

TestRunner::TestRunner(const Suite& suite, TestMachines& machines, const workbench::Host& host)
    : suite_(&suite), machines_(&machines), host_(&host) {
  std::map<std::vector<std::string>, std::size_t> numbers;
  for (const Test& test : suite.tests) {
    std::vector<std::string> files = test.programs;
    files.insert(files.end(), {test.own_copy, test.harness ? test.harness->name : ""});
    const std::size_t number = numbers.emplace(files, numbers.size()).first->second;
    users_of_.resize(numbers.size());
    ++users_of_[number];
    program_of_[&test] = number;
  }
}

TestResult TestRunner::run(const Submission& submission, const Test& test) {
  try {
    return test.source.empty() ? run_submitted(submission, test) : run_compiled(submission, test);
  } catch (const Error& error) {
    return {keep(caused_by("", error.diagnostic()))};
  } catch (const std::bad_alloc&) {
    return {keep({"the grader ran out of memory on this program"})};
  }
}

std::shared_ptr<TestRunner::Loaded> TestRunner::share(const Submission& submission, const Test& test) {
  const std::pair key(&submission, program_of_.at(&test));
  const std::scoped_lock lock(mutex_);
  std::shared_ptr<Loaded> loaded = loaded_.try_emplace(key, std::make_shared<Loaded>()).first->second;
  // Its last user takes it away, so that memory does not grow with the class.
  if (++loaded->users_so_far == users_of_[key.second]) {
    loaded_.erase(key);
  }
  return loaded;
}

TestResult TestRunner::run_submitted(const Submission& submission, const Test& test) {
  const std::shared_ptr<Loaded> loaded = share(submission, test);
  std::unique_lock lock(loaded->mutex);
  if (!loaded->chosen) {
    loaded->files = read_files(*suite_, submission, test);
    loaded->chosen = machines_->chooser(test).assemble(loaded->files);
  }
  const Chosen& chosen = *loaded->chosen;
  lock.unlock();
  return judge(test, chosen, loaded->files);
}

TestResult TestRunner::run_compiled(const Submission& submission, const Test& test) {
  Compilation compilation = compile(*suite_, submission, test.source, machines_->compiled_name(), *host_);
  Failure& account = compilation.account;
  if (compilation.rejected && test.expect.status == compile_error) {
    return {nullptr};
  }
  if (compilation.rejected) {
    account.message = wrong_status(test, compile_error) + ": " + account.message;
    return {keep(account)};
  }
  if (compilation.accepted && test.expect.status == compile_error) {
    account.message = "status: expected compile-error, but the compiler accepted the source: it exited with code 0";
    return {keep(account)};
  }
  if (!compilation.program) {
    return {keep(account)};
  }
  std::vector<File> files = harness_of(test);
  files.push_back(std::move(*compilation.program));
  TestResult result = judge(test, machines_->chooser(test).assemble(files), files);
  if (const auto failure = result.failure) {
    result.failure =
        keep({failure->message, failure->details + account.details, account.command + " && " + failure->command});
  }
  return result;
}

TestResult TestRunner::judge(const Test& test, const Chosen& chosen, const std::vector<File>& files) {
  RunToRepeat run{*suite_, test, machines_->request(), chosen.machine, files};
  TestResult result{nullptr};
  std::optional<Failure> failure;
  if (chosen.assembly.program) {
    run.checked = test.expect.warnings.has_value();
    run.blueprint = &machines_->blueprint(test, chosen, run.checked);
    TestTerminal terminal(test, *host_);
    workbench::RecordingTerminal recording(terminal);
    Machine machine(*run.blueprint, chosen.assembly.program, recording);
    machine.run();
    result.steps = machine.processor().progress().steps;
    failure = find_failure(test, machine, machine.error(), terminal.output());
    if (failure && machine.error()) {
      // Only a failure shows its stack trace, so only a failure is worth a second run.
      const auto error =
          workbench::error_with_stack_trace(machine, chosen.assembly.program, recording.transcript(), *host_);
      failure = find_failure(test, machine, error, terminal.output());
    }
    if (failure) {
      const std::string causes = likely_causes(test, chosen, machine);
      failure->details += causes;
      run.checked = run.checked || !causes.empty();
      run.limit_reached = machine.error().value_or(Diagnostic()).kind;
      run.read_input = terminal.was_read();
      failure->details += first_few(chosen.assembly.warnings, "warning");
      failure->details += other_machine_note(test, chosen, files, machine, recording.transcript());
    }
  } else if (test.expect.status != assembly_error) {
    const std::span<const Diagnostic> errors = chosen.assembly.errors;
    failure = caused_by(wrong_status(test, assembly_error) + " at ", errors.front());
    failure->details += first_few(errors.subspan(1), "error");
  }
  if (failure) {
    failure->command = repeat_command(run);
    result.failure = keep(std::move(*failure));
  }
  result.machine = &chosen.blueprint.name();
  return result;
}

/// What the machine that was passed over makes of a program that failed its test. Empty if it does the same.
std::string TestRunner::other_machine_note(const Test& test, const Chosen& chosen, const std::vector<File>& files,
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
std::string TestRunner::likely_causes(const Test& test, const Chosen& chosen, const Machine& failed) {
  // A program that may write files must not do so twice.
  const bool is_worth_repeating = !test.expect.warnings && failed.status() != Status::limit &&
                                  failed.processor().progress().steps <= most_steps_rechecked &&
                                  failed.program().statements.size() <= most_statements_rechecked &&
                                  failed.blueprint().files().empty();
  if (is_worth_repeating) {
    try {
      TestTerminal terminal(test, *host_);
      Machine machine(machines_->blueprint(test, chosen, true), chosen.assembly.program, terminal);
      machine.run();
      return first_few(machine.warnings(), "warning");
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch)
      // A machine need not work with the checker, and the verdict does not depend on it.
    }
  }
  return first_few(failed.warnings(), "warning");
}

}  // namespace samvm::grader
