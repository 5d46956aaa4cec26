// Follows every path through one function, with a stack whose cells know only where they came from.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "common/verifier/blame.hpp"

namespace samvm::check {

/// What all the walks of one round share. Each operation is walked once in a round, which keeps the cost linear.
struct Round {
  const Code& code;
  const Customs& customs;
  const Findings& findings;
  Functions& functions;
  /// In the earlier rounds the walks only learn: a path waits at a call whose callee is not yet known.
  bool is_last = false;
  std::int64_t cells_left = 0;  ///< How many more cells may be pushed or copied before the verifier gives up.
  /// True if the program reads saved frame bases in several places, as it would to reach outer functions' variables.
  bool reads_saved_frames = false;
  std::optional<int> growth_by_address = {};  ///< That of every function whose address is taken, if they agree.
  std::vector<bool> is_walked = {};           ///< By operation.
  int saved_frame_reads = 0;
};

class Walker {
 public:
  Walker(Round& round, Function& function);

  /// Learns how the function returns and what it uses. Returns its first flaw, if it has one.
  std::optional<Flaw> walk();

 private:
  using Does = Operation::Does;
  using Kind = Slot::Kind;
  using Part = Slot::Part;

  /// What is kept of the first path to reach a label.
  struct Arrival {
    int height = 0;
    Path top;  ///< The path, with only its top cell.
  };

  /// How many of the caller's cells a function is taken to have under its return address.
  static constexpr int callers_cells = 16;

  // walker.cpp: the flow. Each function that returns a bool returns false if the path ends.
  [[nodiscard]] Path first_path() const;
  void send(Index to, Path path);
  void follow(Index index, Path path);
  bool arrive(Index index, const Path& path);
  bool compare(Index index, const Arrival& first, const Path& path, bool is_loop);
  bool run_on(Index into, Path& path);
  bool step(Index index, Path& path);
  bool leave(Index index, Path& path);
  bool halt(Index index, Path& path);
  bool fail(Flaw flaw);
  bool fail_for_want_of_cells(Flaw flaw);
  bool give_up();

  // walker_frames.cpp: the stack and the frame.
  bool push(Index index, Path& path, Kind kind, int count = 1);
  bool pop_values(Index index, Path& path, int count);
  bool can_pop(Index index, const Path& path, int count);
  bool adjust(Index index, Path& path);
  bool unlink(Index index, Path& path);
  bool reach_local(Index index, Path& path);
  bool check_local(Index index, const Path& path, int position);
  void learn_callers_cell(Index index, int position);
  bool move(Index index, Path& path, int position, bool is_load);
  [[nodiscard]] bool is_variable(const Path& path, int position) const;

  // walker_calls.cpp
  bool call(Index index, Path& path);
  bool call_popped_address(Index index, Path& path);
  bool check_arguments(Index index, Path& path, const Function& callee, const CallSite& site);
  void mark_arguments(Index index, Path& path, const Function& callee, const CallSite& site, int top);
  bool come_back(Index index, Path& path, int growth);

  Round* round_;
  const Code* code_;
  Function* function_;
  Blame blame_;
  std::multimap<Index, Path> pending_;
  std::map<Index, Arrival> arrivals_;
  std::optional<Flaw> flaw_;
  Index first_return_ = nowhere;
  int growth_ = 0;
  bool has_growing_loop_ = false;  ///< It is `flaw_`, unless later code takes the cells off again.
  bool has_given_up_ = false;
  bool has_waited_ = false;
};

}  // namespace samvm::check
