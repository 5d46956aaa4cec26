#include "grading/test_runner.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "grading/empty_programs.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

using workbench::Chosen;

/// The files that come before the student's.
ProgramFiles harness_of(const Test& test) {
  return test.harness ? ProgramFiles{{*test.harness}, {""}} : ProgramFiles();
}

bool is_empty(const Test& test, const Chosen& chosen, const std::vector<File>& files) {
  return is_empty_program(chosen, std::span(files).subspan(test.harness ? 1 : 0), test.harness.get());
}

bool runs_own_copy(const Submission& submission, const Test& test) {
  return submission.is_the_suite && !test.own_copy.empty();
}

bool has_made_something(const Compilation& compilation) {
  return compilation.program && !support::trim(compilation.program->bytes).empty();
}

/// The source's path in the suite, with the compiled program's extension after it.
std::string name_to_keep(const Suite& suite, const CompilerTask& task) {
  namespace fs = std::filesystem;
  const fs::path inside = fs::path(full_path(task.source)).lexically_relative(full_path(suite.folder));
  return (inside.empty() ? task.source : inside.string()) + fs::path(task.name).extension().string();
}

}  // namespace

TestRunner::TestRunner(const Suite& suite, TestMachines& machines, Judge& judge, Explainer& explainer,
                       const workbench::Host& host)
    : suite_(&suite),
      machines_(&machines),
      judge_(&judge),
      explainer_(&explainer),
      host_(&host),
      good_sources_(suite.good_sources()) {
  std::map<std::pair<const workbench::MachineChooser*, std::vector<std::string>>, std::size_t> numbers;
  for (const Test& test : suite.tests) {
    std::vector<std::string> files = test.programs;
    files.insert(files.end(), {test.own_copy, test.harness ? test.harness->name : ""});
    const std::size_t number = numbers.try_emplace({&machines.chooser(test), files}, numbers.size()).first->second;
    users_of_.resize(numbers.size());
    ++users_of_[number];
    program_of_[&test] = number;
  }
}

TestResult TestRunner::run(const SubmittedFiles& files, const Test& test) {
  try {
    return test.source.empty() ? run_submitted(files, test) : run_compiled(files, test);
  } catch (const Error& error) {
    if (error.diagnostic().kind == workbench::host_failure) {
      throw;
    }
    return {explainer_->explain(caused_by("", error.diagnostic()), files)};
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

ProgramFiles TestRunner::read_program(const SubmittedFiles& files, const Test& test) {
  const Submission& submission = files.submission();
  if (runs_own_copy(submission, test)) {
    return {{support::read_file(test.own_copy, support::largest_source)}, {test.programs.front()}};
  }
  ProgramFiles program = harness_of(test);
  program.is_kept = submission.is_temporary;
  for (const std::string& wanted : test.programs) {
    std::string path = files.path_of(wanted);
    if (test.folders_optional && !has_file(submission.folder, path)) {
      path = last_part_of(path);
    }
    File& file = program.files.emplace_back(files.read(path, suite_->program_size));
    program.is_kept = program.is_kept && explainer_->keep_file(file, submission, path);
    program.students_names.push_back(path);
  }
  return program;
}

TestResult TestRunner::run_submitted(const SubmittedFiles& files, const Test& test) {
  const std::shared_ptr<Loaded> loaded = share(files.submission(), test);
  const ProgramFiles& program = loaded->program;
  std::unique_lock lock(loaded->mutex);
  if (!loaded->chosen) {
    loaded->program = read_program(files, test);
    loaded->chosen = machines_->assemble(test, program.files);
    loaded->is_empty = !runs_own_copy(files.submission(), test) && is_empty(test, *loaded->chosen, program.files);
  }
  const Chosen& chosen = *loaded->chosen;
  lock.unlock();
  if (loaded->is_empty) {
    const std::string message = support::quote(program.students_names.back()) + " is empty: it has no instruction";
    return {keep({message, "", "", Failure::Kind::missing})};
  }
  Verdict verdict = judge_->judge(test, chosen, program.files);
  const Circumstances circumstances{nullptr, &program, &verdict.run, &chosen.blueprint};
  return {verdict.failure ? explainer_->explain(std::move(*verdict.failure), files, circumstances) : nullptr,
          verdict.steps, &chosen.blueprint.name()};
}

TestResult TestRunner::run_compiled(const SubmittedFiles& files, const Test& test) {
  const CompilerTask task{test.source, machines_->compiled_name(), [&](const File& printed) {
                            std::vector<File> whole = harness_of(test).files;
                            whole.push_back(printed);
                            const Chosen chosen = machines_->chooser(test).assemble(whole);
                            return chosen.assembly.program && !is_empty(test, chosen, whole);
                          }};
  Compilation compilation = compile(*suite_, files, task, *host_);
  if (test.expect.status == compile_error) {
    return judge_rejection(files, task, std::move(compilation));
  }
  {
    GoodSources& good = good_sources_of(files.submission());
    const std::scoped_lock lock(good.mutex);
    good.tried.insert(test.source);
    good.has_compiled_one = good.has_compiled_one || has_made_something(compilation);
  }
  Failure& account = compilation.account;
  if (!compilation.program) {
    account.message = (compilation.rejected ? wrong_status(test, compile_error) + ": " : "") + account.message;
    return {explainer_->explain(std::move(account), files, {&task})};
  }

  ProgramFiles program = harness_of(test);
  File& compiled = program.files.emplace_back(std::move(*compilation.program));
  program.students_names.push_back(task.name);
  program.is_kept = explainer_->keep_file(compiled, files.submission(), name_to_keep(*suite_, task));
  const Chosen chosen = machines_->assemble(test, program.files);
  if (is_empty(test, chosen, program.files)) {
    account.message += ", but its output is empty: it has no instruction";
    return {explainer_->explain(std::move(account), files, {&task})};
  }
  Verdict verdict = judge_->judge(test, chosen, program.files);
  TestResult result{nullptr, verdict.steps, &chosen.blueprint.name()};
  if (verdict.failure) {
    result.failure =
        explainer_->explain({verdict.failure->message, verdict.failure->details + account.details, account.command},
                            files, {&task, &program, &verdict.run, &chosen.blueprint});
  }
  return result;
}

TestResult TestRunner::judge_rejection(const SubmittedFiles& files, const CompilerTask& task, Compilation compilation) {
  Failure& account = compilation.account;
  if (compilation.accepted) {
    account.message = "status: expected compile-error, but the compiler accepted the source: it exited with code 0";
  } else if (compilation.rejected && compiles_a_good_source(files, task)) {
    return {nullptr};
  } else if (compilation.rejected) {
    account.message += ", but it compiles no good source either, so this does not count as rejecting a bad one";
  }
  return {explainer_->explain(std::move(account), files, {&task})};
}

TestRunner::GoodSources& TestRunner::good_sources_of(const Submission& submission) {
  const std::scoped_lock lock(mutex_);
  return good_sources_of_[&submission];
}

/// A compiler that cannot run rejects everything. The sources whose own tests have not run yet are tried here, so that
/// the answer depends neither on the order of the jobs nor on which tests were chosen.
bool TestRunner::compiles_a_good_source(const SubmittedFiles& files, CompilerTask task) {
  GoodSources& good = good_sources_of(files.submission());
  const std::scoped_lock lock(good.mutex);
  for (const std::string& source : good_sources_) {
    if (!good.has_compiled_one && !host_->interrupted() && good.tried.insert(source).second) {
      task.source = source;
      good.has_compiled_one = has_made_something(compile(*suite_, files, task, *host_));
    }
  }
  // With no good source there is no telling, and reading the suite gave a warning of that.
  return good.has_compiled_one || good_sources_.empty();
}

}  // namespace samvm::grader
