// A machine file, resolved: its plugins loaded, its keys checked and its instructions chosen.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "samvm/instruction.hpp"
#include "samvm/program.hpp"
#include "samvm/setting.hpp"

namespace samvm {

/// Which machine to load, and what to change in it.
struct MachineRequest {
  std::string machine;                     ///< A shipped machine's name, or a machine file's path.
  std::vector<std::string> settings = {};  ///< Each `KEY=VALUE`, as for `--set`.
  std::vector<std::string> plugins = {};   ///< Paths of further plugins.
  std::vector<Setting> overlays = {};      ///< Maps to merge over the machine file, before `settings`.
  std::string files = {};                  ///< The one folder where programs may open files. Empty for none.
};

/// A machine that comes with samvm.
struct ShippedMachine {
  std::string name;
  std::string description;
  std::vector<std::string> extensions;  ///< The files that it is the default for, each with its dot.
  std::string fallback;                 ///< The machine to try if a program does not assemble. May be empty.
};

/// The shipped machines, by name. Loads no plugin.
SAMVM_API std::vector<ShippedMachine> shipped_machines();

/// The shipped machine whose `extensions` list this one, if any does. Loads no plugin.
SAMVM_API std::optional<ShippedMachine> default_machine(const std::string& extension);

/// Immutable and cheap to copy. Any number of threads may assemble with one, and make Machines from it.
class SAMVM_API Blueprint {
 public:
  /// Throws an Error that names the file, the line and the cause.
  explicit Blueprint(const MachineRequest& request);

  /// The shipped machine's name, or the machine file's without its extension.
  [[nodiscard]] const std::string& name() const;
  /// Every key, with defaults filled in and paths made absolute.
  [[nodiscard]] const Setting& settings() const;
  /// The keys that this machine accepts.
  [[nodiscard]] const std::vector<Key>& keys() const;
  /// The machine's instructions.
  [[nodiscard]] const InstructionSet& instructions() const;
  /// The folder where programs may open files, as an absolute path. Empty for none.
  [[nodiscard]] const std::string& files() const;
  /// What is worth telling the user about the text of the machine files, though it has a meaning.
  [[nodiscard]] const std::vector<Diagnostic>& warnings() const;

  /// Decodes files and assembles them as one program. `portable` also refuses what the original tools would.
  [[nodiscard]] Assembly assemble(const std::vector<File>& files, bool portable = false) const;

  /// This machine without the observers that its file lists, but for `kept_observer`, for a second run that must have
  /// no effect beyond its Terminal. Nothing if that cannot be promised: programs may open files, or a plugin does not
  /// come with samvm.
  [[nodiscard]] std::optional<Blueprint> for_replay(const std::string& kept_observer = "") const;

 private:
  friend class Machine;
  struct Parts;
  std::shared_ptr<const Parts> parts_;
  std::optional<std::string> only_observer_;  ///< If it is set, no other is made.
};

}  // namespace samvm
