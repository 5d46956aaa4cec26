#include "sweeps/experiment.hpp"

#include <algorithm>
#include <array>

#include "choosing/ambiguity.hpp"
#include "reports/usage_error.hpp"
#include "samvm/machine.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::workbench {
namespace {

/// So that a run which never ends cannot hold up the rest. They give way to the machine file and the command line.
constexpr std::array<std::pair<const char*, const char*>, 2> default_limits = {
    {{"limits.steps", "1000000000"}, {"limits.time", "60000"}}};

/// The keys that name a file to be saved. Every run would write that same file.
constexpr std::array<const char*, 4> output_keys = {"video.output", "video.image", "trace.file", "profile.folded"};

MachineRequest with_settings(MachineRequest request, const std::vector<std::string>& settings) {
  request.settings.insert(request.settings.end(), settings.begin(), settings.end());
  return request;
}

Diagnostic summary_of(const Diagnostic& diagnostic) {
  const std::string place = diagnostic.where.line > 0 ? to_text(diagnostic.where) : "";
  const bool is_in_a_file = !place.empty() && !place.starts_with("command line");
  return {diagnostic.kind, is_in_a_file ? place + ": " + diagnostic.message : diagnostic.message};
}

/// A string's address depends on the heap, and its text does not. A long one is cut, as every run keeps its own.
std::string text_of(const Result& result) {
  constexpr std::size_t most_characters = 100;
  const std::string text = result.string.value_or("");
  if (text.empty()) {
    return result.value ? result.value->text : "";
  }
  std::size_t end = 0;
  for (std::size_t count = 0; count < most_characters && end < text.size(); ++count) {
    support::next_code_point(text, end);
  }
  return end < text.size() ? text.substr(0, end) + "..." : text;
}

Outcome outcome_of(const Machine& machine) {
  const Progress& progress = machine.processor().progress();
  Outcome outcome{.status = status_name(machine.status()), .steps = progress.steps, .cost = progress.cost};
  if (const Heap* heap = machine.memory().heap()) {
    outcome.heap = heap->statistics();
  }
  if (const auto& error = machine.error()) {
    outcome.error = summary_of(*error);
  } else {
    outcome.result = text_of(machine.processor().result());
  }
  for (const Diagnostic& warning : machine.warnings()) {
    if (std::ranges::count(outcome.warnings, warning.kind, &Diagnostic::kind) == 0) {
      outcome.warnings.push_back(summary_of(warning));
    }
  }
  return outcome;
}

}  // namespace

Experiment::Experiment(Subject subject, const Grid& grid)
    : request_(std::move(subject.request)),
      files_(std::move(subject.files)),
      host_(subject.host),
      example_(choose(grid)),
      input_(*subject.terminal) {
  if (example_.assembly.program) {
    request_.machine = example_.machine;
    check_values(grid);
    set_defaults(grid);
  }
}

/// The machine need not be sound without the varied keys, nor with each combination of them, so several are tried.
Chosen Experiment::choose(const Grid& grid) {
  std::optional<Chosen> unassembled;
  std::exception_ptr refusal;
  for (const std::size_t combination : grid.samples()) {
    try {
      MachineChooser chooser(with_settings(request_, grid.settings(combination)), *host_);
      Chosen chosen = chooser.assemble(files_);
      if (chosen.assembly.program) {
        example_combination_ = combination;
        example_settings_ = grid.settings(combination);
        alternative_ = chooser.alternative(chosen, files_);
        return chosen;
      }
      if (!unassembled) {
        unassembled = std::move(chosen);
      }
    } catch (const Error&) {
      if (!refusal) {
        refusal = std::current_exception();
      }
    }
  }
  if (!unassembled) {
    std::rethrow_exception(refusal);
  }
  return *unassembled;
}

/// A value that fails in every company is a mistake. One that fails only in some, such as a memory too small for the
/// larger stacks, is part of the experiment.
void Experiment::check_values(const Grid& grid) const {
  std::vector<std::size_t> companies = grid.samples();
  companies.insert(companies.begin(), example_combination_);
  for (std::size_t variation = 0; variation < grid.variations().size(); ++variation) {
    for (const std::size_t value : grid.variations()[variation].to_check) {
      std::exception_ptr refusal;
      const auto loads = [&](const std::vector<std::string>& settings) {
        try {
          static_cast<void>(load(settings));
          return true;
        } catch (const Error&) {
          if (!refusal) {
            refusal = std::current_exception();
          }
          return false;
        }
      };
      const auto settings_in = [&](std::size_t company) {
        return grid.settings(grid.with_choice(company, variation, value));
      };
      const bool has_company = std::ranges::any_of(companies, loads, settings_in);
      // A policy that takes no threshold is sound by itself, though not in any row of a sweep over thresholds.
      if (!has_company && !loads({settings_in(0)[variation]})) {
        std::rethrow_exception(refusal);
      }
    }
  }
}

void Experiment::set_defaults(const Grid& grid) {
  const Setting& settings = example_.blueprint.settings();
  for (const auto& [key, value] : default_limits) {
    if (!settings[key]) {
      request_.settings.insert(request_.settings.begin(), fmt::format("{}={}", key, value));
    }
  }
  for (const char* key : output_keys) {
    if (grid.varies(key)) {
      usage_error(fmt::format("cannot vary '{}': the runs of a sweep save no output", key));
    }
    if (settings[key]) {
      unwritten_.emplace_back(key);
    }
  }
}

/// One combination stands for them all. Its run is made again, since those of the sweep keep no output.
std::optional<Diagnostic> Experiment::compare_with_alternative() {
  if (!alternative_) {
    return std::nullopt;
  }
  const std::optional<Blueprint> blueprint = load(example_settings_).for_replay();
  if (!blueprint) {
    return std::nullopt;
  }
  SweepTerminal terminal(input_, *host_);
  RecordingTerminal recording(terminal);
  Machine machine(*blueprint, blueprint->assemble(files_).program, recording);
  machine.run(most_steps_compared);
  return ambiguity_note(machine, recording.transcript(), *alternative_, *host_);
}

std::vector<Diagnostic> Experiment::notes() {
  std::vector<Diagnostic> notes;
  if (std::optional<Diagnostic> note = compare_with_alternative()) {
    notes.push_back(std::move(*note));
  }
  for (const std::string& key : unwritten_) {
    notes.push_back({.kind = "sweep",
                     .message = key + " was not written, since the runs of a sweep save no output",
                     .is_note = true});
  }
  return notes;
}

Blueprint Experiment::load(const std::vector<std::string>& settings) const {
  MachineRequest request = with_settings(request_, settings);
  Blueprint blueprint(request);
  const std::size_t given = request.settings.size();
  for (const char* key : output_keys) {
    if (blueprint.settings()[key]) {
      request.settings.push_back(fmt::format("{}=null", key));
    }
  }
  return request.settings.size() == given ? blueprint : Blueprint(request);
}

Outcome Experiment::run(const std::vector<std::string>& settings) {
  try {
    // The settings may change the instructions, so each run assembles for itself.
    const Blueprint blueprint = load(settings);
    const Assembly assembly = blueprint.assemble(files_);
    if (!assembly.program) {
      return {.status = "assembly-error", .error = summary_of(assembly.errors.front())};
    }
    SweepTerminal terminal(input_, *host_);
    Machine machine(blueprint, assembly.program, terminal);
    machine.run();
    return outcome_of(machine);
  } catch (const Error& error) {
    return {.status = Outcome::invalid, .error = summary_of(error.diagnostic())};
  }
}

}  // namespace samvm::workbench
