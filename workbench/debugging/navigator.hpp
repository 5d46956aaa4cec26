// The debugger's ways of moving through a run. Each starts a move, which work() carries on a little at a time.
#pragma once

#include <variant>

#include "debugging/replay.hpp"

namespace samvm::debugger {

class Navigator {
 public:
  /// The host and the input must outlive it. Throws an Error if the machine cannot be made.
  Navigator(const workbench::Host& host, const Blueprint& blueprint, std::shared_ptr<const Program> program,
            const TypedInput& input)
      : replay_(host, blueprint, std::move(program), input) {}

  // Each of these drops the move under way.

  void seek(std::uint64_t step);
  /// Goes to the next stop, or to step `last` if that comes first.
  void run(Stops stops, std::uint64_t last = Machine::unlimited);
  /// Finishes the line, with any calls that it makes, but stops inside a call that start-up code makes.
  void step_over(Stops stops);
  /// Finishes the function.
  void step_out(Stops stops);
  /// Goes to the latest stop at or before step `last`. If there is none it goes to `otherwise`.
  void run_back(Stops stops, std::uint64_t last, std::uint64_t otherwise);
  /// Stops where the run is, or one step further on if that saves a replay.
  void pause();

  /// Takes up the move that was waiting for input, if there is one.
  void input_arrived();
  /// Says that the steps after this one may now turn out differently.
  void forget_future();

  /// Carries on until the move is over or the deadline has passed.
  void work(Deadline deadline);

  [[nodiscard]] Activity activity() const;
  /// True if the machine is at the present step, and so can be shown.
  [[nodiscard]] bool is_showable() const { return !replay_.wants_input() && replay_.step() == now_; }
  [[nodiscard]] std::uint64_t now() const { return now_; }
  [[nodiscard]] std::uint64_t furthest() const { return furthest_; }
  /// What ended the last move.
  [[nodiscard]] Stop stop() const { return stop_; }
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
    Stop kind = Stop::none;
  };
  using Move = std::variant<std::monostate, Forward, Stepping, Backward>;

  void begin(Move move);
  void finish(Stop stop);
  bool catch_up(std::uint64_t step, Deadline deadline);
  void take_machine_step_as_present();
  void replay_to_present(Deadline deadline);
  void go_on(const Forward& move, Deadline deadline);
  void go_on(Stepping& move, Deadline deadline);
  void go_on(Backward& move, Deadline deadline);
  [[nodiscard]] bool is_ready() const;

  Replay replay_;
  Move move_;
  Move waiting_move_;  ///< The move that is carried on when input arrives.
  std::uint64_t now_ = 0;
  std::uint64_t furthest_ = 0;
  std::uint64_t goal_ = 0;  ///< Where a seek was going when it had to wait for input.
  Stop stop_ = Stop::none;
  std::optional<Transcript> waiting_;
};

}  // namespace samvm::debugger
