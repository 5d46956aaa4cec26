#include "grading/empty_programs.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace samvm::grader {
namespace {

/// An upload that was cut off can also leave a file of zero bytes.
bool has_only_comments(const File& file, const std::vector<Setting>& marks) {
  const std::string text = support::decode_text(file.bytes);
  constexpr std::string_view blanks(" \t\r\n\f\0", 6);
  for (std::size_t start = 0; (start = text.find_first_not_of(blanks, start)) != std::string::npos;
       start = text.find_first_of("\r\n", start)) {
    const std::string_view rest = std::string_view(text).substr(start);
    if (std::ranges::none_of(marks, [&](const Setting& mark) { return rest.starts_with(mark.scalar); })) {
      return false;
    }
  }
  return true;
}

/// An assembler may add one statement at the end, which has no column.
bool has_only_added_statements(const Program& program, const File* harness) {
  // An assembler need not list its statements.
  return !program.statements.empty() && std::ranges::all_of(program.statements, [&](const Statement& statement) {
    const Location where = program.locate(statement.address);
    const bool is_harness = harness != nullptr && where.source && where.source->name() == harness->name;
    return is_harness || statement.is_start_up || (&statement == &program.statements.back() && statement.column == 0);
  });
}

}  // namespace

bool is_empty_program(const workbench::Chosen& chosen, std::span<const File> students_files, const File* harness) {
  const std::vector<Setting>& marks = chosen.blueprint.settings()["syntax.comments"].items;
  return std::ranges::all_of(students_files, [&](const File& file) { return has_only_comments(file, marks); }) ||
         (chosen.assembly.program && has_only_added_statements(*chosen.assembly.program, harness));
}

}  // namespace samvm::grader
