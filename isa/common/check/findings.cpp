#include "common/check/findings.hpp"

#include <algorithm>
#include <array>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::check {
namespace {

/// Each warning's `kind`, in the order of Mistake.
constexpr std::array<const char*, 9> kinds = {"outside-object", "use-after-free",    "leak",
                                              "never-written",  "wrong-type",        "bad-target",
                                              "bad-return",     "frame-overwritten", "stack-at-stop"};

constexpr std::size_t calls_shown = 3;

}  // namespace

std::uint16_t ignored_mistakes(const Setting& settings) {
  const Setting& ignore = settings["check.ignore"];
  const std::vector<std::string> names(kinds.begin(), kinds.end());
  unsigned bits = 0;
  for (const Setting& entry : ignore.kind == Setting::Kind::scalar ? std::vector{ignore} : ignore.list()) {
    bits |= 1U << (std::ranges::find(names, entry.choice(names)) - names.begin());
  }
  return static_cast<std::uint16_t>(bits);
}

Findings::Findings(Machine& machine, CellNote cell_note) : machine_(&machine), cell_note_(cell_note) {
  // Code that a program makes as it runs has no line to report, so nothing is wanted there.
  const std::uint16_t ignored = ignored_mistakes(machine.settings());
  for (const Statement& statement : machine.program().statements) {
    settled_.resize(static_cast<std::size_t>(statement.address) + 1, UINT16_MAX);
    settled_.back() = ignored;
  }
}

void Findings::report(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes) {
  if (wanted(mistake, place)) {
    settled_[static_cast<std::size_t>(place)] |= 1U << static_cast<unsigned>(mistake);
    machine_->warn({kinds.at(static_cast<std::size_t>(mistake)), std::move(message), machine_->program().locate(place),
                    std::move(notes)});
  }
}

void Findings::report_in_calls(Mistake mistake, std::int32_t place, std::string message,
                               std::vector<std::string> notes) {
  // Once a call or a return has been made, the frames are no longer those of its line.
  const Flow flow = machine_->program().statement_at(place)->instruction->flow;
  if (flow != Flow::calls && flow != Flow::returns) {
    const std::vector<Frame> frames = machine_->processor().frames();
    const std::size_t calls = frames.size() - 1;
    for (std::size_t call = 0; call < std::min(calls, calls_shown); ++call) {
      notes.push_back(fmt::format("in {}, called from {}", frames[call].name, line(frames[call + 1].position)));
    }
    if (calls > calls_shown) {
      notes.push_back(
          fmt::format("... {} ...", support::count_of(static_cast<std::int64_t>(calls - calls_shown), "more call")));
    }
  }
  report(mistake, place, std::move(message), std::move(notes));
}

std::string Findings::note_on_cell_made_by(std::int32_t place) const {
  const Statement* maker = machine_->program().statement_at(place);
  return maker != nullptr && cell_note_ != nullptr ? cell_note_(*machine_, *maker->instruction) : "";
}

std::string Findings::spell(std::int32_t place) const {
  constexpr std::size_t longest = 60;
  const Statement* statement = machine_->program().statement_at(place);
  if (statement == nullptr) {
    return "an instruction";
  }
  const std::string text = machine_->program().spell(*statement);
  return text.size() > longest ? statement->instruction->name : text;
}

std::string Findings::line(std::int32_t place) const {
  const Location where = machine_->program().locate(place);
  return where.source ? to_text(where) : fmt::format("address {}", place);
}

}  // namespace samvm::check
