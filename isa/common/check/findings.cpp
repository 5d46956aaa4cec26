#include "common/check/findings.hpp"

#include <algorithm>
#include <array>

#include "support/format.hpp"
#include "support/program_lines.hpp"
#include "support/text.hpp"

namespace samvm::check {
namespace {

/// Each warning's `kind`, in the order of Mistake.
constexpr std::array kinds = {
    "outside-object", "use-after-free",    "leak",          "never-written", "wrong-type",        "bad-target",
    "bad-return",     "frame-overwritten", "stack-at-stop", "not-a-pointer", "pointer-as-number", "unterminated-string",
    "stack-height",   "bad-offset",        "unpaired-link", "falls-through", "call-mismatch",     "wrong-jump"};

constexpr std::size_t calls_shown = 3;

}  // namespace

std::uint32_t ignored_mistakes(const Setting& settings) {
  const Setting& ignore = settings["check.ignore"];
  const std::vector<std::string> names(kinds.begin(), kinds.end());
  unsigned bits = 0;
  for (const Setting& entry : ignore.kind == Setting::Kind::scalar ? std::vector{ignore} : ignore.list()) {
    bits |= 1U << (std::ranges::find(names, entry.choice(names)) - names.begin());
  }
  return bits;
}

Findings::Findings(Machine& machine, CellNote cell_note) : machine_(&machine), cell_note_(cell_note) {
  // Code that a program makes as it runs has no line to report, so nothing is wanted there.
  const std::uint32_t ignored = ignored_mistakes(machine.settings());
  for (const Statement& statement : machine.program().statements) {
    settled_.resize(static_cast<std::size_t>(statement.address) + 1, UINT32_MAX);
    settled_.back() = ignored;
  }
}

void Findings::add(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes,
                   bool is_note) {
  settled_[static_cast<std::size_t>(place)] |= 1U << static_cast<unsigned>(mistake);
  Diagnostic finding{kinds.at(static_cast<std::size_t>(mistake)), std::move(message), machine_->program().locate(place),
                     std::move(notes), is_note};
  finding.is_counted = mistake <= Mistake::stack_at_stop;
  machine_->warn(std::move(finding));
}

void Findings::report(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes) {
  if (wanted(mistake, place)) {
    has_warned_ = true;
    add(mistake, place, std::move(message), std::move(notes), false);
  }
}

void Findings::note(Mistake mistake, std::int32_t place, std::string message, std::vector<std::string> notes) {
  if (wanted(mistake, place) && !has_noted(mistake)) {
    noted_ |= 1U << static_cast<unsigned>(mistake);
    add(mistake, place, std::move(message), std::move(notes), true);
  }
}

std::string Findings::function_name(std::int32_t place) const {
  return CallStack::function_name(machine_->program(), place);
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

std::string Findings::note_on_cell(std::int32_t made_at, std::int32_t read_at) const {
  const Program& program = machine_->program();
  const Statement* maker = program.statement_at(made_at);
  return maker != nullptr && cell_note_ != nullptr ? cell_note_(*machine_, *this, *maker, program.statement_at(read_at))
                                                   : "";
}

std::string Findings::spell(std::int32_t place) const {
  constexpr std::size_t longest = 60;
  const Statement* statement = machine_->program().statement_at(place);
  if (statement == nullptr) {
    return "an instruction";
  }
  const std::string text = machine_->program().spell(*statement);
  return text.size() > longest ? statement->instruction->name
                               : support::with_variable(text, machine_->program(), *statement);
}

std::string Findings::line(std::int32_t place) const {
  const Location where = machine_->program().locate(place);
  return where.source ? to_text(where) : fmt::format("address {}", place);
}

}  // namespace samvm::check
