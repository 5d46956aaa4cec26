// The call stack: what each processor records, at full speed and step by step.
#include <boost/test/unit_test.hpp>

#include "running.hpp"

namespace {

using samvm::testing::Running;

/// The names of the frames, innermost first.
std::string stack_trace(const samvm::Machine& machine) {
  std::string names;
  for (const samvm::Frame& frame : machine.processor().frames()) {
    names += (names.empty() ? "" : " < ") + frame.name;
  }
  return names;
}

/// Each frame's name, position and first cell.
std::string frames_in_full(const samvm::Machine& machine) {
  std::string text;
  for (const samvm::Frame& frame : machine.processor().frames()) {
    text += frame.name + " " + std::to_string(frame.position) + " " + std::to_string(frame.begin) + ", ";
  }
  return text;
}

/// The stack trace where a tracked run ends, which must be the same whether or not it is watched.
std::string trace_at_end(const std::string& machine, const std::string& source,
                         std::vector<std::string> settings = {}) {
  const samvm::Blueprint blueprint({machine, std::move(settings)});
  Running quick(blueprint, source);
  quick.machine.track_calls();
  quick.machine.run();

  samvm::Observer observer;
  Running watched(blueprint, source);
  watched.machine.track_calls();
  watched.machine.attach(observer);
  watched.machine.run();
  BOOST_TEST(frames_in_full(quick.machine) == frames_in_full(watched.machine));
  BOOST_TEST(quick.machine.processor().call_depth() == quick.machine.processor().frames().size() - 1);
  return stack_trace(quick.machine);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(calls)

BOOST_AUTO_TEST_CASE(a_function_stays_when_its_return_address_is_overwritten) {
  const std::string source = "PUSHIMM 0 LINK JSR f POPFBR STOP f: PUSHIMM 80 STOREOFF 1 PUSHIMM 5 STOREOFF -1 JUMPIND";
  BOOST_TEST(trace_at_end("sam-2.6", source) == "f < (start)");
  BOOST_TEST(trace_at_end("ssm", "bsr f\nhalt\nf: ldc 80\nsts -1\nhalt") == "f < (start)");
}

BOOST_AUTO_TEST_CASE(a_copy_of_a_return_address_is_no_call) {
  BOOST_TEST(trace_at_end("sam-2.6", "JSR f f: DUP STOP") == "f < (start)");
}

BOOST_AUTO_TEST_CASE(an_indirect_call_is_named_by_where_it_went) {
  BOOST_TEST(trace_at_end("sam-2.6", "PUSHIMMPA f JSRIND f: JUMP inner inner: STOP") == "f < (start)");
  BOOST_TEST(trace_at_end("sam-2.6", "PUSHIMM 2 JSRIND STOP") == "the function at 2 < (start)");
}

BOOST_AUTO_TEST_CASE(a_computed_jump_is_no_return) {
  BOOST_TEST(trace_at_end("sam-2.6", "JSR f f: PUSHIMMPA on JUMPIND on: PUSHIMM 0 SKIP STOP") == "f < (start)");
  BOOST_TEST(trace_at_end("ssm", "bsr f\nhalt\nf: ldc on\nret\non: halt") == "f < (start)");
}

BOOST_AUTO_TEST_CASE(a_function_may_return_from_above_or_below_its_call) {
  BOOST_TEST(trace_at_end("sam-2.6", "JSR f f: JSR g STOP g: PUSHIMM 1 SWAP JUMPIND") == "f < (start)");
  BOOST_TEST(trace_at_end("sam-2.6", "JSR f f: PUSHIMM 1 JSR g STOP g: SWAP ADDSP -1 JUMPIND") == "f < (start)");
  BOOST_TEST(trace_at_end("ssm", "bsr f\nf: bsr g\nhalt\ng: str R5\nldrr PC R5") == "f < (start)");
}

BOOST_AUTO_TEST_CASE(an_exception_ends_the_calls_that_it_passes) {
  const std::string sam = "JSR f f: JSR g g: JSR h caught: PUSHIMM 0 DUP DUP JSR last last: STOP h: ";
  BOOST_TEST(trace_at_end("sam-2.6", sam + "PUSHIMM 1 POPSP JUMP caught") == "last < f < (start)");
  BOOST_TEST(trace_at_end("sam-2.6", sam + "ADDSP -2 JUMP caught") == "last < f < (start)");
  BOOST_TEST(trace_at_end("sam-2.6", sam + "THROW caught",
                          {"instructions.define.THROW={operand: label, body: PUSHIMM 1 POPSP JUMP $}"}) ==
             "last < f < (start)");

  const std::string ssm = "bsr f\nf: ldrr R5 SP\nbsr g\ng: bsr h\ncaught: ajs 3\nbsr last\nlast: halt\nh: ";
  BOOST_TEST(trace_at_end("ssm", ssm + "ldrr SP R5\nbra caught") == "last < f < (start)");
  BOOST_TEST(trace_at_end("ssm", ssm + "ajs -2\nbra caught") == "last < f < (start)");
}

BOOST_AUTO_TEST_CASE(a_function_that_pops_too_much_and_jumps_to_its_end_stays) {
  BOOST_TEST(trace_at_end("sam-2.6", "JSR f f: JSR g g: ADDSP -1 JUMP end end: STOP") == "g < f < (start)");
  BOOST_TEST(trace_at_end("ssm", "bsr f\nf: bsr g\ng: ajs -1\nbra end\nend: halt") == "g < f < (start)");
  BOOST_TEST(trace_at_end("sam-2.6", "JSR f f: PUSHIMM 0 POPSP STOP") == "f < (start)");
  BOOST_TEST(trace_at_end("ssm", "bsr f\nf: ldrr SP MP\nhalt") == "f < (start)");
  // Here the jump goes forwards too, but into the caller.
  BOOST_TEST(trace_at_end("sam-2.6", "JSR f g: ADDSP -1 JUMP end f: JSR g end: STOP") == "f < (start)");
}

BOOST_AUTO_TEST_CASE(defined_calls_and_returns_are_tracked) {
  BOOST_TEST(trace_at_end("sam-2.6", "CALL f f: CALL g POPFBR STOP g: RETURN",
                          {"instructions.define.CALL={operand: label, body: LINK JSR $}",
                           "instructions.define.RETURN={body: JUMPIND}"}) == "f < (start)");
}

BOOST_AUTO_TEST_CASE(calls_that_keep_no_return_address_on_the_stack_take_bounded_room) {
  samvm::CallStack calls;
  for (int call = 0; call < 1000; ++call) {
    calls.enter_without_slot(0, call, 1, 0, 50);
  }
  BOOST_TEST(calls.depth() == 50U);
  BOOST_TEST(calls.innermost().entry == 999);
  calls.leave(7, 1, 0);
  BOOST_TEST(calls.depth() == 49U);
}

BOOST_AUTO_TEST_CASE(the_first_stray_return_is_kept) {
  samvm::CallStack calls;
  calls.enter(1, 10, 2, 5, 0);
  calls.enter(11, 20, 12, 8, 0);
  calls.leave(21, 2, 5);
  BOOST_TEST(calls.depth() == 0U);
  BOOST_TEST(calls.before_return().size() == 2U);
  BOOST_TEST(!calls.first_stray_return());

  calls.enter(3, 10, 4, 5, 0);
  calls.leave(13, 99, 5);
  BOOST_TEST(calls.depth() == 0U);
  BOOST_TEST(calls.first_stray_return().value_or(samvm::CallStack::StrayReturn()).call.site == 3);
}

BOOST_AUTO_TEST_CASE(tracking_lasts_over_a_reset) {
  Running run(samvm::Blueprint({"sam-2.6"}), "JSR f f: PUSHIMM 80 STOREABS 0 STOP");
  run.machine.track_calls();
  run.machine.run();
  run.machine.reset();
  BOOST_TEST(stack_trace(run.machine) == "(start)");
  run.machine.run();
  BOOST_TEST(stack_trace(run.machine) == "f < (start)");
}

// In a sound program the stack itself shows the calls, so a run that tracks none is an independent witness.
BOOST_AUTO_TEST_CASE(a_tracked_run_agrees_with_a_plain_one_wherever_it_is_paused) {
  const std::vector<std::pair<std::string, std::string>> programs = {{"sam-2.2", "examples/factorial.sam"},
                                                                     {"sam-2.2", "tests/bench/programs/sam/fib.sam"},
                                                                     {"ssm", "examples/ssm/factorial.ssm"},
                                                                     {"sam-yaml", "examples/sam-yaml/factorial.yaml"}};
  for (const auto& [machine, file] : programs) {
    const samvm::Blueprint blueprint({machine});
    for (const std::uint64_t budget : {1, 3, 7, 300, 1013}) {
      Running plain(blueprint, samvm::testing::project_file(file));
      Running tracked(blueprint, samvm::testing::project_file(file));
      BOOST_REQUIRE(tracked.machine.track_calls() != nullptr);
      for (int pause = 0; pause < 200 && plain.machine.status() == samvm::Status::paused; ++pause) {
        plain.machine.run(budget);
        tracked.machine.run(budget);
        BOOST_REQUIRE_EQUAL(tracked.steps(), plain.steps());
        BOOST_REQUIRE_EQUAL(frames_in_full(tracked.machine), frames_in_full(plain.machine));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_breakpoint_at_an_entry_or_after_a_call_sees_that_call_or_return) {
  const std::string source = "JSR f STOP f: JUMPIND";
  Running run(samvm::Blueprint({"sam-2.6"}), source);
  run.machine.track_calls();
  run.machine.set_breakpoints({1, 2});
  run.machine.run();
  BOOST_TEST(stack_trace(run.machine) == "f < (start)");
  run.machine.run();
  BOOST_TEST(stack_trace(run.machine) == "(start)");
  BOOST_TEST(run.steps() == 2U);
}

BOOST_AUTO_TEST_SUITE_END()
