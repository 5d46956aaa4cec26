// A second run on the input of a first, which nobody sees and which changes nothing outside itself.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>

#include "host/host.hpp"
#include "running/transcript.hpp"
#include "samvm/machine.hpp"

namespace samvm::workbench {

class QuietRun final : private Terminal {
 public:
  /// A run that is ready to start, without the observers of the blueprint's file, other than `kept_observer`. Null if
  /// the machine cannot be run with no effect outside, or is so large that making it would be felt. `first` and `host`
  /// must outlive it.
  static std::unique_ptr<QuietRun> prepare(const Blueprint& blueprint, std::shared_ptr<const Program> program,
                                           const Transcript& first, const Host& host,
                                           const std::string& kept_observer = "");

  /// As Machine::run, for at most `time`. Returns false if it had to give up, and the machine then says nothing true:
  /// time ran out, the user interrupted, or the program wants input that the first run did not read.
  bool run(std::uint64_t budget, std::chrono::milliseconds time = std::chrono::seconds(1));

  [[nodiscard]] Machine& machine() const { return *machine_; }
  /// What it has written.
  [[nodiscard]] const Transcript& transcript() const { return transcript_; }

 private:
  QuietRun(const Transcript& first, const Host& host) : first_(&first), host_(&host) {}

  std::optional<std::string> read() override;
  void write(std::string_view text) override { transcript_.add_output(text); }
  void save(const std::string& /*path*/, std::string_view contents) override { transcript_.add_output(contents); }
  [[nodiscard]] bool interactive() const override { return first_->is_interactive; }
  [[nodiscard]] bool interrupted() const override;

  const Transcript* first_;
  const Host* host_;
  Transcript transcript_;
  bool has_read_ = false;
  bool lacks_input_ = false;
  std::chrono::steady_clock::time_point deadline_ = std::chrono::steady_clock::time_point::max();
  std::unique_ptr<Machine> machine_;
};

/// True if a time limit or the user ended the run, so that another would end elsewhere.
bool was_stopped_by_the_clock(const Machine& machine);

}  // namespace samvm::workbench
