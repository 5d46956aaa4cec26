// The workbench as a library: choosing, grading and sweeping with a host that has no process behind it.
#include <boost/test/unit_test.hpp>

#include "grading/grading.hpp"
#include "grading/wildcards.hpp"
#include "running/quiet_run.hpp"
#include "sweeps/sweep.hpp"

using namespace samvm;
using namespace samvm::workbench;

namespace {

struct MadeUpHost final : Host {
  [[nodiscard]] std::string environment(const std::string& name) const override {
    return name == "SAMVM_MACHINE" ? machine : "";
  }
  [[nodiscard]] bool interrupted() const override { return is_interrupted; }
  [[nodiscard]] CommandResult run_command(const CommandRequest& request) const override {
    return {CommandResult::Ending::exited, 0, "PUSHIMM " + request.arguments.back() + " STOP", ""};
  }
  [[nodiscard]] std::unique_ptr<ScratchFolder> make_scratch_folder() const override {
    struct Nowhere final : ScratchFolder {
      [[nodiscard]] const std::string& path() const override { return name; }
      std::string name = "/no such folder";
    };
    return std::make_unique<Nowhere>();
  }

  std::string machine;
  bool is_interrupted = false;
};

std::vector<File> program(const std::string& source) { return {{"p.sam", source, ""}}; }

/// The messages of a suite with two sources, for a compiler that makes a program with the result 7.
std::vector<std::string> grade_compiler(const Host& host) {
  grader::Suite suite;
  suite.compile = {"compiler", "7"};
  for (const char* result : {"7", "8"}) {
    grader::Test& test = suite.tests.emplace_back();
    test.source = "source";
    test.expect.result = {result};
  }
  grader::TestMachines machines(suite, {}, host);
  std::vector<std::string> messages;
  grader::GradingListener listener;
  listener.on_result = [&](std::size_t /*submission*/, std::size_t /*test*/, const grader::TestResult& result) {
    messages.push_back(result.failure ? result.failure->message : "passed");
  };
  grader::grade(suite, {{"student", "."}}, machines, host, listener);
  return messages;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(workbench)

BOOST_AUTO_TEST_CASE(the_environment_is_the_hosts) {
  MadeUpHost host;
  BOOST_TEST(MachineChooser({}, host).assemble(program("STOP")).machine == "sam-2.2");
  BOOST_TEST(MachineChooser({}, host).assemble(program("FREE")).machine == "sam-2.6");
  host.machine = "ssm";
  BOOST_TEST(MachineChooser({}, host).assemble(program("halt")).machine == "ssm");
}

BOOST_AUTO_TEST_CASE(a_quiet_run_gives_up_where_it_wants_input_that_was_not_kept) {
  const Host host;
  const Chosen chosen = MachineChooser({}, host).assemble(program("READ READ ADD DUP WRITE STOP"));
  Transcript first;
  first.input = "1\n";
  BOOST_TEST(!QuietRun::prepare(chosen.blueprint, chosen.assembly.program, first, host)->run(100));
  first.input = "1\n2\n";
  const auto second = QuietRun::prepare(chosen.blueprint, chosen.assembly.program, first, host);
  BOOST_TEST(second->run(100));
  BOOST_TEST(second->transcript().output == "3\n");
}

BOOST_AUTO_TEST_CASE(there_is_no_quiet_run_of_a_program_that_may_write_files) {
  const Host host;
  const Chosen chosen = MachineChooser({.machine = "", .files = "."}, host).assemble(program("STOP"));
  BOOST_TEST(!QuietRun::prepare(chosen.blueprint, chosen.assembly.program, {}, host));
}

BOOST_AUTO_TEST_CASE(a_compiler_is_run_by_the_host) {
  const std::vector<std::string> expected = {"passed", "result: expected 8, got 7"};
  BOOST_TEST(grade_compiler(MadeUpHost()) == expected, boost::test_tools::per_element());
  // A host that cannot is no fault of the student's, so there is no result.
  BOOST_CHECK_EXCEPTION(grade_compiler(Host()), Error, [](const Error& error) {
    return std::string(error.what()).find("cannot run other programs") != std::string::npos;
  });
}

BOOST_AUTO_TEST_CASE(an_interrupted_host_gets_no_results) {
  MadeUpHost host;
  host.is_interrupted = true;
  BOOST_TEST(grade_compiler(host).empty());
}

BOOST_AUTO_TEST_CASE(every_run_of_a_sweep_has_the_terminals_input) {
  const Host host;
  StringTerminal terminal("21\n");
  Results results{Grid({"limits.steps=2,9"}), "", std::vector<Outcome>(2)};
  Experiment experiment({{}, program("READ DUP ADD STOP"), &terminal, &host}, results.grid);
  int done = 0;
  run_sweep(experiment, results, [&] { ++done; });
  BOOST_TEST(done == 2);
  BOOST_TEST(results.cell(0, "error") == "steps");
  BOOST_TEST(results.cell(1, "result") == "42");
  BOOST_TEST(draw(chart_of(results, "steps")).find("steps by limits.steps") != std::string::npos);
}

BOOST_AUTO_TEST_CASE(wildcards_match_as_in_a_shell) {
  for (const char* pattern : {"*", "a*c.s", "*b*.?", "[a-c]?c.s", "[!b]*", "[]a]*", "[[:lower:]]bc\\.s", "abc.s**"}) {
    BOOST_TEST(grader::matches_wildcards(pattern, "abc.s"), pattern);
  }
  for (const char* pattern : {"", "a", "*c", "?abc.s", "[b-c]*", "[^a]*", "[[:digit:]]*", "a\\*", "[abc.s"}) {
    BOOST_TEST(!grader::matches_wildcards(pattern, "abc.s"), pattern);
  }
  BOOST_TEST(!grader::matches_wildcards("*.s", ".hidden.s"));
  BOOST_TEST(grader::matches_wildcards("?[", "\xC3\xA9["));
}

BOOST_AUTO_TEST_SUITE_END()
