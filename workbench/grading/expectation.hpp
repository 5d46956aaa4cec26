// What a test expects of a run.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "samvm/setting.hpp"

namespace samvm::grader {

/// The two ways in which a test can end with no run. The others are the names of a Status.
inline constexpr std::string_view assembly_error = "assembly-error";
inline constexpr std::string_view compile_error = "compile-error";

/// An integer, a float or a character, as the suite wrote it.
struct ExpectedValue {
  std::string text;
  bool is_text = false;   ///< A digit may then stand for that character, as well as for the number.
  std::string type = {};  ///< The type that the cell must have, such as "INT". Empty if any will do.
};

struct Expectation {
  std::string status = "halted";
  std::optional<ExpectedValue> result;
  std::optional<std::vector<ExpectedValue>> stack;
  std::optional<std::int64_t> stack_size;
  std::optional<std::string> string;
  std::optional<std::string> output;
  std::optional<std::int64_t> leaks;
  std::optional<std::int64_t> max_steps;
  std::optional<std::int64_t> max_cost;
  std::optional<std::int64_t> warnings;
  std::optional<std::string> fault;  ///< Its kind.
  std::vector<std::string> output_contains;
  std::optional<std::int64_t> max_collections;
  std::optional<std::int64_t> findings;
  std::map<std::string, Location> places;  ///< Where each key was written.

  [[nodiscard]] bool needs_checker() const { return warnings || findings; }
  [[nodiscard]] bool needs_output() const { return output || !output_contains.empty(); }
};

/// The keys that an `expect` may have.
std::vector<std::string> expectation_keys();

/// Reads the map of an `expect`, whose paths start at `folder`. Throws an Error.
Expectation read_expectation(const Setting& expect, const std::string& folder);

/// True for `true` or `false`, which no cell holds.
bool is_truth_value(const std::string& text);

/// Adds a warning for each such value that an `expect` has for a cell.
void warn_of_truth_values(const Setting& expect, std::vector<Diagnostic>& warnings);

/// A text, or a list of its lines. Throws an Error.
std::string read_lines(const Setting& setting);

/// A text, or a list of texts. Throws an Error.
std::vector<std::string> read_texts(const Setting& setting);

}  // namespace samvm::grader
