#include "sweeps/least.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::workbench {
namespace {

/// A key's bounds are floats. This is past any value that matters, and can be doubled.
std::int64_t bound(double value) { return static_cast<std::int64_t>(std::clamp(value, -0x1p61, 0x1p61)); }

bool ran_out_of_time(const Outcome& outcome) { return outcome.error && outcome.error->kind == "time"; }

/// True if raising the key changed nothing in how the run failed, so that raising it further is of no use.
bool is_hopeless(const Outcome& before, const Outcome& after) {
  if (!before.error || !after.error || before.error->message != after.error->message ||
      after.error->kind == "out-of-memory") {
    return false;
  }
  // The clock stops each run at another step.
  return before.steps == after.steps || ran_out_of_time(after);
}

class Searcher {
 public:
  Searcher(Experiment& experiment, std::vector<std::string> settings, const Key& key)
      : experiment_(&experiment), settings_(std::move(settings)), key_(&key) {
    settings_.emplace_back();
    search_.largest_failure = bound(key.least) - 1;
  }

  Search search_from(std::int64_t start) {
    keep(start, run_with(start));
    return finish();
  }

  /// As search_from, but with two runs at most if the guess is right.
  Search check(Search guess) {
    const std::int64_t value = guess.outcome.least.value_or(0);
    const Outcome outcome = run_with(value);
    if (ran_out_of_time(outcome)) {
      guess.doubts.insert(
          "A figure is for heap.threshold=0, since with the threshold as given its run reached the time limit.");
      return guess;
    }
    keep(value, outcome);
    if (outcome.halted() && value > bound(key_->least)) {
      keep(value - 1, run_with(value - 1));
    }
    search_.doubts.merge(guess.doubts);
    return finish();
  }

 private:
  Search finish() {
    climb();
    while (search_.outcome.least && *search_.outcome.least - search_.largest_failure > 1 &&
           !experiment_->host().interrupted()) {
      const std::int64_t middle = search_.largest_failure + (*search_.outcome.least - search_.largest_failure) / 2;
      keep(middle, run_with(middle));
    }
    return search_;
  }

  void climb() {
    std::int64_t ceiling = bound(key_->most);
    while (!search_.outcome.least && search_.largest_failure < ceiling && !experiment_->host().interrupted()) {
      const std::int64_t failure = search_.largest_failure;
      const std::int64_t value =
          std::min(std::max<std::int64_t>(2 * failure, 1), failure + (ceiling - failure + 1) / 2);
      const Outcome outcome = run_with(value);
      if (outcome.status == Outcome::invalid && search_.outcome.status != Outcome::invalid) {
        ceiling = value - 1;  // Another key bounds this one, as the memory bounds the stack.
        continue;
      }
      const bool gives_up = is_hopeless(search_.outcome, outcome);
      keep(value, outcome);
      if (gives_up) {
        return;
      }
    }
  }

  Outcome run_with(std::int64_t value) {
    settings_.back() = fmt::format("{}={}", key_->name, value);
    return experiment_->run(settings_);
  }

  void keep(std::int64_t value, const Outcome& outcome) {
    if (outcome.halted() || !search_.outcome.least) {
      search_.outcome = outcome;
    }
    if (outcome.error) {
      search_.largest_failure = value;
      search_.why_not = outcome.error;
    } else {
      search_.outcome.least = value;
    }
    if (ran_out_of_time(outcome) && key_->name != "limits.time") {
      search_.doubts.insert("A run reached the time limit, and might have halted with more time (--timeout).");
    }
  }

  Experiment* experiment_;
  std::vector<std::string> settings_;  ///< The last is the key's.
  const Key* key_;
  Search search_;
};

void check_searchable(const Blueprint& blueprint, const std::string& key) {
  std::vector<std::string> names;
  for (const Key& each : blueprint.keys()) {
    if (each.kind == Key::Kind::integer && each.least < each.most) {
      names.push_back(each.name);
    }
  }
  if (std::ranges::count(names, key) == 0) {
    throw Error({"usage",
                 fmt::format("--least needs a key that takes a whole number, and {} is none{}", support::quote(key),
                             support::did_you_mean(key, names)),
                 {},
                 {fmt::format("those of {} are {}", blueprint.name(), support::list_of(names))}});
  }
}

}  // namespace

std::unique_ptr<Experiment> prepare_search(const Subject& subject, const Grid& grid, const std::string& key) {
  const auto attempt = [&](const Subject& variant) -> std::unique_ptr<Experiment> {
    try {
      auto experiment = std::make_unique<Experiment>(variant, grid);
      return experiment->example().assembly.program ? std::move(experiment) : nullptr;
    } catch (const Error&) {
      return nullptr;
    }
  };
  std::unique_ptr<Experiment> experiment = attempt(subject);
  for (std::int64_t value = 1 << 16; !experiment && value <= 1 << 28; value *= 8) {
    Subject larger = subject;
    larger.request.settings.push_back(fmt::format("{}={}", key, value));
    experiment = attempt(larger);
  }
  if (!experiment) {
    // The key's value was not the trouble, so it is reported for the machine as the user gave it.
    experiment = std::make_unique<Experiment>(subject, grid);
  }
  check_searchable(experiment->example().blueprint, key);
  return experiment;
}

Search find_least(Experiment& experiment, const std::vector<std::string>& settings, const std::string& key) {
  const Blueprint& example = experiment.example().blueprint;
  const Key& declared = *std::ranges::find(example.keys(), key, &Key::name);
  const Setting& usual = example.settings()[key];
  const std::int64_t start = std::min(usual ? usual.integer() : bound(declared.least), bound(declared.most));

  // A heap that is nearly large enough thrashes, and most runs of a search have such a heap. Without a threshold they
  // are quick and the answer is seldom different, so that answer is found first and then checked.
  std::vector<std::string> without_threshold = settings;
  without_threshold.emplace_back("heap.threshold=0");
  Search guess = Searcher(experiment, without_threshold, declared).search_from(start);
  Searcher searcher(experiment, settings, declared);
  if (guess.outcome.status == Outcome::invalid) {
    return searcher.search_from(start);  // This machine has no threshold.
  }
  return guess.outcome.least ? searcher.check(std::move(guess)) : guess;
}

std::string describe(const Search& search, const std::string& key) {
  const Outcome& outcome = search.outcome;
  std::string text = fmt::format("No {} was found in which the program halts.\n", key);
  if (outcome.least) {
    text = fmt::format("The least {} in which the program halts is {}.\n", key, *outcome.least);
    text += fmt::format("With {}: halted after {}{}\n", *outcome.least,
                        support::count_of(static_cast<std::int64_t>(outcome.steps), "step"),
                        outcome.result.empty() ? "" : ", with the result " + support::printable(outcome.result));
  }
  if (search.why_not) {
    text += fmt::format("With {}: {}\n", search.largest_failure, support::printable(search.why_not->message));
  }
  return text;
}

std::string assumptions(const Experiment& experiment, const Grid& grid, const std::string& key,
                        const std::set<std::string>& doubts) {
  const Blueprint blueprint = experiment.load(experiment.example_settings());
  std::string fixed = blueprint.name();
  for (const char* section : {"memory", "heap", "limits"}) {
    for (const Setting& setting : blueprint.settings()[section].map()) {
      const std::string name = fmt::format("{}.{}", section, setting.key);
      if (name != key && name != "limits.inner_steps" && !grid.varies(name)) {
        fixed += fmt::format(" {}={}", name, setting.scalar);
      }
    }
  }
  std::string text = fmt::format(
      "It was assumed that:\n"
      "  a program that halts with one {} halts with any larger one, so not every value was tried;\n"
      "  a run that reaches a limit would never halt;\n"
      "  the input and the rest of the machine stay as they are:\n    {}\n",
      key, support::printable(fixed));
  for (const std::string& doubt : doubts) {
    text += doubt + "\n";
  }
  return text;
}

}  // namespace samvm::workbench
