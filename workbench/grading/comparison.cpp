#include "grading/comparison.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

bool is_character(const CellView& cell) { return cell.type == type_name(Type::character); }

bool is_same_character(const ExpectedValue& expected, const std::string& character) {
  const bool is_number = !expected.is_text && support::parse_decimal(expected.text);
  return (expected.text == character && !is_number) || expected.text == "'" + character + "'" ||
         expected.text == support::quote(character);
}

/// An integer is never a float: 2 is not 2.0. The text decides, since only the machine knows what its bits mean.
bool matches(const ExpectedValue& expected, const CellView& cell) {
  if (!expected.type.empty()) {
    return expected.type == cell.type && expected.text == cell.text;
  }
  if (is_character(cell)) {
    return is_same_character(expected, cell.text);
  }
  if (expected.text == cell.text) {
    return true;
  }
  const std::string text = support::plain(expected.text);
  if (const auto integer = support::parse_integer(text)) {
    return integer == support::parse_integer(cell.text);
  }
  const auto real = support::parse_float(text);
  const bool is_real = cell.type == type_name(Type::real) || !support::parse_integer(cell.text);
  return real && is_real && real == support::parse_float(cell.text);
}

std::string show(const ExpectedValue& expected) {
  const bool is_bare_character =
      support::count_code_points(expected.text) == 1 && !support::parse_decimal(expected.text);
  const std::string text = is_bare_character ? support::quote(expected.text) : expected.text;
  return expected.type.empty() ? text : expected.type + " " + text;
}

std::string show(const CellView& cell) { return is_character(cell) ? support::quote(cell.text) : cell.text; }

/// A stack's bottom cells, in brackets.
template <class Value>
std::string show(const std::vector<Value>& values, std::size_t size) {
  std::string text;
  for (const Value& value : values) {
    text += (text.empty() ? "" : ", ") + show(value);
  }
  return size > values.size() ? fmt::format("[{}, ...] ({} cells)", text, size) : "[" + text + "]";
}

std::string compare_result(const ExpectedValue& expected, const Result& result) {
  if (!result.value) {
    return fmt::format("result: expected {}, got none", show(expected));
  }
  // An expected result that was saved from a run is the whole line that the machine printed.
  if (matches(expected, *result.value) || expected.text == result.line) {
    return "";
  }
  if (is_truth_value(expected.text) && result.string != expected.text) {
    return fmt::format("result: expected {}, got {}; a suite must write true and false as numbers", expected.text,
                       show(*result.value));
  }
  if (result.string == expected.text) {
    return fmt::format("result: it points to {}, but a suite says so with 'string', not 'result'",
                       support::quote(expected.text));
  }
  const std::string type = expected.type.empty() ? "" : result.value->type + " ";
  const std::string string = result.string ? ", which points to the string " + support::quote(*result.string) : "";
  return fmt::format("result: expected {}, got {}{}{}", show(expected), type, show(*result.value), string);
}

constexpr std::int32_t cells_shown = 12;

/// At most `most` cells, since a stack may have millions.
std::vector<CellView> stack_bottom(const Machine& machine, std::int32_t most) {
  const Range stack = machine.processor().stack();
  return machine.processor().view(machine.memory().cells(), {stack.begin, stack.begin + std::min(stack.size(), most)});
}

std::string show_stack(const Machine& machine) {
  return show(stack_bottom(machine, cells_shown), static_cast<std::size_t>(machine.processor().stack().size()));
}

std::string compare_stack(const std::vector<ExpectedValue>& expected, const Machine& machine) {
  const std::vector<CellView> cells = stack_bottom(machine, static_cast<std::int32_t>(expected.size()) + 1);
  const auto [wanted, found] = std::mismatch(expected.begin(), expected.end(), cells.begin(), cells.end(), matches);
  if (wanted == expected.end() && found == cells.end()) {
    return "";
  }
  if (const auto index = found - cells.begin();
      index >= cells_shown && wanted != expected.end() && found != cells.end()) {
    return fmt::format("stack: cell {}: expected {}, got {}", index, show(*wanted), show(*found));
  }
  const std::vector shown(expected.begin(),
                          expected.begin() + std::min<std::ptrdiff_t>(std::ssize(expected), cells_shown));
  return fmt::format("stack: expected {}, got {}", show(shown, expected.size()), show_stack(machine));
}

/// Names the characters at which two texts part, if they may look alike, as a space and a no-break space do.
std::string spell_difference(std::string_view expected, std::string_view actual) {
  std::size_t in_expected = 0;
  std::size_t in_actual = 0;
  while (in_expected < expected.size() && in_actual < actual.size()) {
    const std::uint32_t wanted = support::next_code_point(expected, in_expected);
    const std::uint32_t found = support::next_code_point(actual, in_actual);
    if (wanted != found) {
      return std::max(wanted, found) < 0x80 ? "" : fmt::format(" (U+{:04X} in place of U+{:04X})", found, wanted);
    }
  }
  return "";
}

/// "expected 'a', got 'b'". Long texts are shown from shortly before the place where they part.
std::string contrast(std::string_view expected, std::string_view actual) {
  constexpr std::size_t context = 20;
  const auto parting = std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end()).first;
  const std::string_view common = expected.substr(0, static_cast<std::size_t>(parting - expected.begin()));
  const std::size_t characters = support::count_code_points(common);
  if (characters <= 2 * context) {
    return fmt::format("expected {}, got {}{}", support::quote(expected), support::quote(actual),
                       spell_difference(expected, actual));
  }
  std::size_t start = 0;
  for (std::size_t skipped = 0; skipped < characters - context && start < common.size(); ++skipped) {
    support::next_code_point(common, start);
  }
  return fmt::format("from character {}, expected {}, got {}{}", characters - context + 1,
                     support::quote(expected.substr(start)), support::quote(actual.substr(start)),
                     spell_difference(expected, actual));
}

std::string compare_string(const std::string& expected, const Result& result) {
  if (!result.string) {
    return fmt::format("string: expected {}, but the result{} points to no string", support::quote(expected),
                       result.value ? fmt::format(", {} {},", result.value->type, show(*result.value)) : "");
  }
  return *result.string == expected ? "" : "string: " + contrast(expected, *result.string);
}

std::string_view trim_end(std::string_view text) { return text.substr(0, text.find_last_not_of(" \t\r\n") + 1); }

/// Removes the first line from `text`, and returns it without its trailing blanks.
std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  return trim_end(line);
}

std::string compare_output(std::string_view expected, std::string_view actual) {
  expected = trim_end(expected);
  actual = trim_end(actual);
  for (std::size_t line = 1; !expected.empty() || !actual.empty(); ++line) {
    if (actual.empty()) {
      return fmt::format("output: line {}: expected {}, but the output {}", line, support::quote(take_line(expected)),
                         line == 1 ? "is empty" : "has ended");
    }
    if (expected.empty()) {
      return fmt::format("output: line {}: expected no more, got {}", line, support::quote(take_line(actual)));
    }
    const std::string_view wanted = take_line(expected);
    const std::string_view found = take_line(actual);
    if (wanted != found) {
      return fmt::format("output: line {}: {}", line, contrast(wanted, found));
    }
  }
  return "";
}

/// With LF for each line end, and no blanks before one.
std::string with_plain_lines(std::string_view text) {
  std::string lines;
  while (text.find_first_of("\r\n") != std::string_view::npos) {
    lines += take_line(text);
    lines += '\n';
  }
  return lines.append(text);
}

std::string look_for(const std::string& part, std::string_view output) {
  if (with_plain_lines(output).find(with_plain_lines(part)) != std::string::npos) {
    return "";
  }
  return fmt::format("output_contains: expected {} in the output, {}", support::quote(part),
                     output.empty() ? "but the output is empty" : "got " + support::quote(trim_end(output)));
}

std::int64_t count_collections(const Machine& machine) {
  const Heap* heap = machine.memory().heap();
  return heap != nullptr ? heap->statistics().collections : 0;
}

/// Under a collector nothing needs freeing, so nothing leaks.
std::int64_t count_leaks(const Machine& machine) {
  const Heap* heap = machine.memory().heap();
  return heap != nullptr && heap->needs_free() ? heap->statistics().objects : 0;
}

}  // namespace

std::vector<std::string> mismatches(const Expectation& expect, const Machine& machine, const std::string& output) {
  const Processor& processor = machine.processor();
  std::vector<std::string> found;
  if (const std::string kind = machine.error().value_or(Diagnostic()).kind; expect.fault && *expect.fault != kind) {
    found.push_back(fmt::format("fault: expected {}, got {}", *expect.fault, kind));
  }
  if (expect.result) {
    found.push_back(compare_result(*expect.result, processor.result()));
  }
  if (expect.stack) {
    found.push_back(compare_stack(*expect.stack, machine));
  }
  if (expect.stack_size && *expect.stack_size != processor.stack().size()) {
    found.push_back(
        fmt::format("stack: expected {}, got {}", support::count_of(*expect.stack_size, "cell"), show_stack(machine)));
  }
  if (expect.string) {
    found.push_back(compare_string(*expect.string, processor.result()));
  }
  if (expect.output) {
    found.push_back(compare_output(*expect.output, output));
  }
  for (const std::string& part : expect.output_contains) {
    found.push_back(look_for(part, output));
  }
  if (expect.max_collections && count_collections(machine) > *expect.max_collections) {
    found.push_back(fmt::format("max_collections: expected at most {}, got {}", *expect.max_collections,
                                count_collections(machine)));
  }
  if (expect.leaks && *expect.leaks != count_leaks(machine)) {
    found.push_back(fmt::format("leaks: expected {}, got {}", *expect.leaks, count_leaks(machine)));
  }
  const Progress& progress = processor.progress();
  if (expect.max_steps && progress.steps > static_cast<std::uint64_t>(*expect.max_steps)) {
    found.push_back(fmt::format("max_steps: expected at most {}, got {}", *expect.max_steps, progress.steps));
  }
  if (expect.max_cost && progress.cost > static_cast<std::uint64_t>(*expect.max_cost)) {
    found.push_back(fmt::format("max_cost: expected at most {}, got {}", *expect.max_cost, progress.cost));
  }
  if (const auto count = std::ranges::count(machine.warnings(), true, &Diagnostic::is_counted);
      expect.warnings && *expect.warnings != count) {
    found.push_back(fmt::format("warnings: expected {}, got {}", *expect.warnings, count));
  }
  if (const auto count = std::ranges::count(machine.warnings(), false, &Diagnostic::is_note);
      expect.findings && *expect.findings != count) {
    found.push_back(fmt::format("findings: expected {}, got {}", *expect.findings, count));
  }
  std::erase(found, "");
  return found;
}

}  // namespace samvm::grader
