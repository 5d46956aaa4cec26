#include "choosing/ambiguity.hpp"

#include <algorithm>

#include "running/quiet_run.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::workbench {
namespace {

/// A larger program takes too long to assemble twice.
constexpr std::size_t most_statements = 50'000;

bool is_short(const Machine& first) {
  // A program may loop for ever on one machine just because it was written for the other.
  const bool may_be_endless = first.status() == Status::limit && !was_stopped_by_the_clock(first);
  const bool ended_soon =
      first.status() != Status::limit && first.processor().progress().steps <= most_steps_compared / 2;
  return (may_be_endless || ended_soon) && first.program().statements.size() <= most_statements;
}

bool used_the_heap(const Machine& machine) {
  const Heap* heap = machine.memory().heap();
  return heap != nullptr && heap->statistics().allocations > 0;
}

/// Where a string lies in the heap is of no interest, and neither is the wording of a fault.
bool end_alike(const Machine& one, const Machine& other) {
  if (one.status() != other.status()) {
    return false;
  }
  if (one.status() == Status::fault) {
    return one.error()->kind == other.error()->kind && one.error()->where.line == other.error()->where.line;
  }
  const Result first = one.processor().result();
  const Result second = other.processor().result();
  if (first.string && second.string) {
    return first.string == second.string;
  }
  return first.value.value_or(CellView()).text == second.value.value_or(CellView()).text;
}

std::string describe_ending(const Machine& machine) {
  if (const std::optional<Diagnostic>& error = machine.error()) {
    return fmt::format("stops at {}: {}", to_text(error->where), error->message);
  }
  const Result result = machine.processor().result();
  const std::string string = result.string ? ", which points to the string " + support::quote(*result.string) : "";
  return "ends with " + (result.line.empty() ? result.value.value_or(CellView()).text : result.line) + string;
}

/// The first line of `other` that is not as in `first`. Nothing if they are the same.
std::optional<std::string> describe_output(std::string_view first, std::string_view other) {
  if (first == other) {
    return std::nullopt;
  }
  const auto parting = std::mismatch(other.begin(), other.end(), first.begin(), first.end()).first;
  const std::string_view common(other.data(), static_cast<std::size_t>(parting - other.begin()));
  const std::string_view rest = other.substr(common.rfind('\n') + 1);
  const auto line = std::ranges::count(common, '\n') + 1;
  if (rest.empty()) {
    return fmt::format("prints no line {}", line);
  }
  return fmt::format("prints {} on line {} of its output", support::quote(rest.substr(0, rest.find('\n'))), line);
}

/// What the other machine does that the first did not, as the end of a sentence. Empty if they agree.
/// Nothing if there is no telling.
std::optional<std::string> find_difference(const Machine& first, const Transcript& transcript, const Chosen& other,
                                           const Host& host) {
  const auto second =
      is_short(first) ? QuietRun::prepare(other.blueprint, other.assembly.program, transcript, host) : nullptr;
  if (!second || !second->run(most_steps_compared)) {
    return std::nullopt;
  }
  const Machine& machine = second->machine();
  const bool is_endless = machine.status() == Status::paused || machine.status() == Status::limit;
  if (is_endless && first.status() == Status::limit) {
    return "";
  }
  if (machine.status() == Status::paused) {
    return fmt::format("is still running after {} steps", most_steps_compared);
  }
  if (!end_alike(first, machine)) {
    return describe_ending(machine);
  }
  if (transcript.output_is_cut || second->transcript().output_is_cut) {
    return std::nullopt;
  }
  return describe_output(transcript.output, second->transcript().output).value_or("");
}

}  // namespace

bool may_be_ambiguous(const Machine& first) {
  const bool was_interrupted = first.error() && first.error()->kind == "interrupted";
  return first.status() != Status::paused && !was_interrupted && (is_short(first) || used_the_heap(first));
}

std::optional<Diagnostic> ambiguity_note(const Machine& first, const Transcript& transcript, const Chosen& other,
                                         const Host& host) {
  const std::optional<std::string> difference = find_difference(first, transcript, other, host);
  if (difference ? difference->empty() : !used_the_heap(first)) {
    return std::nullopt;
  }
  const Setting& ambiguity = first.settings()["ambiguity"];
  const std::string& name = other.blueprint.name();
  Diagnostic note{.kind = "other-machine", .message = "this ran as " + first.blueprint().name(), .is_note = true};
  if (difference) {
    note.message += fmt::format("; as {} it {}", name, *difference);
  } else {
    note.message += fmt::format("; as {}, which was not tried, it may give another result", name);
  }
  const std::string cause = ambiguity["difference"] ? name + " " + ambiguity["difference"].text() + ". " : "";
  const std::string fix = ambiguity["fix"] ? ambiguity["fix"].text() : "use -m " + name;
  note.notes.push_back(fmt::format("{}If your program is for {}, {}", cause, name, fix));
  return note;
}

}  // namespace samvm::workbench
