// samvm sweep
#include "sweeps/sweep.hpp"

#include <algorithm>

#include "common/destination.hpp"
#include "common/ending.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/progress_bar.hpp"
#include "common/standard_terminal.hpp"
#include "platform/streams.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "sweeps/least.hpp"
#include "sweeps/results.hpp"

namespace samvm::launcher {
namespace {

/// The sweep that the arguments ask for, with no run made yet.
workbench::Results plan(const Arguments& arguments) {
  workbench::Results results{workbench::Grid(arguments.values("vary")), support::plain(arguments.value("least")), {}};
  results.outcomes.resize(results.grid.size());
  if (!arguments.has("vary") && !arguments.has("least")) {
    usage_error("say what to try: --vary KEY=A,B,C, --vary KEY=FROM..TO:STEP or --least KEY");
  }
  if (arguments.has("least") && (arguments.values("least").size() > 1 || results.least_key.empty())) {
    usage_error("--least takes one key, as in --least memory.size");
  }
  if (results.grid.varies(results.least_key)) {
    usage_error(support::quote(results.least_key) + " cannot be given to both --vary and --least");
  }
  if (arguments.has("plot") && !arguments.has("vary")) {
    usage_error("--plot needs a --vary for its x axis");
  }
  return results;
}

std::string column_to_plot(const Arguments& arguments, const workbench::Results& results, const Blueprint& blueprint) {
  if (arguments.has("y")) {
    return arguments.choice("y", results.numeric_columns());
  }
  if (!results.least_key.empty()) {
    return results.least_key;
  }
  return blueprint.settings()["heap.policy"] ? "collections" : "steps";
}

std::string plot(const Arguments& arguments, const workbench::Results& results, const std::string& column,
                 const Blueprint& blueprint) {
  workbench::Chart chart = chart_of(results, column);
  const std::string program = arguments.operands.empty() ? "-" : arguments.operands.front();
  chart.subtitle = fmt::format("{} on {}", program == "-" ? "the program" : program, blueprint.name());
  for (const std::string& setting : arguments.values("set")) {
    chart.subtitle += ", " + setting;
  }
  return draw(chart);
}

std::string run_with_progress(workbench::Experiment& experiment, workbench::Results& results) {
  ProgressBar progress(results.grid.size());
  return run_sweep(experiment, results, [&] { progress.advance(); });
}

int sweep(const Arguments& arguments) {
  workbench::Results results = plan(arguments);
  const auto jobs = static_cast<unsigned>(arguments.integer("jobs", 1, 1024).value_or(0));
  check_destinations(arguments, {"csv", "plot"});
  // Programs that may write files would otherwise write the same ones at the same time.
  const ProcessHost host(arguments.has("files") ? 1 : jobs);
  StandardTerminal terminal;
  const workbench::Subject subject{machine_request(arguments), read_program_files(arguments.operands), &terminal,
                                   &host};
  const auto experiment = arguments.has("least") ? prepare_search(subject, results.grid, results.least_key)
                                                 : std::make_unique<workbench::Experiment>(subject, results.grid);
  const workbench::Chosen& example = experiment->example();
  tell_warnings(example.assembly.warnings);
  if (!example.assembly.program) {
    return refuse_program(example.assembly);
  }
  const std::string column = column_to_plot(arguments, results, example.blueprint);

  platform::catch_interrupts();
  const std::string findings = run_with_progress(*experiment, results);
  const auto any_run = [&](auto test) { return std::ranges::any_of(results.outcomes, test); };
  if (platform::interrupted()) {
    print(arguments.has("vary") ? results.table(column) : "");
    tell("samvm: the sweep was interrupted, and has written no file\n");
    return exit_code::interrupted;
  }
  const workbench::Outcome& first = results.outcomes.front();
  if (first.error &&
      !any_run([](const workbench::Outcome& run) { return run.status != workbench::Outcome::invalid; })) {
    throw Error(*first.error);
  }

  Failures failures;
  if (arguments.has("csv")) {
    failures.attempt([&] { save_file(arguments.value("csv"), results.csv()); });
  }
  if (arguments.has("plot")) {
    failures.attempt([&] { save_file(arguments.value("plot"), plot(arguments, results, column, example.blueprint)); });
  }
  const std::string table = (arguments.has("vary") ? results.table(column) : "") + findings;
  // A file that goes to standard output has it to itself.
  if (arguments.value("csv") == "-" || arguments.value("plot") == "-") {
    tell(table);
  } else {
    failures.attempt([&] { print(table); });
  }
  tell(arguments.has("vary") ? results.troubles() : "");
  failures.attempt([&] { tell_warnings(experiment->notes()); });
  const bool found_nothing = arguments.has("least") && !any_run(&workbench::Outcome::halted);
  return failures.finish(found_nothing ? exit_code::fault : exit_code::halted);
}

}  // namespace

Command sweep_command() {
  return {
      "sweep",
      "[FILE...]",
      "Run a program with each combination of machine settings, and compare the runs.",
      running_options({
          {"vary", "KEY=VALUES", "a key, and its values as A,B,C or FROM..TO:STEP; may be repeated"},
          {"least", "KEY", "find the least value, as of memory.size, with which the program halts"},
          {"csv", "FILE", "save every statistic of every run"},
          {"plot", "FILE", "draw one column against a varied key, as SVG"},
          {"y", "COLUMN", "the column to draw, such as collections, work or steps"},
          {"jobs", "N", "runs at a time; by default, one for each core", 'j'},
      }),
      {"samvm sweep --vary heap.policy=copying,mark-sweep --vary memory.size=4000..20000:2000 --plot gc.svg list.sam",
       "samvm sweep --vary heap.threshold=0..0.9:0.1 --csv runs.csv list.sam < input.txt",
       "samvm sweep --least memory.size list.sam"},
      sweep};
}

}  // namespace samvm::launcher
