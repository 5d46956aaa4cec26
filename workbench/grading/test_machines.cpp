#include "grading/test_machines.hpp"

#include <algorithm>

#include "choosing/requests.hpp"
#include "grading/test_keys.hpp"
#include "support/files.hpp"

namespace samvm::grader {
namespace {

/// For each limit that the machine lacks: enough for any exercise, and soon over for an endless loop.
Setting default_limits(const Blueprint& machine) {
  Setting limits = map_setting("limits", {});
  for (const auto& [key, value] :
       {std::pair{"steps", "100000000"}, std::pair{"time", "10000"}, std::pair{"output", "16777216"}}) {
    if (!machine.settings()["limits"][key]) {
      limits.items.push_back(scalar_setting(key, value));
    }
  }
  return limits;
}

/// The suite's own copy of a test's program. Nothing if there is none, or if it cannot be read, which the test reports.
std::optional<File> read_own_copy(const Test& test) {
  try {
    return test.own_copy.empty() ? std::nullopt
                                 : std::optional(support::read_file(test.own_copy, support::largest_source));
  } catch (const Error&) {
    return std::nullopt;
  }
}

/// By itself a harness lacks the student's labels, but an instruction that is wrong in it would fail the whole class.
void refuse_wrong_harness(const Assembly& harness) {
  for (Diagnostic error : harness.errors) {
    if (error.kind == "unknown-instruction" || error.kind == "disabled-instruction" || error.kind == "operand" ||
        error.kind == "not-portable") {
      error.notes.emplace_back("this is a harness, and it is assembled for the same machine as the submissions");
      throw Error(std::move(error));
    }
  }
}

/// True if the test expects something that, as the chosen machine says, only its fallback can check.
bool needs_fallback(const Test& test, const workbench::Chosen& chosen) {
  return !chosen.passed_over.empty() &&
         std::ranges::any_of(chosen.blueprint.settings()["ambiguity.expectations"].list(),
                             [&](const Setting& key) { return test.expect.places.contains(key.text()); });
}

}  // namespace

TestMachines::TestMachines(const Suite& suite, MachineRequest request, const workbench::Host& host, bool portable)
    : suite_(&suite), request_(std::move(request)), host_(&host), portable_(portable) {
  const std::string machine = request_.machine.empty() ? suite.machine : request_.machine;
  if (!machine.empty()) {
    const Blueprint named = chooser_for(machine, nullptr).without_program();
    warnings_ = named.warnings();
    if (const auto& extensions = named.settings()["extensions"].list(); !extensions.empty()) {
      compiled_name_ = "compiled" + extensions.front().text();
    }
  }
  if (compiled_name_.empty()) {
    const std::optional<ShippedMachine> usual = default_machine("*");
    compiled_name_ = "compiled" + (usual ? usual->extensions.front() : "");
  }
  for (const Test& test : suite.tests) {
    prepare(test, machine);
  }
}

MachineRequest TestMachines::request_for(const std::string& machine, const Test* test, bool checked,
                                         std::vector<Setting> limits) const {
  MachineRequest request = request_;
  request.machine = machine;
  for (Setting& section : limits) {
    if (section) {
      request.overlays.push_back(map_setting("", {std::move(section)}));
    }
  }
  for (const Setting& key : test != nullptr ? test->keys : std::vector<Setting>()) {
    if (checked || !is_checkers(key.key)) {
      request.overlays.push_back(overlay_of(key));
    }
  }
  if (checked) {
    workbench::add_observer("check", request);
  } else {
    std::erase_if(request.settings, is_checkers);
  }
  return request;
}

workbench::MachineChooser& TestMachines::chooser_for(const std::string& machine, const Test* test) {
  const Test* owner = test != nullptr && !test->keys.empty() ? test : nullptr;
  return choosers_.try_emplace({machine, owner}, request_for(machine, owner, false), *host_).first->second;
}

bool TestMachines::sets_checker(const Test& test) const {
  return std::ranges::any_of(request_.settings, is_checkers) ||
         std::ranges::any_of(test.keys, is_checkers, &Setting::key);
}

void TestMachines::prepare(const Test& test, const std::string& machine) {
  chooser_of_[&test] = &chooser_for(machine, &test);
  const std::optional<File> own_copy = machine.empty() ? read_own_copy(test) : std::nullopt;
  // An empty file of the program's name shows which machine a submission's is likely to choose.
  const File blank{test.programs.empty() ? compiled_name_ : test.programs.front(), "", ""};
  const File& sample = test.harness ? *test.harness : own_copy ? *own_copy : blank;
  try {
    workbench::Chosen chosen = assemble(test, {sample});
    // The instructor's program decides the machine, whatever the first line of a student's says. And what a test
    // expects of the heap must mean the same for every student.
    if (own_copy || (machine.empty() && (test.expect.leaks || test.expect.max_collections))) {
      const bool is_fallback = needs_fallback(test, chosen);
      chooser_of_[&test] = &chooser_for(is_fallback ? chosen.passed_over : chosen.machine, &test);
      passed_over_[&test] = is_fallback ? "" : chosen.passed_over;
      if (is_fallback) {
        chosen = assemble(test, {sample});
      }
    }
    if (test.harness && test.expect.status != assembly_error) {
      refuse_wrong_harness(chosen.assembly);
    }
    const Blueprint& likely = blueprint(test, chosen, test.expect.needs_checker() || sets_checker(test));
    if (usual_machine_.empty()) {
      usual_machine_ = likely.name();
    }
  } catch (const Error& error) {
    const Location& where = error.diagnostic().where;
    const bool fails_this_test_alone = own_copy && where.source && where.source->name() == own_copy->name;
    if (!fails_this_test_alone) {
      throw;
    }
  }
}

const Blueprint& TestMachines::blueprint(const Test& test, const workbench::Chosen& chosen, bool checked) {
  const std::vector<Setting> device = device_keys(test, chosen.blueprint);
  const bool is_changed = test.limits || !test.keys.empty() || !device.empty();
  const std::tuple key(is_changed ? &test : nullptr, chosen.machine, checked);
  const std::scoped_lock lock(mutex_);
  if (const auto found = blueprints_.find(key); found != blueprints_.end()) {
    return found->second;
  }
  MachineRequest request =
      request_for(chosen.machine, &test, checked, {default_limits(chosen.blueprint), suite_->limits, test.limits});
  std::ranges::transform(device, std::back_inserter(request.overlays), overlay_of);
  return blueprints_.emplace(key, Blueprint(request)).first->second;
}

bool TestMachines::has_checker(const workbench::Chosen& chosen) const {
  MachineRequest request = request_for(chosen.machine, nullptr, true);
  workbench::add_observer("check-for-" + chosen.blueprint.settings()["processor"].name(), request);
  try {
    static_cast<void>(Blueprint(request));
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::optional<workbench::Chosen> TestMachines::alternative(const Test& test, workbench::Chosen chosen,
                                                           const std::vector<File>& files) {
  if (const auto found = passed_over_.find(&test); found != passed_over_.end()) {
    chosen.passed_over = found->second;
  }
  std::optional<workbench::Chosen> other = chooser(test).alternative(chosen, files);
  try {
    if (other) {
      other->blueprint = blueprint(test, *other, false);
    }
    return other;
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace samvm::grader
