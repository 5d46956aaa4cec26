// The debugger's ways of moving through a run. Each is a journey that work() carries on a little at a time.
#pragma once

#include <variant>

#include "debugging/replay.hpp"

namespace samvm::debugger {

class Navigator {
 public:
  /// The input must outlive it. Throws an Error if the machine cannot be made.
  Navigator(const Blueprint& blueprint, std::shared_ptr<const Program> program, const TypedInput& input)
      : replay_(blueprint, std::move(program), input) {}

  // Each of these drops the journey under way.

  void seek(std::uint64_t step);
  /// Goes to the next stop, or to step `last` if that comes first.
  void run(Stops stops, std::uint64_t last = Machine::unlimited);
  /// Finishes the line, with any calls that it makes, but stops inside the call that starts a compiled program.
  void step_over(Stops stops);
  /// Finishes the function.
  void step_out(Stops stops);
  /// Goes to the latest stop at or before step `last`. If there is none it goes to `otherwise`.
  void run_back(Stops stops, std::uint64_t last, std::uint64_t otherwise);
  /// Stops where the run is, or one step further on if that saves a replay.
  void pause();

  /// Takes up the journey that was waiting for input, if there is one.
  void input_arrived();
  /// Says that the steps after this one may now turn out differently.
  void forget_future();

  /// Carries on until the journey is over or the deadline has passed.
  void work(Deadline deadline);

  /// "running" on a journey, "seeking" during a replay, or an empty string when there is no more work.
  [[nodiscard]] std::string_view activity() const;
  /// True if the machine is at the present step, and so can be shown.
  [[nodiscard]] bool is_showable() const { return !replay_.wants_input() && replay_.step() == now_; }
  [[nodiscard]] std::uint64_t now() const { return now_; }
  [[nodiscard]] std::uint64_t furthest() const { return furthest_; }
  /// The kind of stop that ended the last journey; "none" if a search found none; or an empty string.
  [[nodiscard]] std::string_view reason() const { return reason_; }
  /// While the next step waits for input, the console with its prompt.
  [[nodiscard]] const std::optional<Transcript>& waiting() const { return waiting_; }
  [[nodiscard]] const Replay& replay() const { return replay_; }

 private:
  struct Forward {
    Stops stops;
    std::uint64_t last = 0;
  };
  struct Stepping {
    Stops stops;
    bool out = false;
    bool begun = false;
    std::size_t depth = 0;      ///< It goes on for as long as there are more frames than this.
    std::int32_t position = 0;  ///< The last instruction that it took of the line.
    Stops returns = {};         ///< `stops`, with the places that the calls under way will return to.
  };
  struct Backward {
    Stops stops;
    std::uint64_t begin = 0;  ///< The steps being searched are those after `begin`, up to `end`.
    std::uint64_t end = 0;
    std::uint64_t otherwise = 0;
    bool searching = false;
    std::uint64_t found = 0;
    std::string_view kind = {};
  };
  using Journey = std::variant<std::monostate, Forward, Stepping, Backward>;

  void begin(Journey journey);
  void finish(std::string_view reason);
  bool catch_up(std::uint64_t step, Deadline deadline);
  void moved();
  void settle(Deadline deadline);
  void go_on(const Forward& journey, Deadline deadline);
  void go_on(Stepping& journey, Deadline deadline);
  void go_on(Backward& journey, Deadline deadline);
  [[nodiscard]] bool is_settled() const;

  Replay replay_;
  Journey journey_;
  Journey interrupted_;
  std::uint64_t now_ = 0;
  std::uint64_t furthest_ = 0;
  std::uint64_t goal_ = 0;  ///< Where a seek was going when it had to wait for input.
  std::string_view reason_;
  std::optional<Transcript> waiting_;
};

}  // namespace samvm::debugger
