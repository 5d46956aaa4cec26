// All of this runs after a fork in a process with threads, so it makes system calls and allocates nothing.
#include "platform/posix/supervisor.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstring>
#include <string_view>

#if defined(__linux__)
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

namespace samvm::platform {
namespace {

constexpr int channel = 3;

void report(SupervisorNews::Kind kind, int value) {
  const SupervisorNews news{kind, value};
  // If samvm is gone there is nobody to tell.
  [[maybe_unused]] const ssize_t ignored = ::write(channel, &news, sizeof news);
}

void close_from(int first) {
#if defined(SYS_close_range)
  if (syscall(SYS_close_range, first, ~0U, 0) == 0) {
    return;
  }
#endif
  const long end = std::clamp(sysconf(_SC_OPEN_MAX), 256L, 65536L);
  for (int descriptor = first; descriptor < end; ++descriptor) {
    close(descriptor);
  }
}

/// Keeps only the three standard streams and the channel. Another command's pipe, held here, would never close.
void arrange_descriptors(const SupervisorOrders& orders) {
  std::array kept = {open("/dev/null", O_RDONLY), orders.output, orders.error, orders.channel};
  // They are first moved clear of the places that they are going to.
  for (int& descriptor : kept) {
    descriptor = fcntl(descriptor, F_DUPFD, channel + 1);
  }
  for (std::size_t place = 0; place < kept.size(); ++place) {
    dup2(kept[place], static_cast<int>(place));
  }
  close_from(channel + 1);
  fcntl(channel, F_SETFD, FD_CLOEXEC);
}

void set_handler(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  sigaction(signal, &action, nullptr);
}

[[noreturn]] void become_command(const SupervisorOrders& orders) {
  setpgid(0, 0);
  report(SupervisorNews::Kind::started, getpid());
  const rlimit no_core_dump{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_dump);
  // What samvm ignores or the supervisor blocks would otherwise stay so in the command.
  set_handler(SIGPIPE, SIG_DFL);
  set_handler(SIGXFSZ, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);
  if (chdir(orders.folder) == 0) {
    execv(orders.program, orders.arguments);
  }
  report(SupervisorNews::Kind::not_started, errno);
  _exit(1);
}

/// Returns when the command has ended, or samvm wants it to. The command is left unreaped, so that its id, which
/// is also its group's, cannot pass to another process yet.
void watch(pid_t command) {
  sigset_t all_but_child;
  sigfillset(&all_but_child);
  sigdelset(&all_but_child, SIGCHLD);
  while (true) {
    siginfo_t child{};
    if (waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) != 0 || child.si_pid == command) {
      return;
    }
    if (child.si_pid != 0) {
      waitpid(child.si_pid, nullptr, 0);
      continue;
    }
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(channel, &readable);
    if (pselect(channel + 1, &readable, nullptr, nullptr, nullptr, &all_but_child) > 0) {
      return;
    }
  }
}

#if defined(__linux__)

/// Removes a number and the blank after it from the front of `text`. Gives 0 if there is none.
pid_t take_number(std::string_view& text) {
  pid_t number = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
  text.remove_prefix(std::min(static_cast<std::size_t>(end - text.data()) + 1, text.size()));
  return number;
}

/// `name` is an entry of /proc.
void kill_if_child(int processes, const char* name) {
  const int folder = openat(processes, name, O_RDONLY | O_DIRECTORY);
  const int file = openat(folder, "stat", O_RDONLY);
  std::array<char, 256> buffer{};
  const ssize_t size = read(file, buffer.data(), buffer.size());
  close(file);
  close(folder);
  // It reads "ID (NAME) STATE PARENT GROUP ...", where the name may hold anything.
  std::string_view text(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
  const pid_t process = take_number(text);
  const std::size_t name_end = text.rfind(") ");
  if (process <= 0 || name_end == std::string_view::npos) {
    return;
  }
  text.remove_prefix(std::min(name_end + std::strlen(") S "), text.size()));
  if (take_number(text) != getpid()) {
    return;
  }
  kill(process, SIGKILL);
  // One signal to the group also stops children that fork faster than they can be looked up.
  if (const pid_t group = take_number(text); group > 1 && group != getpid()) {
    kill(-group, SIGKILL);
  }
}

void kill_children() {
  const int processes = open("/proc", O_RDONLY | O_DIRECTORY);
  alignas(dirent64) std::array<char, 8192> buffer{};
  for (long size = 0; (size = syscall(SYS_getdents64, processes, buffer.data(), buffer.size())) > 0;) {
    for (long offset = 0; offset < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(buffer.data() + offset);
      if (entry->d_name[0] >= '1' && entry->d_name[0] <= '9') {
        kill_if_child(processes, entry->d_name);
      }
      offset += entry->d_reclen;
    }
  }
  close(processes);
}

void adopt_orphans() { prctl(PR_SET_CHILD_SUBREAPER, 1); }

#else

// Elsewhere orphans go to the system, and only the command's process group can be ended.
void kill_children() {}
void adopt_orphans() {}

#endif

/// Each child that dies hands its own children to the supervisor, so this goes on until none is left.
void end_descendants() {
  // A process that the user may not signal must not hold up the grader for ever.
  constexpr int most_rounds = 2000;
  for (int round = 0; round < most_rounds; ++round) {
    pid_t reaped = 0;
    while ((reaped = waitpid(-1, nullptr, WNOHANG)) > 0) {
    }
    if (reaped < 0) {
      return;
    }
    kill_children();
    poll(nullptr, 0, 1);
  }
}

}  // namespace

void supervise(const SupervisorOrders& orders) {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, nullptr);
  set_handler(SIGCHLD, [](int /*signal*/) {});
  // In a session of its own the command cannot read the terminal or join a group of samvm's.
  setsid();
  adopt_orphans();
  arrange_descriptors(orders);

  const pid_t command = fork();
  if (command < 0) {
    report(SupervisorNews::Kind::not_started, errno);
    _exit(0);
  }
  if (command == 0) {
    become_command(orders);
  }
  watch(command);
  kill(command, SIGKILL);
  kill(-command, SIGKILL);
  int status = 0;
  waitpid(command, &status, 0);
  report(SupervisorNews::Kind::ended, status);
  end_descendants();
  _exit(0);
}

}  // namespace samvm::platform
