// samvm machines

#include "common/command.hpp"
#include "common/standard_terminal.hpp"
#include "samvm/blueprint.hpp"
#include "support/format.hpp"

namespace samvm::launcher {
namespace {

int list_machines(const Arguments& /*arguments*/) {
  std::string table = fmt::format("{:<13}{:<12}{}\n", "MACHINE", "FILES", "WHAT IT IS");
  for (const ShippedMachine& machine : shipped_machines()) {
    std::string extensions;
    for (const std::string& extension : machine.extensions) {
      extensions += extension == "*" ? "" : extension + " ";
    }
    table += fmt::format("{:<13}{:<12}{}\n", machine.name, extensions, machine.description);
  }
  print(table);
  return exit_code::halted;
}

}  // namespace

Command machines_command() {
  return {"machines", "", "List the machines that come with samvm.", {}, {"samvm machines"}, list_machines};
}

}  // namespace samvm::launcher
