// Runs a program under each of samvm's views, so that a test can see that watching changes nothing.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "samvm/machine.hpp"

namespace samvm::debugger {
class Session;
}

namespace samvm::testing {

enum class View : std::uint8_t { none, check, profile, text_trace, json_trace, last_steps, capture, debugger };

inline constexpr std::array every_view = {View::check,      View::profile, View::text_trace, View::json_trace,
                                          View::last_steps, View::capture, View::debugger};

std::string_view name_of(View view);

/// All that a program or its user could tell of a machine, apart from its output. It starts with the status.
std::string state_of(const Machine& machine);

/// One machine, loaded once for each view that is asked for.
class WatchedMachine {
 public:
  /// To run an endless program, the request must set `limits.steps`. Throws an Error if the machine cannot be loaded.
  explicit WatchedMachine(MachineRequest request);
  ~WatchedMachine();

  /// The machine with no view.
  [[nodiscard]] const Blueprint& blueprint() const { return blueprints_.at(View::none); }

  /// Loads the plugins of all the views, which are otherwise loaded as they are needed.
  void load_every_view();

  /// Runs a source that assembles, and returns its final state and its output. It also asks the machine all that a
  /// front end would. Throws std::logic_error if an answer, or what the view made, is malformed.
  std::string run(const std::string& source, View view);

 private:
  const Blueprint& blueprint_for(View view);
  std::string debug(const std::string& source);

  MachineRequest request_;
  std::map<View, Blueprint> blueprints_;
  std::unique_ptr<debugger::Session> session_;
};

}  // namespace samvm::testing
