// The forms of JSON that a live session and a capture share. captures/capture.schema.json defines them.
#pragma once

#include <string>
#include <vector>

#include "debugging/source_lines.hpp"
#include "debugging/state.hpp"
#include "reports/report.hpp"

namespace samvm::debugger {

using workbench::Json;

/// Everything that stays the same during a run: sources, statements, labels, help, registers and zones.
/// `warnings` are the assembler's.
Json describe_program(const Machine& machine, const SourceLines& lines, const std::vector<Diagnostic>& warnings);
/// As describe_program, for sources that do not make one.
Json describe_errors(const std::string& machine, const std::vector<File>& files, const std::vector<Diagnostic>& errors);

/// `[address, type, value, text, kind]`, and then `note, colour, depth` if it has any of them.
Json describe_cell(std::int32_t address, Type kind, const CellView& view);
Json describe(const ShownCell& cell);
/// `[name, begin, called_at]`.
Json describe(const Call& call);
/// `{name, operands, stack, summary}`.
Json describe(const Instruction& instruction);
Json describe(Range range);
Json describe(const std::vector<Register>& registers);
Json describe(const std::vector<Diagnostic>& diagnostics);
Json describe(const Collection& collection);
Json describe(const Transcript& transcript);

}  // namespace samvm::debugger
