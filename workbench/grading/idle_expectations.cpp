#include "grading/idle_expectations.hpp"

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {

std::vector<Diagnostic> idle_expectations(const Test& test, const Machine& machine, bool has_checker) {
  const Expectation& expect = test.expect;
  const std::string& name = machine.blueprint().name();
  const Setting& settings = machine.blueprint().settings();
  const std::string& device = settings["video.device"].scalar;
  const Heap* heap = machine.memory().heap();

  std::vector<Diagnostic> warnings;
  const auto warn = [&](const std::string& key, bool always_passes, const std::string& reason) {
    const auto place = expect.places.find(key);
    warnings.push_back({"suite",
                        fmt::format("'{}' cannot {} on {}: {}", key, always_passes ? "fail" : "pass", name, reason),
                        place == expect.places.end() ? Location() : place->second});
  };
  if (expect.leaks && (heap == nullptr || !heap->needs_free())) {
    warn("leaks", *expect.leaks == 0, "its programs never free an object, so no leak is counted");
  }
  if (expect.max_collections && (heap == nullptr || heap->needs_free() || settings["heap.policy"].scalar == "none")) {
    warn("max_collections", true, "it has no garbage collector");
  }
  const Setting& steps = settings["limits.steps"];
  if (expect.max_steps && steps && *expect.max_steps >= steps.integer()) {
    warn("max_steps", true, fmt::format("a run is stopped after {} steps (limits.steps)", steps.scalar));
  }
  if ((expect.warnings == 0 || expect.findings == 0) && !has_checker) {
    warn(expect.warnings ? "warnings" : "findings", true, "it has no checker");
  }
  if (expect.output && device == "none") {
    warn("output", support::trim(*expect.output).empty(), "its device, 'none', drops all output");
  }
  if (test.has_input() && (device == "none" || device == "scripted")) {
    warnings.push_back({"suite",
                        fmt::format("no program can read this input on {}: its device is '{}'", name, device),
                        test.input_place,
                        {"give the test 'set: {video.device: console}'"}});
  }
  return warnings;
}

}  // namespace samvm::grader
