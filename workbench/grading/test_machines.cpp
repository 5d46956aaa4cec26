#include "grading/test_machines.hpp"

#include "choosing/requests.hpp"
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
    if (error.kind == "unknown-instruction" || error.kind == "disabled-instruction" || error.kind == "operand") {
      error.notes.emplace_back("this is a harness, and it is assembled for the same machine as the submissions");
      throw Error(std::move(error));
    }
  }
}

}  // namespace

TestMachines::TestMachines(const Suite& suite, MachineRequest request, const workbench::Host& host)
    : suite_(&suite), request_(std::move(request)), host_(&host) {
  const std::string machine = request_.machine.empty() ? suite.machine : request_.machine;
  if (!machine.empty()) {
    const Blueprint named = chooser_for(machine).without_program();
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

workbench::MachineChooser& TestMachines::chooser_for(const std::string& machine) {
  MachineRequest request = request_;
  request.machine = machine;
  return choosers_.try_emplace(machine, std::move(request), *host_).first->second;
}

void TestMachines::prepare(const Test& test, const std::string& machine) {
  workbench::MachineChooser& general = chooser_for(machine);
  chooser_of_[&test] = &general;
  const std::optional<File> own_copy = machine.empty() ? read_own_copy(test) : std::nullopt;
  // An empty file of the program's name shows which machine a submission's is likely to choose.
  const File blank{test.programs.empty() ? compiled_name_ : test.programs.front(), "", ""};
  const File& sample = test.harness ? *test.harness : own_copy ? *own_copy : blank;
  try {
    const workbench::Chosen chosen = general.assemble({sample});
    if (test.harness && test.expect.status != assembly_error) {
      refuse_wrong_harness(chosen.assembly);
    }
    const Blueprint& likely = blueprint(test, chosen, test.expect.warnings.has_value());
    if (usual_machine_.empty()) {
      usual_machine_ = likely.name();
    }
    // The instructor's program decides the machine, whatever the first line of a student's says.
    if (own_copy) {
      chooser_of_[&test] = &chooser_for(chosen.machine);
      passed_over_[&test] = chosen.passed_over;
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
  const std::tuple key(test.video || test.limits ? &test : nullptr, chosen.machine, checked);
  const std::scoped_lock lock(mutex_);
  if (const auto found = blueprints_.find(key); found != blueprints_.end()) {
    return found->second;
  }
  MachineRequest request = request_;
  request.machine = chosen.machine;
  for (const Setting& section : {default_limits(chosen.blueprint), suite_->limits, test.limits, test.video}) {
    if (section) {
      request.overlays.push_back(map_setting("", {section}));
    }
  }
  if (checked) {
    workbench::add_observer("check", request);
  }
  return blueprints_.emplace(key, Blueprint(request)).first->second;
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
