// samvm sweep
#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "common/destination.hpp"
#include "common/ending.hpp"
#include "common/machine_options.hpp"
#include "common/parallel.hpp"
#include "common/process_host.hpp"
#include "common/progress_bar.hpp"
#include "common/standard_terminal.hpp"
#include "platform/streams.hpp"
#include "support/files.hpp"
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

/// Fills in the outcomes. With --least, returns what there is to say beyond the table.
std::string run_all(workbench::Experiment& experiment, workbench::Results& results, unsigned jobs) {
  const workbench::Grid& grid = results.grid;
  const std::string& key = results.least_key;
  std::string answer;
  std::set<std::string> doubts;
  std::mutex mutex;
  ProgressBar progress(grid.size());
  for_each_in_parallel(grid.size(), jobs, [&](std::size_t combination) {
    workbench::Outcome outcome;
    if (key.empty()) {
      outcome = experiment.run(grid.settings(combination));
    } else {
      const workbench::Search search = workbench::find_least(experiment, grid.settings(combination), key);
      outcome = search.outcome;
      const std::scoped_lock lock(mutex);
      doubts.insert(search.doubts.begin(), search.doubts.end());
      if (grid.variations().empty()) {
        answer = describe(search, key);
      }
    }
    if (!platform::interrupted()) {
      results.outcomes[combination] = std::move(outcome);
      progress.advance();
    }
  });
  return key.empty() ? "" : answer + "\n" + assumptions(experiment, grid, key, doubts);
}

void save(const Arguments& arguments, const workbench::Results& results, const std::string& column,
          const workbench::Chosen& example) {
  if (arguments.has("csv")) {
    support::write_file(arguments.value("csv"), results.csv());
  }
  if (arguments.has("plot")) {
    workbench::Chart chart = chart_of(results, column);
    const std::string program = arguments.operands.empty() ? "-" : arguments.operands.front();
    chart.subtitle = fmt::format("{} on {}", program == "-" ? "the program" : program, example.blueprint.name());
    for (const std::string& setting : arguments.values("set")) {
      chart.subtitle += ", " + setting;
    }
    support::write_file(arguments.value("plot"), draw(chart));
  }
}

int sweep(const Arguments& arguments) {
  workbench::Results results = plan(arguments);
  const auto jobs = static_cast<unsigned>(arguments.integer("jobs", 1, 1024).value_or(0));
  check_destinations(arguments, {"csv", "plot"});
  const MachineRequest request = machine_request(arguments);
  const std::vector<File> files = read_program_files(arguments.operands);
  const auto experiment = arguments.has("least")
                              ? workbench::prepare_search(request, files, results.grid, results.least_key)
                              : std::make_unique<workbench::Experiment>(request, files, results.grid);
  const workbench::Chosen& example = experiment->example();
  if (!example.assembly.program) {
    return refuse_program(example.assembly);
  }
  const std::string column = column_to_plot(arguments, results, example.blueprint);

  platform::catch_interrupts();
  // Programs that may write files would otherwise write the same ones at the same time.
  const std::string findings = run_all(*experiment, results, arguments.has("files") ? 1 : jobs);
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

  // The table is printed whatever becomes of the files, and the files are saved whatever becomes of a pipe.
  std::exception_ptr failure;
  try {
    save(arguments, results, column, example);
  } catch (const Error&) {
    failure = std::current_exception();
  }
  print((arguments.has("vary") ? results.table(column) : "") + findings);
  tell(arguments.has("vary") ? results.troubles() : "");
  tell(experiment->notes(any_run([](const workbench::Outcome& run) { return run.heap.allocations > 0; })));
  if (failure) {
    std::rethrow_exception(failure);
  }
  const bool found_nothing = arguments.has("least") && !any_run(&workbench::Outcome::halted);
  return found_nothing ? exit_code::fault : exit_code::halted;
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
