// Decides which machine a program is for, and assembles it.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "host/host.hpp"
#include "samvm/blueprint.hpp"

namespace samvm::workbench {

/// A program, or its errors, and the machine that it was assembled for.
struct Chosen {
  Blueprint blueprint;
  Assembly assembly;
  std::string machine;      ///< The name or path that `-m` would take to choose it.
  std::string passed_over;  ///< A fallback machine that was not tried, since the first choice served. May be empty.
};

/// Each machine is loaded once, however many programs use it. Threads may share a chooser.
class MachineChooser {
 public:
  /// If the request names a machine, that is the one. Otherwise it is the one in a first-line comment such as
  /// `// machine: NAME`, or in SAMVM_MACHINE, or the default for the first file's extension, or that one's fallback.
  MachineChooser(MachineRequest request, const Host& host)
      : request_(std::move(request)), from_environment_(host.environment("SAMVM_MACHINE")) {}

  /// Throws an Error if the machine cannot be loaded.
  Chosen assemble(const std::vector<File>& files, bool portable = false);

  /// The machine for a command that has no program.
  Blueprint without_program();

  /// The program on the machine that was passed over, if it assembles for that too.
  std::optional<Chosen> alternative(const Chosen& chosen, const std::vector<File>& files);

  /// As assemble(). If the program also assembles for the machine that was passed over, the chosen one's
  /// `ambiguity.settings` are applied, for the parts that are in use.
  Chosen assemble_with_ambiguity_settings(const std::vector<File>& files);

 private:
  struct Choice {
    std::string machine;
    std::string reason = {};  ///< Why it was chosen, if the user did not name it.
    std::string fallback = {};
  };

  Choice choose(const File& file);
  Blueprint load(const std::string& machine);
  std::optional<Chosen> try_fallback(const std::string& machine, const std::vector<File>& files, bool portable);
  const std::vector<ShippedMachine>& shipped();

  MachineRequest request_;
  std::string from_environment_;
  std::mutex mutex_;
  std::map<std::string, Blueprint> loaded_;
  std::map<std::string, std::optional<ShippedMachine>> defaults_;  ///< By extension.
  std::optional<std::vector<ShippedMachine>> shipped_;
};

}  // namespace samvm::workbench
