// What a machine says of itself, as JSON. The live page and captures share these forms: see docs/captures.md.
#pragma once

#include <string>
#include <vector>

#include "debugging/step_watcher.hpp"
#include "debugging/transcript.hpp"
#include "reports/report.hpp"

namespace samvm::debugger {

using workbench::Json;

/// The most characters of a heap string that are shown.
inline constexpr std::size_t longest_string = 200;

/// Everything that stays the same during a run: sources, statements, labels, help, registers and zones.
Json describe_program(const Machine& machine);
/// As describe_program, for sources that do not make one.
Json describe_errors(const std::string& machine, const std::vector<File>& files, const std::vector<Diagnostic>& errors);

/// `[address, type, value, text, kind]`, and then `note, colour, depth` if it has any of them.
Json describe_cell(const Machine& machine, std::int32_t address, const CellView& view);
/// The cells of a range, as far as it is inside memory.
Json describe_cells(const Machine& machine, Range range);
/// `[name, begin, called_at]` for a frame of a list that has the innermost first.
Json describe_frame(const std::vector<Frame>& frames, std::size_t index);
/// The start of the string at an address, or null.
Json describe_string(const Machine& machine, std::int32_t address);

Json describe(Range range);
Json describe(const std::vector<Register>& registers);
Json describe(const Collection& collection);
Json describe(const Transcript& transcript);
/// The program's answer in words, or an empty string.
std::string describe_result(const Machine& machine);

/// Each pixel's grey level, row by row. Empty on a machine with no display.
std::string screen_levels(const Machine& machine);

}  // namespace samvm::debugger
