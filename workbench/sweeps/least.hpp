// --least: the search for the smallest value of a key with which the program halts.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sweeps/experiment.hpp"

namespace samvm::workbench {

/// An experiment in which to search for a key. If the machine is refused or the program does not fit, larger values
/// of the key are tried. Throws an Error as Experiment does, or if the key is not one that takes a whole number.
std::unique_ptr<Experiment> prepare_search(const Subject& subject, const Grid& grid, const std::string& key);

struct Search {
  Outcome outcome;                    ///< With the least value; or, if none was found, with the largest that was tried.
  std::int64_t largest_failure = 0;   ///< The largest value that was tried and did not halt.
  std::optional<Diagnostic> why_not;  ///< Why it did not. Nothing if every value halted.
  std::set<std::string> doubts;       ///< Sentences on what the time limit left unknown.
};

/// Doubles the key until the program halts, and then bisects. `settings` are the other keys to change.
Search find_least(Experiment& experiment, const std::vector<std::string>& settings, const std::string& key);

/// The answer of a search, in sentences.
std::string describe(const Search& search, const std::string& key);

/// What the searches of a sweep took for granted, in sentences.
std::string assumptions(const Experiment& experiment, const Grid& grid, const std::string& key,
                        const std::set<std::string>& doubts);

}  // namespace samvm::workbench
