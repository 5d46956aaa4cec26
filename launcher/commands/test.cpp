// samvm test
#include <algorithm>
#include <filesystem>

#include "classes/class_download.hpp"
#include "common/destination.hpp"
#include "common/ending.hpp"
#include "common/grading_files.hpp"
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
#include "support/numbers.hpp"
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
  if (is_file(output) && fs::equivalent(output, arguments.value("class"), ignored)) {
    usage_error("--output names the class's download, which the report would replace");
  }
  if (is_file(output) && is_submitted_program(output, suite, submissions)) {
    usage_error("--output names a program under test, which the report would replace");
  }
  support::check_writable(output);
}

/// The submissions that the command line names, before any is left to another shard.
struct Class {
  std::vector<Submission> submissions;
  std::vector<std::string> skipped = {};
  std::unique_ptr<grader::ClassDownload> download = {};  ///< Null without --class.
};

Class find_class(const Arguments& arguments, const Suite& suite, std::vector<std::string> folders) {
  if (arguments.has("class")) {
    if (!folders.empty() || arguments.values("class").size() > 1) {
      usage_error("--class takes one folder or zip, which holds every submission; name no other");
    }
    auto download = std::make_unique<grader::ClassDownload>(
        arguments.value("class"), std::vector{arguments.value("feedback"), arguments.value("keep")});
    return {download->submissions(), download->skipped(), std::move(download)};
  }
  const bool is_the_suite = folders.empty();
  std::vector<std::string> skipped = grader::remove_clutter(folders);
  if (folders.empty() && !is_the_suite) {
    usage_error(support::quote(skipped.front()) + " is no student's submission, and no other is named");
  }
  std::vector<Submission> submissions =
      grader::name_submissions(is_the_suite ? std::vector{grader::path_from(suite.folder, ".")} : folders);
  submissions.front().is_the_suite = is_the_suite;
  for (Submission& submission : submissions) {
    submission.takes_like_names = arguments.has("find-files");
  }
  grader::give_file_names(submissions);
  return {std::move(submissions), std::move(skipped)};
}

void set_deadline(ProcessHost& host, const Arguments& arguments) {
  constexpr double longest = 1e9;
  if (!arguments.has("deadline")) {
    return;
  }
  const double seconds = support::parse_double(arguments.value("deadline")).value_or(0);
  if (seconds <= 0 || seconds > longest) {
    usage_error("--deadline takes a number of seconds, as in 540; not " + support::quote(arguments.value("deadline")));
  }
  using Clock = std::chrono::steady_clock;
  host.set_deadline(Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds)));
}

/// The file for the report. Empty for standard output. With --gradebook, -o is for that.
std::string report_path(const Arguments& arguments) {
  return arguments.has("gradebook") || arguments.value("output") == "-" ? "" : arguments.value("output");
}

/// Returns the warnings for the instructor.
std::vector<Diagnostic> fill(Gradebook& book, const Suite& suite, grader::TestMachines& machines,
                             const ProcessHost& host, const Arguments& arguments) {
  const std::string output = report_path(arguments);
  const bool is_for_gradescope = chosen_format(arguments) == grader::gradescope_report;
  std::optional<LiveReport> live;
  // A pipe or a device cannot take back what it was given, so it gets the report once.
  if (is_for_gradescope && !output.empty() && !support::is_stream(output)) {
    live.emplace(book, grader::gradescope_report, output);
  }
  const auto change = [&](const std::function<void()>& make_change) {
    if (live) {
      live->change(make_change);
    } else {
      make_change();
    }
  };
  ProgressBar progress(book.submissions().size() * (suite.tests.size() + (suite.build.empty() ? 0 : 1)));
  grader::GradingListener listener;
  listener.on_prepared = [&](std::size_t submission, const grader::SubmittedFiles& files) {
    change([&] { book.add_notes(submission, files.notes(), files.has_rival_file()); });
    if (!suite.build.empty()) {
      progress.advance();
    }
  };
  listener.on_result = [&](std::size_t submission, std::size_t test, grader::TestResult result) {
    change([&] { book.record(submission, test, std::move(result)); });
    progress.advance();
  };
  return grader::grade(suite, book.submissions(), machines, host, listener,
                       {arguments.value("keep"), is_for_gradescope || arguments.has("feedback")});
}

/// If the file cannot be written after all, the report goes to standard output, so that the grading is not lost.
/// Returns false if the report is in the file.
bool deliver(const Gradebook& book, Format format, const std::string& output, Failures& failures) {
  bool is_saved = false;
  if (!output.empty()) {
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
  return !is_saved;
}

int conclude(const Gradebook& book, const Arguments& arguments, const GradingFiles& files, const Class& everyone) {
  Failures failures;
  const Format format = chosen_format(arguments);
  const std::string account = files.write(book, failures);
  const bool is_output_taken = arguments.has("gradebook") && support::is_stream(arguments.value("output"));
  const bool is_printed = !is_output_taken && deliver(book, format, report_path(arguments), failures);
  const std::string counts = grader::closing_counts(book, everyone.skipped, arguments.has("class"));
  if (is_printed && format == grader::text_report) {
    failures.attempt([&] { print(counts); });
  } else {
    tell(counts);
  }
  tell(account);
  return failures.finish(book.failed() == 0 ? 0 : exit_code::fault);
}

int test(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    usage_error("name a suite: a YAML file, an XML test script, or a program or folder with expectations in comments");
  }
  ProcessHost host(static_cast<unsigned>(arguments.integer("jobs", 1, 1024).value_or(0)));
  set_deadline(host, arguments);
  const Format format = chosen_format(arguments);
  const MachineRequest request = machine_request(arguments);
  Suite suite = grader::load_suite(arguments.operands.front(), request);
  std::vector<std::string> folders(arguments.operands.begin() + 1, arguments.operands.end());
  if (names_only_programs(suite, arguments.operands)) {
    add_programs(suite, std::exchange(folders, {}));
  }
  tell_warnings(suite.warnings);
  keep_only(suite, arguments.values("only"));

  const Class everyone = find_class(arguments, suite, folders);
  std::vector<Submission> submissions = shard_of(everyone.submissions, arguments.value("shard", "1/1"));
  if (format == grader::gradescope_report && submissions.size() > 1) {
    usage_error("a Gradescope report is for one submission; for a class use --format json or csv");
  }
  if (arguments.has("output")) {
    check_output(arguments, suite, submissions);
  }
  grader::TestMachines machines(suite, request, host, arguments.has("portable"));
  tell_warnings(machines.warnings());
  const GradingFiles files(arguments, everyone.download ? everyone.download->system() : grader::CourseSystem::none,
                           arguments.has("gradebook") ? everyone.submissions : std::vector<Submission>());

  platform::catch_interrupts();
  if (everyone.download) {
    everyone.download->unpack(submissions, suite, host);
  }
  Gradebook book(suite, std::move(submissions), machines.usual_machine());
  tell_warnings(fill(book, suite, machines, host, arguments));
  if (platform::interrupted()) {
    tell("samvm: interrupted before every test had run\n");
    return exit_code::interrupted;
  }
  book.fail_the_rest("the deadline passed before this test ended");
  const int code = conclude(book, arguments, files, everyone);
  if (folders.size() == 1 && grader::is_zip_name(folders.front())) {
    tell("samvm: note: to grade the students in a zip, put --class before it\n");
  } else if (looks_like_a_class(suite, folders)) {
    tell(
        "samvm: note: each folder named is one submission; to grade the folders inside it, put --class before it, or "
        "end its name with /*\n");
  }
  return code;
}

}  // namespace

Command test_command() {
  return {"test",
          "SUITE [SUBMISSION...]",
          "Run a suite of tests on its own programs, or on each student's folder.",
          running_options({
              {"class", "DOWNLOAD", "grade every student in a folder or zip from Canvas, Moodle or the like"},
              {"find-files", "", "look for a missing file in other folders and under like names, as --class does"},
              {"feedback", "DIR", "write a report for each student in this folder"},
              {"gradebook", "FILE", "fill in the course system's gradebook, and write it where -o says"},
              {"column", "NAME", "the gradebook's column for the scores"},
              {"id-column", "NAME", "the gradebook's column of IDs, if samvm does not find it"},
              {"keep", "DIR", "save the programs that compilers wrote, or that were unpacked, in this folder"},
              {"portable", "", "also fail a program that the machine's original tools would refuse"},
              {"deadline", "SECONDS", "stop after this long; the tests that have not ended fail"},
              {"format", "FORMAT", "text (the default), json, junit, gradescope or csv"},
              {"output", "FILE", "write the report to this file, and not to standard output", 'o'},
              {"jobs", "N", "run N tests at once; by default, one for each core that samvm may use", 'j'},
              {"shard", "I/N", "grade every Nth submission, starting with the Ith"},
              {"only", "TEXT", "run only the tests with TEXT in their names; may be repeated"},
          }),
          {"samvm test suite.yaml submissions/*", "samvm test examples/factorial.sam",
           "samvm test suite.yaml --class submissions.zip --feedback feedback",
           "samvm test --format csv --output grades.csv suite.yaml submissions/*"},
          test};
}

}  // namespace samvm::launcher
