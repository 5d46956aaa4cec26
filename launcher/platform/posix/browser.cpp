#include "platform/browser.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <array>

#include "platform/streams.hpp"

extern char** environ;  // NOLINT(*-non-const-global-variables): POSIX declares it so.

namespace samvm::platform {

namespace {

/// Starts a program away from this terminal, so that its chatter is not shown and Ctrl-C here does not end it.
bool start(std::string program, std::string argument) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  }
#if defined(__GLIBC__) && (__GLIBC__ > 2 || __GLIBC_MINOR__ >= 34)
  // A browser that inherited the listening socket would keep the port after samvm had ended.
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
#endif
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::array<char*, 3> words = {program.data(), argument.data(), nullptr};
  pid_t child = 0;
  const int problem = posix_spawnp(&child, program.c_str(), &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return problem == 0;
}

}  // namespace

bool open_in_browser(const std::string& address) {
#if defined(__APPLE__)
  const char* opener = "open";
#else
  const char* opener = "xdg-open";
#endif
  const std::string chosen = environment("BROWSER");
  return (!chosen.empty() && start(chosen, address)) || start(opener, address) || start("wslview", address);
}

}  // namespace samvm::platform
