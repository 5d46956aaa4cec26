// samvm config
#include "choosing/machine_chooser.hpp"
#include "common/ending.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/standard_terminal.hpp"
#include "support/yaml.hpp"

namespace samvm::launcher {
namespace {

int show_config(const Arguments& arguments) {
  MachineRequest request = machine_request(arguments);
  if (arguments.operands.size() + (request.machine.empty() ? 0 : 1) > 1) {
    usage_error("name one machine");
  }
  if (!arguments.operands.empty()) {
    request.machine = arguments.operands.front();
  }
  const Blueprint blueprint = workbench::MachineChooser(request, ProcessHost()).without_program();
  tell_warnings(blueprint.warnings());
  print(support::write_yaml(blueprint.settings()));
  return exit_code::halted;
}

}  // namespace

Command config_command() {
  return {"config",
          "[MACHINE]",
          "Check a machine, and print it with every key resolved.",
          running_options(),
          {"samvm config -m course.yaml", "samvm config --set memory.size=50000 > big.yaml"},
          show_config};
}

}  // namespace samvm::launcher
