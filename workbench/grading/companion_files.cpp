#include "grading/companion_files.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <set>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

/// For the source `a.src` and the suffix `.in`: `a.src.in`, and then `a.in`.
std::vector<std::string> companion_names(const std::string& source, const std::string& suffix) {
  std::vector<std::string> names = {source + suffix};
  if (!source.ends_with(suffix)) {
    names.push_back(std::filesystem::path(source).replace_extension(suffix).string());
  }
  return names;
}

std::optional<File> read_companion(const std::string& source, const std::string& suffix, const Location& named_at) {
  for (const std::string& path : companion_names(source, suffix)) {
    if (is_file(path)) {
      return support::read_file(path, support::largest_source, named_at);
    }
  }
  return std::nullopt;
}

ExpectedValue result_in(const std::shared_ptr<const Source>& text) {
  const std::string_view trimmed = support::trim(text->text());
  // A blank alone on its line is a result too: that character.
  const std::string_view result = trimmed.empty() ? text->line(1) : trimmed;
  if (result.empty() || result.find('\n') != std::string_view::npos) {
    throw Error({"suite",
                 "this file must hold one line: the result, such as 120",
                 {text, 1, 0},
                 {"if it holds what the program prints, give the test 'expected: output'"}});
  }
  return {std::string(result), true};
}

void read_expected_file(Test& test, const Setting& entry) {
  const Setting& expected = entry["expected"];
  const std::string key = expected ? expected.choice({"result", "output", "string"}) : "result";
  if (test.expect.places.contains(key) || (key == "output" && test.expect.output)) {
    expected.reject(fmt::format("the {} cannot come both from a file and from 'expect'", key));
  }
  if (test.expect.status == compile_error || test.expect.status == assembly_error) {
    expected.reject(fmt::format("nothing runs after a test's {}, so no {} can be checked", test.expect.status, key));
  }
  const Setting& pattern = entry["source"];
  const std::optional<File> file = read_companion(test.source, ".expected", pattern.where);
  if (!file) {
    pattern.reject(fmt::format("this test has {}, and there is no file '{}.expected' to read it from",
                               expected ? "'expected: " + key + "'" : "no 'expect'", test.source));
  }
  test.expect.places[key] = pattern.where;
  if (key == "output") {
    test.expect.output = support::decode_text(file->bytes);
  } else if (key == "string") {
    // An editor ends the last line, and that line end is not part of the string.
    const std::string text = support::decode_source(*file)->text();
    test.expect.string = text.substr(0, text.size() - (text.ends_with('\n') ? 1 : 0));
  } else {
    test.expect.result = result_in(support::decode_source(*file));
  }
}

}  // namespace

std::vector<std::string> without_companions(std::vector<std::string> matches) {
  std::erase_if(matches, [](const std::string& match) { return match.ends_with(".expected"); });
  // A course's sources may themselves end with `.in`, so only those that belong to another match are inputs.
  std::set<std::string> inputs;
  for (const std::string& match : matches) {
    const std::vector<std::string> names = companion_names(match, ".in");
    inputs.insert(names.begin(), names.end());
  }
  std::erase_if(matches, [&](const std::string& match) { return inputs.contains(match); });
  return matches;
}

void read_companions(Test& test, const Setting& entry, std::vector<Diagnostic>& warnings) {
  const Expectation& expect = test.expect;
  const bool checks_no_answer =
      expect.status == "halted" && !expect.result && !expect.stack && !expect.string && !expect.needs_output();
  const bool has_warned = !warnings.empty() && warnings.back().where.line == entry["expect"].where.line &&
                          warnings.back().where.column == entry["expect"].where.column;
  if (entry["expected"] || !entry["expect"]) {
    read_expected_file(test, entry);
  } else if (checks_no_answer && !has_warned &&
             std::ranges::any_of(companion_names(test.source, ".expected"), is_file)) {
    warnings.push_back({"suite",
                        "this test has 'expect', so its .expected file is not read, and any answer passes",
                        entry["expect"].where,
                        {"to check both, add 'expected: result' or 'expected: output'"}});
  }
  if (!test.has_input() && !test.video) {
    if (std::optional<File> input = read_companion(test.source, ".in", entry["source"].where)) {
      take_input(test, std::move(*input), entry["source"].where);
    }
  }
}

void take_input(Test& test, File file, const Location& named_at) {
  test.input = support::decode_text(file.bytes);
  test.input_file = std::move(file.name);
  test.input_place = named_at;
}

}  // namespace samvm::grader
