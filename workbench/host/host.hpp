// All that the workbench asks of the world outside. A terminal, a browser tab and an editor each supply their own.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace samvm::workbench {

/// The kind of an Error that is the host's own, such as a full disk. It must never become a student's failure.
inline constexpr std::string_view host_failure = "host";

/// A command that may hang, print without end or leave children behind, such as a student's compiler.
struct CommandRequest {
  std::vector<std::string> arguments;  ///< No shell reads them. A first one with no slash is looked for in PATH.
  std::string folder;                  ///< Its working directory.
  std::chrono::milliseconds time;
  std::size_t most_output;          ///< In bytes, of standard output and error together.
  std::size_t largest_file;         ///< In bytes, of any file that it writes. The holes in a sparse file do not count.
  bool keeps_output = false;        ///< If false, standard output goes with the messages.
  bool keeps_all_messages = false;  ///< If false, only the start and the end of a long text are kept.
};

struct CommandResult {
  enum class Ending : std::uint8_t {
    exited,
    killed,
    not_started,
    out_of_time,
    too_much_output,
    too_large_a_file,
    interrupted
  };

  Ending ending = Ending::killed;
  int code = 0;          ///< The exit code, the signal, or the errno that kept it from starting.
  std::string output;    ///< Standard output, if it was to be kept.
  std::string messages;  ///< Standard error.
};

/// A new, empty folder that is private to the user. The destructor removes it with all that it holds.
class ScratchFolder {
 public:
  virtual ~ScratchFolder() = default;
  /// Absolute, and with no link in it.
  [[nodiscard]] virtual const std::string& path() const = 0;
};

/// As it stands, this is a host with nothing to offer: it is never interrupted, has no environment, does one job at a
/// time and runs no command. A front end overrides what it can do. Jobs that run side by side all call one host.
class Host {
 public:
  virtual ~Host() = default;

  /// True once the user has asked for the work to stop, as with Ctrl-C.
  [[nodiscard]] virtual bool interrupted() const { return false; }

  /// The value of an environment variable, or an empty string.
  [[nodiscard]] virtual std::string environment(const std::string& /*name*/) const { return ""; }

  /// Calls `job` once for each index below `count`, starting them in rising order, perhaps side by side. No job is
  /// started after an exception or an interruption. The first exception is thrown again once no job is running.
  virtual void run_jobs(std::size_t count, const std::function<void(std::size_t)>& job) const;

  /// Runs a command with no input until it ends, passes a limit or is interrupted. Every process that it started ends
  /// with it. Throws if the host cannot run commands.
  [[nodiscard]] virtual CommandResult run_command(const CommandRequest& request) const;

  /// A folder for a command to work in, or to unpack files in. Throws if the host cannot make one.
  [[nodiscard]] virtual std::unique_ptr<ScratchFolder> make_scratch_folder() const;

  /// Saves a file that a run made, as Terminal::save does.
  virtual void save(const std::string& path, std::string_view contents) const;
};

}  // namespace samvm::workbench
