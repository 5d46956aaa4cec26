// samvm test
#include <algorithm>
#include <filesystem>
#include <set>

#include "common/machine_options.hpp"
#include "common/standard_terminal.hpp"
#include "grading/grading.hpp"
#include "grading/live_report.hpp"
#include "grading/reports.hpp"
#include "platform/streams.hpp"
#include "support/files.hpp"
#include "support/numbers.hpp"
#include "support/stream_paths.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

namespace fs = std::filesystem;
using grader::Format;
using grader::Gradebook;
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

bool is_file(const std::string& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

/// True for `samvm test *.sam`: the operands after a program are more programs, and not submissions.
bool names_only_programs(const Suite& suite, const std::vector<std::string>& operands) {
  return suite.tests.front().own_copy == operands.front() && std::ranges::all_of(operands, is_file);
}

void add_programs(Suite& suite, const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    const Suite more = grader::read_commented_program(support::read_file(path, support::largest_source));
    if (more.tests.empty()) {
      tell("samvm: note: " + support::quote(path) + " is skipped, as it has no comment such as 'expect result: 1'\n");
    }
    suite.tests.insert(suite.tests.end(), more.tests.begin(), more.tests.end());
  }
}

void keep_only(Suite& suite, const std::vector<std::string>& texts) {
  const auto named_with = [](const std::string& text) {
    return [&text](const grader::Test& test) { return test.name.find(text) != std::string::npos; };
  };
  for (const std::string& text : texts) {
    if (std::ranges::none_of(suite.tests, named_with(text))) {
      usage_error("no test has " + support::quote(text) + " in its name");
    }
  }
  std::erase_if(suite.tests, [&](const grader::Test& test) {
    return !texts.empty() &&
           std::ranges::none_of(texts, [&](const std::string& text) { return named_with(text)(test); });
  });
}

std::vector<Submission> shard_of(const std::vector<Submission>& all, const std::string& shard) {
  const std::size_t slash = std::min(shard.find('/'), shard.size());
  const auto first = support::parse_int32(shard.substr(0, slash));
  const auto step = support::parse_int32(shard.substr(std::min(slash + 1, shard.size())));
  if (!first || !step || *first < 1 || *first > *step) {
    usage_error("--shard is I/N, with I from 1 to N, as in 2/8; not " + support::quote(shard));
  }
  std::vector<Submission> share;
  for (auto index = static_cast<std::size_t>(*first - 1); index < all.size();
       index += static_cast<std::size_t>(*step)) {
    share.push_back(all[index]);
  }
  return share;
}

bool is_submitted_program(const std::string& path, const Suite& suite, const std::vector<Submission>& submissions) {
  std::set<std::string> programs;
  for (const grader::Test& test : suite.tests) {
    programs.insert(test.programs.begin(), test.programs.end());
  }
  return std::ranges::any_of(submissions, [&](const Submission& submission) {
    return std::ranges::any_of(programs, [&](const std::string& program) {
      std::error_code ignored;
      return fs::equivalent(path, fs::path(submission.folder) / program, ignored);
    });
  });
}

/// True if the one folder that was named lacks the first program, and several of its own folders have it.
bool looks_like_a_class(const Suite& suite, const std::vector<std::string>& folders) {
  const std::vector<std::string>& programs = suite.tests.front().programs;
  if (folders.size() != 1 || programs.empty() || grader::has_file(folders.front(), programs.front())) {
    return false;
  }
  int students = 0;
  std::error_code problem;
  for (fs::directory_iterator entry(folders.front(), problem), end; entry != end; entry.increment(problem)) {
    students += is_file((entry->path() / programs.front()).string()) ? 1 : 0;
  }
  return students > 1;
}

void check_output(const Arguments& arguments, const Suite& suite, const std::vector<Submission>& submissions) {
  const std::string output = arguments.value("output");
  std::error_code ignored;
  if (is_file(output) && fs::equivalent(output, arguments.operands.front(), ignored)) {
    usage_error("--output names the suite itself, which the report would replace");
  }
  if (is_file(output) && is_submitted_program(output, suite, submissions)) {
    usage_error("--output names a program under test, which the report would replace");
  }
  support::check_writable(output);
}

void fill(Gradebook& book, const Suite& suite, grader::TestMachines& machines, const Arguments& arguments) {
  const auto jobs = static_cast<unsigned>(arguments.integer("jobs", 1, 1024).value_or(0));
  const std::string output = arguments.value("output");
  // A pipe or a device cannot take back what it was given, so it gets the report once.
  const bool can_rewrite = !output.empty() && !support::is_stream(output);
  std::optional<grader::LiveReport> live;
  platform::catch_interrupts();
  if (can_rewrite && chosen_format(arguments) == grader::gradescope_report) {
    live.emplace(book, grader::gradescope_report, output);
  }
  grader::grade(suite, book.submissions(), machines, jobs,
                [&](std::size_t submission, std::size_t test, grader::TestResult result) {
                  if (live) {
                    live->record(submission, test, std::move(result));
                  } else {
                    book.record(submission, test, std::move(result));
                  }
                });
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

  grader::TestMachines machines(suite, request);
  Gradebook book(suite, std::move(submissions), machines.usual_machine());
  fill(book, suite, machines, arguments);
  if (platform::interrupted()) {
    tell("samvm: interrupted before every test had run\n");
    return exit_code::interrupted;
  }
  if (!arguments.has("output")) {
    format(book, print);
  } else {
    support::write_file(arguments.value("output"), grader::whole_report(book, format));
    tell(platform::is_terminal(platform::Stream::error) ? grader::summary_line(book) : "");
  }
  if (looks_like_a_class(suite, folders)) {
    tell("samvm: note: each folder named is one submission; to grade the folders inside it, end its name with /*\n");
  }
  return book.failed() == 0 ? 0 : exit_code::fault;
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
