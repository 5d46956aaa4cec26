// The process that stands between samvm and a command, to end everything that the command starts.
//
// A process group is not enough, since a child can leave it. On Linux the supervisor adopts every orphan below it, and
// so finds those too. Being a process of its own, it also outlives a samvm that is killed.
#pragma once

namespace samvm::platform {

/// Prepared before the fork, since the child of a process with threads may not allocate.
struct SupervisorOrders {
  const char* program;
  char* const* arguments;
  const char* folder;
  int output;   ///< The descriptor for the command's standard output.
  int error;    ///< And for its standard error.
  int channel;  ///< Carries SupervisorNews to samvm. When samvm closes it, or dies, the command is ended.
};

struct SupervisorNews {
  enum class Kind { started, not_started, ended };
  Kind kind = Kind::started;
  int value = 0;  ///< The command's process id, an errno, or its status from waitpid.
};

/// Call it in a child that was just forked. It exits once the command and all its descendants are gone.
[[noreturn]] void supervise(const SupervisorOrders& orders);

}  // namespace samvm::platform
