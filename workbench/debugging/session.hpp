// One launch of the debugger: what is open, and the page's commands. It knows nothing of HTTP.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "debugging/navigator.hpp"
#include "debugging/recorder.hpp"
#include "debugging/workspace.hpp"

namespace samvm::debugger {

class Session {
 public:
  /// `files` are a program's, one capture that has been checked, or none. `input` is what the program reads before
  /// anything typed. Throws an Error if the machine cannot be loaded.
  Session(MachineRequest request, std::vector<File> files, std::string_view input = "");

  /// Opens a program that the page sent.
  void open(const std::string& name, std::string bytes);
  /// Reloads the program if its files have changed. Returns the revision and the present step, as JSON.
  std::string poll();
  /// What is open, as JSON.
  [[nodiscard]] std::string contents() const;
  /// Obeys a command, works on it for a moment, and returns the answer. Both are JSON. Throws an Error.
  std::string command(std::string_view text);
  /// The capture that is open, or else a new one of the run with the input typed so far. Throws an Error.
  [[nodiscard]] Recording capture() const;

  /// Why what is open cannot run.
  [[nodiscard]] const std::vector<Diagnostic>& errors() const { return errors_; }

 private:
  struct Order;

  void restart();
  void obey(const Order& order);
  void forget_input();

  Workspace workspace_;
  std::string opened_capture_;
  TypedInput given_input_;
  TypedInput input_;
  std::unique_ptr<Navigator> navigator_;
  std::vector<Diagnostic> errors_;
  std::uint64_t revision_ = 0;  ///< Grows whenever another program, or a new form of this one, is loaded.
};

}  // namespace samvm::debugger
