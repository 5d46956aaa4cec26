#include "common/ending.hpp"

#include <algorithm>

#include "common/command.hpp"
#include "common/standard_terminal.hpp"
#include "reports/report.hpp"

namespace samvm::launcher {

void tell_warnings(const std::vector<Diagnostic>& warnings) {
  for (const Diagnostic& warning : workbench::with_notes_last(warnings)) {
    tell(warning, warning.is_note ? "note" : "warning");
  }
}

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

void Failures::attempt(const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    if (std::ranges::count(failures_, error.diagnostic().message, &Diagnostic::message) == 0) {
      failures_.push_back(error.diagnostic());
    }
  }
}

int Failures::finish(int code) const {
  for (const Diagnostic& failure : failures_) {
    tell(failure);
  }
  return failures_.empty() ? code : exit_code::usage;
}

}  // namespace samvm::launcher
