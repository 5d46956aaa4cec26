// The program that is open in the debugger: its files, whether they have changed, and what they assemble to.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "choosing/machine_chooser.hpp"

namespace samvm::debugger {

class Workspace {
 public:
  Workspace(MachineRequest request, const workbench::Host& host) : chooser_(std::move(request), host) {}

  /// Opens files that the user named, and watches them. Throws an Error if the machine cannot be
  /// loaded.
  void open_named(std::vector<File> files);
  /// Opens a file that was sent as bytes. It has no folder, so it can include nothing but what --files grants.
  void open_sent(const std::string& name, std::string bytes);
  /// Reads the watched files again if any has changed, and returns true if so.
  bool refresh();

  [[nodiscard]] const std::vector<File>& files() const { return files_; }
  /// Nothing if no file is open, or no machine could be loaded for it.
  [[nodiscard]] const std::optional<workbench::Chosen>& chosen() const { return chosen_; }
  /// Why there is no program.
  [[nodiscard]] const std::vector<Diagnostic>& errors() const { return errors_; }

 private:
  struct Watched {
    std::string path;
    std::string stamp;
  };

  void assemble();
  void watch(const std::string& path);
  void watch_includes();

  workbench::MachineChooser chooser_;
  std::vector<File> files_;
  std::vector<Watched> watched_;
  std::optional<workbench::Chosen> chosen_;
  std::vector<Diagnostic> errors_;
};

}  // namespace samvm::debugger
