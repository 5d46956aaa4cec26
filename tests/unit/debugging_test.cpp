// The debugging library, driven as any front end drives it: by typed commands, with a host that offers almost nothing.
#include <boost/test/unit_test.hpp>

#include "debugging/captures/capture_file.hpp"
#include "debugging/json/json_session.hpp"
#include "debugging/session.hpp"
#include "running.hpp"

BOOST_AUTO_TEST_SUITE(debugging)

namespace {

using namespace samvm;
using namespace samvm::debugger;
using namespace samvm::debugger::commands;
using commands::Step;

/// Keeps the files that it is asked to save, in place of writing them.
struct KeepingHost final : workbench::Host {
  void save(const std::string& /*path*/, std::string_view contents) const override {
    if (is_full) {
      throw Error({"file", "the disk is full"});
    }
    saved.emplace_back(contents);
  }
  [[nodiscard]] bool interrupted() const override { return is_interrupted; }

  mutable std::vector<std::string> saved;
  bool is_full = false;
  bool is_interrupted = false;
};

struct Debugged {
  explicit Debugged(const std::string& source, std::vector<std::string> settings = {},
                    const std::string& name = "p.sam")
      : session(host, {"", std::move(settings)}, {}) {
    session.open(name, source);
    BOOST_REQUIRE(session.can_run());
  }

  /// Carries a command to its end.
  State after(const Command& command) {
    session.obey(command);
    while (session.work(Deadline::max()).activity != Activity::idle) {
    }
    return session.state().value();
  }

  int line() const {
    const Machine& machine = session.machine();
    return machine.program().locate(machine.processor().progress().position).line;
  }

  KeepingHost host;
  Session session;
};

std::string output_of(const State& state) {
  std::string output;
  for (const Transcript::Piece& piece : state.console.transcript.pieces()) {
    if (piece.kind == Transcript::Kind::output) {
      output += piece.text;
    }
  }
  return output;
}

const std::string calls_twice = R"(PUSHIMM 0
LINK JSR twice POPFBR
LINK JSR twice POPFBR
STOP
twice:
  // adds 2 to the result
  PUSHOFF -1 PUSHIMM 2 ADD
  STOREOFF -1
  JUMPIND
)";

}  // namespace

BOOST_AUTO_TEST_CASE(a_step_says_what_it_changed_and_back_undoes_it) {
  Debugged debugged("PUSHIMM 3 PUSHIMM 4 ADD STOP");
  BOOST_TEST(debugged.after(Back{}).step == 0U);
  BOOST_TEST(debugged.after(Seek{2}).top.cells.size() == 2U);
  const State added = debugged.after(Step{});
  BOOST_TEST(added.top.cells.at(0).view.value == 7);
  BOOST_TEST(added.changes.value().written == std::vector<std::int32_t>{0});
  const State before = debugged.after(Back{});
  BOOST_TEST(before.top.cells.at(0).view.value == 3);
  BOOST_TEST(before.furthest == 3U);
  const State end = debugged.after(Seek{100});
  BOOST_TEST(end.step == 4U);
  BOOST_TEST(end.result == "Exit Status: 7");
}

BOOST_AUTO_TEST_CASE(over_finishes_the_line_and_out_the_function) {
  Debugged debugged(calls_twice);
  debugged.after(Over{});
  BOOST_TEST(debugged.after(Over{}).top.cells.at(0).view.value == 2);
  BOOST_TEST(debugged.line() == 3);
  const State inside = debugged.after(Continue{3});
  BOOST_TEST(inside.calls.at(0).frame.name == "twice");
  BOOST_TEST(inside.calls.at(0).called_at.value() == 5);
  BOOST_TEST(!inside.calls.at(1).called_at);
  const State outside = debugged.after(Out{});
  BOOST_TEST(outside.depth == 1U);
  BOOST_TEST(outside.position == 6);
}

BOOST_AUTO_TEST_CASE(over_passes_a_recursion_too_deep_for_any_quadratic_method) {
  // Listing the calls at each of the returns would take hours. The deadline is only there so that the test ends.
  Debugged debugged(R"(PUSHIMM 500000 JSR down
                       STOP
                       down: SWAP DUP ISNIL JUMPC done PUSHIMM 1 SUB JSR down
                       done: SWAP JUMPIND)",
                    {"memory.size=2000000", "memory.stack=1000000"});
  debugged.session.obey(Over{});
  debugged.session.work(std::chrono::steady_clock::now() + std::chrono::minutes(5));
  BOOST_REQUIRE(debugged.session.outcome().activity != Activity::running);
  BOOST_TEST(debugged.session.outcome().step > 4'000'000U);
  BOOST_TEST(debugged.line() == 2);
}

BOOST_AUTO_TEST_CASE(a_function_stays_in_the_call_stack_when_its_return_address_is_overwritten) {
  Debugged debugged("PUSHIMM 0 LINK JSR f POPFBR STOP f: PUSHIMM 80 STOREOFF 1 PUSHIMM 5 STOREOFF -1 JUMPIND");
  BOOST_CHECK(debugged.after(Continue{}).status == Status::fault);
  for (std::uint64_t step = 7; step >= 3; --step) {
    const State state = debugged.after(Seek{step});
    BOOST_TEST(state.depth == 2U);
    BOOST_TEST(state.calls.at(0).frame.name == "f");
  }
}

BOOST_AUTO_TEST_CASE(over_stops_inside_a_call_that_start_up_code_makes) {
  Debugged debugged("int main() {\n  return 1;\n}\n", {}, "p.bali");
  BOOST_TEST(debugged.after(Over{}).calls.at(0).frame.name == "main");
}

BOOST_AUTO_TEST_CASE(a_breakpoint_on_a_label_goes_to_the_next_line_with_code) {
  Debugged debugged(calls_twice);
  const auto placed = debugged.session.set_breakpoints({.lines = {{0, 5}, {0, 10}, {1, 1}}});
  BOOST_TEST(placed.at(0).value().line == 7);
  BOOST_TEST(!placed.at(1));
  BOOST_TEST(!placed.at(2));
  // The line has three instructions, and stops once in each call.
  BOOST_TEST(debugged.after(Continue{}).step == 3U);
  const State second = debugged.after(Continue{});
  BOOST_TEST(second.step == 11U);
  BOOST_CHECK(second.stop == Stop::breakpoint);
  BOOST_CHECK(debugged.after(Continue{}).status == Status::halted);
  BOOST_TEST(debugged.after(ContinueBack{}).step == 11U);
  BOOST_TEST(debugged.after(ContinueBack{}).step == 3U);
  BOOST_CHECK(debugged.after(ContinueBack{}).stop == Stop::nothing_found);
}

BOOST_AUTO_TEST_CASE(a_watch_stops_at_a_change_and_last_write_finds_it_again) {
  Debugged debugged(calls_twice);
  debugged.session.set_watches({0});
  const State changed = debugged.after(Continue{});
  BOOST_CHECK(changed.stop == Stop::watch);
  BOOST_TEST(changed.watched.at(0).view.value == 2);
  debugged.after(Seek{changed.step + 4});
  BOOST_TEST(debugged.after(LastWrite{0}).step == changed.step);
  BOOST_CHECK(debugged.after(LastWrite{50}).stop == Stop::nothing_found);
}

BOOST_AUTO_TEST_CASE(collections_are_found_in_both_directions) {
  Debugged debugged(testing::project_file("examples/list.sam"));
  const State first = debugged.after(NextCollection{});
  BOOST_CHECK(first.stop == Stop::collection);
  BOOST_TEST(first.changes.value().collection.has_value());
  debugged.after(Step{});
  BOOST_TEST(debugged.after(LastCollection{}).step == first.step);
}

BOOST_AUTO_TEST_CASE(input_is_waited_for_read_again_and_forgotten) {
  Debugged debugged("READ WRITE PUSHIMM 0 STOP");
  BOOST_TEST(debugged.after(Continue{}).wants_input);
  BOOST_TEST(output_of(debugged.after(Input{"5"})) == "5\n");
  BOOST_TEST(debugged.after(Seek{0}).console.unread == std::vector<std::string>{"5\n"});
  BOOST_TEST(output_of(debugged.after(Continue{})) == "5\n");
  debugged.after(Seek{0});
  debugged.after(ForgetInput{});
  debugged.after(Input{"6"});
  BOOST_TEST(output_of(debugged.after(Continue{})) == "6\n");
  BOOST_TEST(debugged.after(Reset{}).console.unread.empty());
  debugged.after(EndInput{});
  BOOST_CHECK_THROW(debugged.session.obey(Input{"7"}), BadCommand);
}

BOOST_AUTO_TEST_CASE(an_endless_run_returns_at_its_deadline_and_ends_when_the_host_is_interrupted) {
  Debugged debugged("again: JUMP again");
  debugged.session.obey(Continue{});
  BOOST_CHECK(debugged.session.work(Deadline::min()).activity == Activity::running);
  BOOST_CHECK(debugged.after(Pause{}).status == Status::paused);
  debugged.host.is_interrupted = true;
  BOOST_TEST(debugged.after(Continue{}).error.value().kind == "interrupted");
}

BOOST_AUTO_TEST_CASE(a_bad_command_is_refused_and_changes_nothing) {
  Debugged debugged(calls_twice);
  debugged.session.set_watches({1});
  BOOST_CHECK_THROW(debugged.session.set_watches({0, 10000}), BadCommand);
  BOOST_CHECK_THROW(debugged.session.set_watches(std::vector<std::int32_t>(Session::most_watches + 1)), BadCommand);
  BOOST_CHECK_THROW(debugged.session.obey(LastWrite{-1}), BadCommand);
  BOOST_TEST(debugged.after(Step{}).watched.at(0).address == 1);
  BOOST_TEST(debugged.session.cells({9998, 10005}).value().cells.size() == 2U);

  debugged.session.open("p.sam", "PUSHIM 1");
  BOOST_TEST(debugged.session.errors().at(0).where.line == 1);
  BOOST_CHECK_THROW(debugged.session.obey(Step{}), BadCommand);
}

BOOST_AUTO_TEST_CASE(a_devices_file_is_saved_once_for_each_run_that_differs) {
  Debugged debugged("READ WRITE PUSHIMM 0 STOP", {"video.device=file", "video.output=never-written.txt"});
  debugged.after(Input{"5"});
  for (int round = 0; round < 3; ++round) {
    debugged.after(Continue{});
    debugged.after(Back{});
  }
  BOOST_TEST(debugged.session.capture().steps == 4U);
  BOOST_TEST(debugged.host.saved == std::vector<std::string>{"5\n"});
  debugged.after(Reset{});
  debugged.after(Input{"6"});
  debugged.after(Continue{});
  BOOST_TEST(debugged.host.saved == (std::vector<std::string>{"5\n", "6\n"}));
}

BOOST_AUTO_TEST_CASE(a_file_that_cannot_be_saved_does_not_hide_the_fault) {
  Debugged debugged("PUSHIMM 1 WRITE ADD", {"video.device=file", "video.output=never-written.txt"});
  debugged.host.is_full = true;
  const State state = debugged.after(Continue{});
  BOOST_TEST(state.error.value().kind == "stack-underflow");
  BOOST_TEST(state.warnings.at(0).message == "the disk is full");
}

BOOST_AUTO_TEST_CASE(a_capture_holds_the_whole_run) {
  Debugged debugged(calls_twice);
  const Recording recording = debugged.session.capture();
  const File file{"run.samcap", recording.bytes, ""};
  BOOST_TEST(check_capture(file) == debugged.after(Continue{}).step);
  BOOST_CHECK_NO_THROW(check_capture_lines(file));
}

BOOST_AUTO_TEST_CASE(json_commands_move_the_same_session) {
  Debugged debugged(calls_twice);
  const std::string answer = json::command(debugged.session, R"({"action": "seek", "number": 4})");
  BOOST_TEST(answer.starts_with(R"({"revision":2,)"));
  BOOST_TEST(debugged.session.outcome().step == 4U);
  json::command(debugged.session, R"({"action": "reset", "revision": 1})");
  BOOST_TEST(json::poll(debugged.session) == R"({"revision":2,"step":4})");
}

BOOST_AUTO_TEST_SUITE_END()
