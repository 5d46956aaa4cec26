#include "running/endless_loop.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "running/quiet_run.hpp"
#include "support/format.hpp"
#include "support/program_lines.hpp"
#include "support/text.hpp"

namespace samvm::workbench {
namespace {

/// A longer run is looked at after this many steps, which take a few hundredths of a second.
constexpr std::uint64_t most_steps_repeated = 5'000'000;
constexpr std::uint64_t steps_watched = 200'000;
constexpr std::chrono::milliseconds longest_look(500);
constexpr std::size_t least_turns = 3;
constexpr std::size_t longest_short_turn = 20;

/// One step, as far as it matters here.
struct Moment {
  std::int32_t address = 0;
  std::size_t depth = 0;  ///< Of calls, before the step.
  std::int32_t height = 0;
  std::optional<Cell> read = {};  ///< What it loaded or copied.
  std::optional<Cell> stored = {};
  bool decides = false;  ///< It jumps or not, by a condition.
  bool jumps = false;
  bool uses_device = false;
  bool allocates = false;
};

class Recorder final : public Observer {
 public:
  explicit Recorder(const Machine& machine) : machine_(&machine), depth_(machine.processor().call_depth()) {}

  void on_step(const Step& step) override {
    const Processor& processor = machine_->processor();
    Moment& moment = moments.emplace_back(
        Moment{step.address, std::exchange(depth_, processor.call_depth()), processor.stack().end});
    const auto action = step.instruction.effect ? step.instruction.effect->action : StackEffect::Action::other;
    moment.jumps = step.instruction.flow == Flow::jumps;
    moment.uses_device = action == StackEffect::Action::uses_device || !step.instruction.effect;
    moment.allocates = action == StackEffect::Action::allocates;
    for (const Access& access : step.accesses) {
      moment.decides = moment.decides || access.use == Use::condition;
      if (access.is_write && !access.by_stack) {
        moment.stored = access.after;
      } else if (!access.is_write && (!access.by_stack || action == StackEffect::Action::duplicates)) {
        moment.read = access.before;
      }
    }
  }

  std::vector<Moment> moments;

 private:
  const Machine* machine_;
  std::size_t depth_;
};

/// A place that was jumped back to, and the moments at which it was.
struct Turns {
  std::size_t depth = 0;
  std::int32_t head = 0;
  std::vector<std::size_t> starts;
};

/// The outermost loop that was still going round at the last moment. Nothing if that is not clear.
std::optional<Turns> find_last_loop(const std::vector<Moment>& moments) {
  std::map<std::pair<std::size_t, std::int32_t>, std::vector<std::size_t>> turns;  // By depth and head.
  for (std::size_t index = 1; index < moments.size(); ++index) {
    if (moments[index - 1].jumps && moments[index].address <= moments[index - 1].address) {
      turns[{moments[index].depth, moments[index].address}].push_back(index);
    }
  }
  std::size_t last_outer_turn = 0;
  for (const auto& [place, starts] : turns) {
    if (starts.size() >= least_turns) {
      const std::size_t usual_length = (starts.back() - starts.front()) / (starts.size() - 1);
      if (moments.size() - starts.back() <= 2 * usual_length + longest_short_turn) {
        // If it was left and entered again, then it ends, and the loop round it is too slow to be judged.
        return last_outer_turn < starts.front() ? std::optional(Turns{place.first, place.second, starts})
                                                : std::nullopt;
      }
    }
    last_outer_turn = std::max(last_outer_turn, starts.back());
  }
  return std::nullopt;
}

class Loop {
 public:
  Loop(const std::vector<Moment>& moments, const Turns& turns, const Program& program)
      : program_(&program), head_(turns.head) {
    const std::vector<std::size_t>& starts = turns.starts;
    growth_ = moments[starts.back()].height - moments[starts[starts.size() - 2]].height;
    for (std::size_t index = starts.front(); index < starts.back(); ++index) {
      const Moment& moment = moments[index];
      visited_.insert(moment.address);
      uses_device_ = uses_device_ || moment.uses_device;
      allocates_ = allocates_ || moment.allocates;
      if (moment.depth == turns.depth) {
        own_.push_back(moment);
      }
      if (moment.stored) {
        stores_.push_back(moment);
      }
    }
  }

  [[nodiscard]] bool includes(std::int32_t address) const { return visited_.contains(address); }

  /// What the loop has used up, if that is what a fault of this kind is about. Otherwise empty.
  [[nodiscard]] std::string growth_behind(const std::string& kind) const {
    if (kind == "out-of-memory") {
      return allocates_ ? "the heap keeps growing: the loop allocates again and again" : "";
    }
    return growth_ > 0 ? fmt::format("the stack keeps growing, by {} each turn", support::count_of(growth_, "cell"))
                       : "";
  }

  [[nodiscard]] std::vector<std::string> account() const {
    std::vector<std::string> notes = {"it was going round the loop " + extent()};
    std::ranges::move(account_of_test(), std::back_inserter(notes));
    return notes;
  }

 private:
  /// By lines and not by addresses, since a compiler may put a loop's test after its body.
  [[nodiscard]] std::string extent() const {
    const auto line_of = [&](const Moment& moment) { return program_->locate(moment.address).line; };
    const std::int32_t first = std::ranges::min(own_, {}, line_of).address;
    const std::int32_t last = std::ranges::max(own_, {}, line_of).address;
    const Symbol* label = program_->symbol_before(head_);
    const bool has_name = label != nullptr && label->address == first && !program_->locate(first).origin.source;
    const std::string start = line(first) + (has_name ? " (" + label->name + ")" : "");
    return line(first) == line(last) ? "at " + start : fmt::format("from {} to {}", start, line(last));
  }

  [[nodiscard]] std::string line(std::int32_t address) const { return to_text(program_->locate(address)); }

  [[nodiscard]] std::string cite(std::int32_t address) const {
    const Statement* statement = program_->statement_at(address);
    return statement == nullptr
               ? fmt::format("the instruction at {}", address)
               : support::with_variable(program_->spell(*statement), *program_, *statement) + " at " + line(address);
  }

  /// True for a test that has a way out of the loop.
  [[nodiscard]] bool is_exit(const Moment& moment) const {
    const Statement* statement = program_->statement_at(moment.address);
    return moment.decides && statement != nullptr &&
           (!includes(statement->operand) || !includes(support::address_after(*program_, moment.address)));
  }

  /// "never changes from 5", "keeps growing: 7, 8, 9", or nothing if the values at that instruction do neither.
  [[nodiscard]] static std::string trend(const std::vector<Moment>& moments, std::int32_t address,
                                         std::optional<Cell> Moment::*which) {
    std::vector<Cell> values;
    for (const Moment& moment : moments) {
      if (moment.address == address && moment.*which) {
        values.push_back(*(moment.*which));
      }
    }
    if (values.size() < 2) {
      return "";
    }
    const auto each_pair = [&](auto is_so) {
      return std::adjacent_find(values.begin(), values.end(), [&](Cell one, Cell next) {
               return !is_so(one.as_int(), next.as_int());
             }) == values.end();
    };
    if (each_pair(std::equal_to<>())) {
      return "never changes: it is always " + to_text(values.back());
    }
    const bool grows = each_pair(std::less<>());
    return grows || each_pair(std::greater<>())
               ? fmt::format("keeps {}: {}, then {}", grows ? "growing" : "falling", to_text(values[values.size() - 2]),
                             to_text(values.back()))
               : "";
  }

  /// What the loop's test reads, and failing that, what the loop stores.
  [[nodiscard]] std::vector<std::string> account_of_test() const {
    constexpr std::size_t most_values = 2;
    const auto exit = std::find_if(own_.rbegin(), own_.rend(), [&](const Moment& moment) { return is_exit(moment); });
    std::vector<std::string> notes;
    if (exit == own_.rend()) {
      notes.emplace_back("no test in it can jump out of it");
    } else {
      for (auto read = exit + 1;
           read != own_.rend() && !read->decides && !read->jumps && !read->stored && notes.size() < most_values;
           ++read) {
        if (const std::string how = read->read ? trend(own_, read->address, &Moment::read) : ""; !how.empty()) {
          notes.insert(notes.begin(),
                       fmt::format("the value that its test reads with {} {}", cite(read->address), how));
        }
      }
      if (!notes.empty()) {
        return notes;
      }
      notes.push_back(fmt::format("its test, {}, never leaves it", cite(exit->address)));
    }
    std::set<std::int32_t> tried;
    for (const Moment& moment : stores_) {
      if (tried.size() < 16 && tried.insert(moment.address).second) {
        if (const std::string how = trend(stores_, moment.address, &Moment::stored); how.starts_with("keeps")) {
          notes.push_back(fmt::format("the value that {} stores {}", cite(moment.address), how));
          return notes;
        }
      }
    }
    if (tried.empty() && !uses_device_ && !allocates_ && growth_ == 0) {
      notes.emplace_back("it stores in no variable");
    }
    return notes;
  }

  const Program* program_;
  std::int32_t head_ = 0;
  std::int32_t growth_ = 0;
  bool uses_device_ = false;
  bool allocates_ = false;
  std::set<std::int32_t> visited_;  ///< With the functions that it calls.
  std::vector<Moment> own_;         ///< Without them.
  std::vector<Moment> stores_;      ///< With them.
};

}  // namespace

void add_account_of_loop(Diagnostic& limit, const Machine& first, std::shared_ptr<const Program> program,
                         const Transcript& transcript, const Host& host) {
  const Progress& progress = first.processor().progress();
  const bool is_limit = first.status() == Status::limit;
  if ((!is_limit && limit.kind != "stack-overflow" && limit.kind != "out-of-memory") || progress.steps == 0) {
    return;
  }
  const std::unique_ptr<QuietRun> second = QuietRun::prepare(first.blueprint(), std::move(program), transcript, host);
  if (!second || second->machine().track_calls() == nullptr) {
    return;
  }
  const std::uint64_t steps = std::min(progress.steps, most_steps_repeated);
  const std::uint64_t watched = std::min(steps, steps_watched);
  if (steps > watched && !second->run(steps - watched, longest_look)) {
    return;
  }
  Recorder recorder(second->machine());
  second->machine().attach(recorder);
  second->run(watched, longest_look);
  second->machine().detach(recorder);
  const std::optional<Turns> turns = find_last_loop(recorder.moments);
  if (!turns) {
    return;
  }
  const Loop loop(recorder.moments, *turns, first.program());
  const std::string growth = loop.growth_behind(limit.kind);
  // A loop that the first run had left again is not the one that it ended in.
  if (loop.includes(progress.position) && (is_limit || !growth.empty())) {
    std::vector<std::string> notes = loop.account();
    if (!growth.empty()) {
      notes.push_back(growth);
    }
    limit.notes.insert(limit.notes.begin(), notes.begin(), notes.end());
  }
}

}  // namespace samvm::workbench
