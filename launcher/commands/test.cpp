// samvm test
#include <algorithm>
#include <filesystem>

#include "common/destination.hpp"
#include "common/ending.hpp"
#include "common/live_report.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/progress_bar.hpp"
#include "common/standard_terminal.hpp"
#include "grading/grading.hpp"
#include "grading/reports.hpp"
#include "grading/selection.hpp"
#include "platform/streams.hpp"
#include "support/files.hpp"
#include "support/stream_paths.hpp"

namespace samvm::launcher {
namespace {

namespace fs = std::filesystem;
using grader::Format;
using grader::Gradebook;
using grader::is_file;
using grader::Submission;
using grader::Suite;

Format chosen_format(const Arguments& arguments) {
  const std::map<std::string, Format> formats = {{"text", grader::text_report},
                                                 {"json", grader::json_report},
                                                 {"junit", grader::junit_report},
                                                 {"gradescope", grader::gradescope_report},
                                                 {"csv", grader::csv_report}};
  return formats.at(arguments.choice("format", {"text", "json", "junit", "gradescope", "csv"}));
}

void check_output(const Arguments& arguments, const Suite& suite, const std::vector<Submission>& submissions) {
  const std::string output = arguments.value("output");
  std::error_code ignored;
  if (output == "-") {
    return;
  }
  if (is_file(output) && fs::equivalent(output, arguments.operands.front(), ignored)) {
    usage_error("--output names the suite itself, which the report would replace");
  }
  if (is_file(output) && is_submitted_program(output, suite, submissions)) {
    usage_error("--output names a program under test, which the report would replace");
  }
  support::check_writable(output);
}

void fill(Gradebook& book, const Suite& suite, grader::TestMachines& machines, const ProcessHost& host,
          const Arguments& arguments) {
  const std::string output = arguments.value("output");
  // A pipe or a device cannot take back what it was given, so it gets the report once.
  const bool can_rewrite = !output.empty() && !support::is_stream(output);
  std::optional<LiveReport> live;
  platform::catch_interrupts();
  if (can_rewrite && chosen_format(arguments) == grader::gradescope_report) {
    live.emplace(book, grader::gradescope_report, output);
  }
  ProgressBar progress(book.submissions().size() * (suite.tests.size() + (suite.build.empty() ? 0 : 1)));
  const auto record = [&](std::size_t submission, std::size_t test, grader::TestResult result) {
    if (live) {
      live->record(submission, test, std::move(result));
    } else {
      book.record(submission, test, std::move(result));
    }
    progress.advance();
  };
  grader::grade(suite, book.submissions(), machines, host, {[&] { progress.advance(); }, record});
}

/// If the file cannot be written after all, the report goes to standard output, so that the grading is not lost.
void deliver(const Gradebook& book, Format format, const std::string& output, Failures& failures) {
  bool is_saved = false;
  if (!output.empty() && output != "-") {
    failures.attempt([&] {
      save_file(output, grader::whole_report(book, format));
      is_saved = true;
    });
  }
  if (!is_saved) {
    failures.attempt([&] { format(book, print); });
  } else if (platform::is_terminal(platform::Stream::error)) {
    tell(grader::summary_line(book));
  }
}

int test(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    usage_error("name a suite: a YAML file, an XML test script, or a program or folder with expectations in comments");
  }
  const Format format = chosen_format(arguments);
  const MachineRequest request = machine_request(arguments);
  Suite suite = grader::load_suite(arguments.operands.front(), request);
  std::vector<std::string> folders(arguments.operands.begin() + 1, arguments.operands.end());
  if (names_only_programs(suite, arguments.operands)) {
    add_programs(suite, std::exchange(folders, {}));
  }
  tell_warnings(suite.warnings);
  keep_only(suite, arguments.values("only"));

  std::vector<Submission> submissions =
      grader::name_submissions(folders.empty() ? std::vector{grader::path_from(suite.folder, ".")} : folders);
  submissions.front().is_the_suite = folders.empty();
  submissions = shard_of(submissions, arguments.value("shard", "1/1"));
  if (format == grader::gradescope_report && submissions.size() > 1) {
    usage_error("a Gradescope report is for one submission; for a class use --format json or csv");
  }
  if (arguments.has("output")) {
    check_output(arguments, suite, submissions);
  }

  const ProcessHost host(static_cast<unsigned>(arguments.integer("jobs", 1, 1024).value_or(0)));
  grader::TestMachines machines(suite, request, host);
  tell_warnings(machines.warnings());
  Gradebook book(suite, std::move(submissions), machines.usual_machine());
  fill(book, suite, machines, host, arguments);
  if (platform::interrupted()) {
    tell("samvm: interrupted before every test had run\n");
    return exit_code::interrupted;
  }
  Failures failures;
  deliver(book, format, arguments.value("output"), failures);
  if (looks_like_a_class(suite, folders)) {
    tell("samvm: note: each folder named is one submission; to grade the folders inside it, end its name with /*\n");
  }
  return failures.finish(book.failed() == 0 ? 0 : exit_code::fault);
}

}  // namespace

Command test_command() {
  return {"test",
          "SUITE [SUBMISSION...]",
          "Run a suite of tests on its own programs, or on each student's folder.",
          running_options({
              {"format", "FORMAT", "text (the default), json, junit, gradescope or csv"},
              {"output", "FILE", "write the report to this file, and not to standard output", 'o'},
              {"jobs", "N", "run N tests at once; all cores by default", 'j'},
              {"shard", "I/N", "grade every Nth submission, starting with the Ith"},
              {"only", "TEXT", "run only the tests with TEXT in their names; may be repeated"},
          }),
          {"samvm test suite.yaml submissions/*", "samvm test examples/factorial.sam",
           "samvm test --format csv --output grades.csv suite.yaml submissions/*"},
          test};
}

}  // namespace samvm::launcher
