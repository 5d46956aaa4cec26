// What a run came to, as JSON and as a table of statistics.
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <utility>
#include <vector>

#include "samvm/machine.hpp"

namespace samvm::workbench {

using Json = nlohmann::ordered_json;

/// JSON as text. Bytes that are not UTF-8, as in a file's name, become U+FFFD. A negative indent gives one line.
std::string json_text(const Json& json, int indent = -1);

/// `kind`, `message`, `file`, `line`, `column` and `notes`, and `origin` if that is known.
Json to_json(const Diagnostic& diagnostic);

/// The same with its `severity`.
Json warning_to_json(const Diagnostic& warning);

/// The warnings in their order, and then the notes in theirs.
std::vector<Diagnostic> with_notes_last(std::vector<Diagnostic> warnings);

/// The report of `--json`, as a line of text. `error` is what ended the run, and `earlier_warnings` are those from
/// before it.
std::string run_report(const Machine& machine, const std::optional<Diagnostic>& error, const std::string& output,
                       std::vector<Diagnostic> earlier_warnings);
std::string assembly_error_report(const Blueprint& blueprint, const Assembly& assembly);

/// The heap's figures, by the names that reports give them. All 0 on a machine with no heap.
std::vector<std::pair<std::string, std::int64_t>> heap_figures(const Machine& machine);

/// The text of `--stats`.
std::string statistics_table(const Machine& machine);

}  // namespace samvm::workbench
