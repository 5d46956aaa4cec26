#include "common/ending.hpp"

#include "common/command.hpp"
#include "common/standard_terminal.hpp"

namespace samvm::launcher {

int refuse_program(const Assembly& assembly) {
  for (const Diagnostic& error : assembly.errors) {
    tell(error);
  }
  return exit_code::assembly;
}

int exit_code_of(const Machine& machine) {
  if (machine.status() == Status::limit) {
    return machine.error()->kind == "interrupted" ? exit_code::interrupted : exit_code::limit;
  }
  return machine.status() == Status::halted ? exit_code::halted : exit_code::fault;
}

}  // namespace samvm::launcher
