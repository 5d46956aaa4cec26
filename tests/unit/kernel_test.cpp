// Machine: budgets, breakpoints, observers, reset and threads.
#include <boost/test/unit_test.hpp>
#include <thread>

#include "running.hpp"

using namespace samvm;
using testing::project_file;
using testing::Running;

namespace {

struct Recorder : Observer {
  void on_step(const Step& step) override {
    names += step.instruction.name + " ";
    accesses.assign(step.accesses.begin(), step.accesses.end());
  }
  void on_heap(const HeapEvent& event) override { collections += event.kind == HeapEvent::Kind::collected ? 1 : 0; }
  void on_end() override { ++ends; }

  std::string names;
  std::vector<Access> accesses;
  int collections = 0;
  int ends = 0;
};

struct Fixture {
  Blueprint sam{{"sam-2.2"}};
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(kernel, Fixture)

BOOST_AUTO_TEST_CASE(a_budget_pauses_the_run_and_it_resumes) {
  Running run(sam, project_file("examples/factorial.sam"));
  BOOST_TEST(status_name(run.machine.run(10)) == "paused");
  BOOST_TEST(run.steps() == 10U);
  BOOST_TEST(status_name(run.machine.run()) == "halted");
  BOOST_TEST(run.result() == 120);
}

BOOST_AUTO_TEST_CASE(a_breakpoint_stops_each_arrival_even_inside_a_fused_sequence) {
  Running run(sam, "PUSHIMM 0 top: PUSHOFF 0 PUSHIMM 1 ADD STOREOFF 0 JUMP top");
  run.machine.run(5001);
  run.machine.set_breakpoints({3});
  for (std::uint64_t arrival = 0; arrival < 3; ++arrival) {
    BOOST_TEST(status_name(run.machine.run()) == "paused");
    BOOST_TEST(run.machine.processor().progress().position == 3);
    BOOST_TEST(run.steps() == 5003 + 5 * arrival);
  }
}

BOOST_AUTO_TEST_CASE(an_observer_sees_steps_and_their_accesses) {
  Running run(sam, "PUSHIMM 7 PUSHIMM 8 STOREOFF 0 STOP");
  Recorder recorder;
  run.machine.attach(recorder);
  run.machine.run(3);
  BOOST_TEST(recorder.names == "PUSHIMM PUSHIMM STOREOFF ");
  BOOST_TEST_REQUIRE(recorder.accesses.size() == 2U);
  const Access& store = recorder.accesses[1];
  BOOST_TEST((store.is_write && !store.by_stack && store.address == 0));
  BOOST_TEST((store.before == Cell::integer(7) && store.after == Cell::integer(8)));
  run.machine.run();
  run.machine.run();
  BOOST_TEST(recorder.ends == 1);
}

BOOST_AUTO_TEST_CASE(an_observer_sees_every_collection) {
  Running run(sam, project_file("examples/list.sam"));
  Recorder recorder;
  run.machine.attach(recorder);
  run.machine.run();
  BOOST_TEST(recorder.collections == 5);
  BOOST_TEST(run.machine.memory().heap()->statistics().collections == 5);
}

BOOST_AUTO_TEST_CASE(reset_makes_memory_and_plugin_state_anew) {
  Running run(sam, "PUSHOFF 5 PUSHIMM 9 STOREOFF 5 STOP");
  run.machine.state<int>() = 4;
  run.machine.run();
  run.machine.reset();
  BOOST_TEST(run.machine.state<int>() == 0);
  BOOST_TEST(run.steps() == 0U);
  run.machine.run();
  BOOST_TEST(run.result() == 0);
}

BOOST_AUTO_TEST_CASE(the_symbol_table_keeps_every_label_of_an_address) {
  const auto program = testing::assemble(sam, "DUP\nfirst: second:\n  DUP STOP");
  BOOST_TEST(*program->address_of("first") == 1);
  BOOST_TEST(*program->address_of("second") == 1);
  BOOST_TEST(program->symbol_before(2)->name == "first");
  BOOST_TEST(program->locate(2).line == 3);
  BOOST_TEST(program->locate(2).column == 7);
}

BOOST_AUTO_TEST_CASE(a_program_keeps_its_blueprint_alive) {
  const auto program = testing::assemble(Blueprint({"sam-2.6"}), "PUSHIMM 7 STOP");
  // Another machine would take over the memory of one that had been freed.
  const Blueprint other({"ssm"});
  BOOST_TEST(program->spell(program->statements.front()) == "PUSHIMM 7");
}

BOOST_AUTO_TEST_CASE(an_observer_that_fails_at_the_end_hides_nothing) {
  struct Failing : Observer {
    void on_end() override { throw std::runtime_error("out of ink"); }
  } failing;
  Recorder recorder;
  Running run(sam, "ADD");
  run.machine.attach(failing);
  run.machine.attach(recorder);
  BOOST_CHECK_THROW(run.machine.run(), Error);
  BOOST_TEST(recorder.ends == 1);
  BOOST_TEST(run.machine.error()->kind == "stack-underflow");
}

BOOST_AUTO_TEST_CASE(machines_run_side_by_side) {
  const std::string source = project_file("examples/list.sam");
  std::vector<std::int32_t> results(4);
  std::vector<std::thread> threads;
  threads.reserve(results.size());
  for (std::int32_t& result : results) {
    threads.emplace_back([&] {
      Running run(sam, source);
      run.machine.run();
      result = run.result();
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  BOOST_TEST(results == std::vector<std::int32_t>(4, 5050), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_SUITE_END()
