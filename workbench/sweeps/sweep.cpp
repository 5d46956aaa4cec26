#include "sweeps/sweep.hpp"

#include <mutex>
#include <set>

#include "sweeps/least.hpp"

namespace samvm::workbench {

std::string run_sweep(Experiment& experiment, Results& results, const std::function<void()>& on_done) {
  const Grid& grid = results.grid;
  const std::string& key = results.least_key;
  std::string answer;
  std::set<std::string> doubts;
  std::mutex mutex;
  experiment.host().run_jobs(grid.size(), [&](std::size_t combination) {
    Outcome outcome;
    if (key.empty()) {
      outcome = experiment.run(grid.settings(combination));
    } else {
      const Search search = find_least(experiment, grid.settings(combination), key);
      outcome = search.outcome;
      const std::scoped_lock lock(mutex);
      doubts.insert(search.doubts.begin(), search.doubts.end());
      if (grid.variations().empty()) {
        answer = describe(search, key);
      }
    }
    if (!experiment.host().interrupted()) {
      results.outcomes[combination] = std::move(outcome);
      on_done();
    }
  });
  return key.empty() ? "" : answer + "\n" + assumptions(experiment, grid, key, doubts);
}

}  // namespace samvm::workbench
