// Makes every run of a sweep.
#pragma once

#include <functional>
#include <string>

#include "sweeps/experiment.hpp"
#include "sweeps/results.hpp"

namespace samvm::workbench {

/// Fills in the outcomes, as jobs of the experiment's host, and calls `on_done` after each. If the results have a
/// `least_key`, returns what there is to say beyond the table.
std::string run_sweep(Experiment& experiment, Results& results, const std::function<void()>& on_done);

}  // namespace samvm::workbench
