#include "running/likely_cause.hpp"

#include <algorithm>

#include "choosing/requests.hpp"
#include "running/quiet_run.hpp"
#include "support/format.hpp"

namespace samvm::workbench {
namespace {

/// The checker takes about a tenth of a second for these.
constexpr std::uint64_t most_steps_checked = 2'000'000;
constexpr std::size_t most_statements_checked = 200'000;
constexpr std::chrono::milliseconds longest_check(500);
constexpr std::size_t most_notes = 2;

/// The machine with the checker. Nothing if it cannot have one.
std::optional<Blueprint> with_checker(const Chosen& chosen, MachineRequest request) {
  request.machine = chosen.machine;
  add_observer("check", request);
  try {
    return Blueprint(request);
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

void add_likely_cause(Diagnostic& error, const Machine& first, const Chosen& chosen, MachineRequest request,
                      const Transcript& transcript, const Host& host) {
  const bool was_checked = std::ranges::count(first.settings()["observers"].items, "check", &Setting::scalar) > 0;
  if (was_checked || first.program().statements.size() > most_statements_checked || !first.blueprint().for_replay()) {
    return;
  }
  const std::optional<Blueprint> checked = with_checker(chosen, std::move(request));
  const auto second =
      checked ? QuietRun::prepare(*checked, chosen.assembly.program, transcript, host, "check") : nullptr;
  if (!second) {
    return;
  }
  // What it has found when it has to give up still holds.
  second->run(std::min(first.processor().progress().steps + 1, most_steps_checked), longest_check);
  const std::vector<Diagnostic>& findings = second->machine().warnings();
  const auto is_news = [&](const Diagnostic& finding) {
    // What would have come after the instruction that failed is not why it failed.
    const bool is_later = finding.kind == "falls-through" && finding.where.line == error.where.line &&
                          finding.where.column == error.where.column;
    return !finding.is_note && !is_later &&
           std::ranges::count(first.warnings(), finding.message, &Diagnostic::message) == 0;
  };
  const auto cause = std::ranges::find_if(findings, is_news);
  if (cause == findings.end()) {
    return;
  }
  // A sound stack divides by zero as readily as a broken one, so there the finding may be another mistake.
  const char* label = error.kind == "division-by-zero" ? "also" : "likely cause";
  std::vector<std::string> notes = {fmt::format("{}, at {}: {}", label, to_text(cause->where), cause->message)};
  for (const std::string& note : cause->notes) {
    if (notes.size() <= most_notes && std::ranges::count(error.notes, note) == 0) {
      notes.push_back("  " + note);
    }
  }
  error.notes.insert(error.notes.begin(), notes.begin(), notes.end());
}

}  // namespace samvm::workbench
