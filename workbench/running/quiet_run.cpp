#include "running/quiet_run.hpp"

#include <algorithm>
#include <utility>

#include "support/stream_paths.hpp"

namespace samvm::workbench {
namespace {

/// A machine may fill all of its memory as it starts, which at this size takes some milliseconds.
constexpr std::int64_t largest_memory = std::int64_t{1} << 22U;

/// True if a device may read a pipe by its name. The first run has emptied it, and a second might wait for ever.
bool names_a_stream(const Blueprint& blueprint) {
  return std::ranges::any_of(blueprint.settings()["video"].map(), [&](const Setting& setting) {
    const auto key = std::ranges::find(blueprint.keys(), "video." + setting.key, &Key::name);
    return key != blueprint.keys().end() && key->kind == Key::Kind::path && support::is_stream(setting.scalar);
  });
}

}  // namespace

std::unique_ptr<QuietRun> QuietRun::prepare(const Blueprint& blueprint, std::shared_ptr<const Program> program,
                                            const Transcript& first, const Host& host,
                                            const std::string& kept_observer) {
  const std::optional<Blueprint> quiet = blueprint.for_replay(kept_observer);
  if (!quiet || blueprint.settings()["memory.size"].integer() > largest_memory || names_a_stream(blueprint)) {
    return nullptr;
  }
  std::unique_ptr<QuietRun> run(new QuietRun(first, host));
  try {
    Terminal& terminal = *run;
    run->machine_ = std::make_unique<Machine>(*quiet, std::move(program), terminal);
  } catch (const Error&) {
    return nullptr;
  }
  return run;
}

bool QuietRun::run(std::uint64_t budget, std::chrono::milliseconds time) {
  deadline_ = std::chrono::steady_clock::now() + time;
  try {
    machine_->run(budget);
  } catch (const Error&) {
    return false;
  }
  return !was_stopped_by_the_clock(*machine_);
}

std::optional<std::string> QuietRun::read() {
  if (!std::exchange(has_read_, true) && !first_->input.empty()) {
    return first_->input;
  }
  if (first_->input_ended) {
    return "";
  }
  lacks_input_ = true;
  return std::nullopt;
}

bool QuietRun::interrupted() const {
  return lacks_input_ || host_->interrupted() || std::chrono::steady_clock::now() > deadline_;
}

bool was_stopped_by_the_clock(const Machine& machine) {
  return machine.error() && (machine.error()->kind == "time" || machine.error()->kind == "interrupted");
}

}  // namespace samvm::workbench
