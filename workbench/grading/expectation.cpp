#include "grading/expectation.hpp"

#include "grading/suite.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

ExpectedValue read_value(const Setting& value) {
  if (value.kind != Setting::Kind::scalar || value.scalar.empty()) {
    value.reject(value.label + " takes an integer, a float or a character");
  }
  return {value.scalar, value.quoted};
}

std::vector<ExpectedValue> read_stack(const Setting& stack) {
  if (!stack) {
    stack.reject(stack.label + " has no value; an empty stack is []");
  }
  std::vector<ExpectedValue> values;
  for (const Setting& value : stack.list()) {
    values.push_back(read_value(value));
  }
  return values;
}

/// Some keys rule out others.
void check_combination(const Setting& expect, const Expectation& expectation) {
  const bool never_runs = expectation.status == assembly_error || expectation.status == compile_error;
  for (const Setting& item : expect.map()) {
    if (never_runs && item.key != "status") {
      item.reject(fmt::format("nothing runs after the {} that this test expects, so {} cannot be checked",
                              expectation.status, item.label));
    }
  }
  if (expectation.fault && expectation.status != "fault") {
    expect["fault"].reject("a test that expects a kind of fault cannot have the status " + expectation.status);
  }
  if (expect["output"] && expect["output_file"]) {
    expect["output_file"].reject("a test has either 'output' or 'output_file'");
  }
}

}  // namespace

std::vector<std::string> read_texts(const Setting& setting) {
  std::vector<std::string> texts;
  for (const Setting& item : setting.kind == Setting::Kind::list ? setting.items : std::vector{setting}) {
    texts.push_back(item.text());
    if (support::trim(texts.back()).empty()) {
      item.reject("this text is empty, so it would be found in any output");
    }
  }
  if (texts.empty()) {
    setting.reject("this list is empty, so it checks nothing");
  }
  return texts;
}

std::string read_lines(const Setting& setting) {
  if (setting.kind != Setting::Kind::list) {
    return setting.text();
  }
  std::string text;
  for (const Setting& line : setting.list()) {
    text += line.text() + '\n';
  }
  return text;
}

std::vector<std::string> expectation_keys() {
  return {"status", "result", "stack",     "string",   "output",          "output_file", "output_contains",
          "fault",  "leaks",  "max_steps", "max_cost", "max_collections", "warnings",    "findings"};
}

bool is_truth_value(const std::string& text) {
  const std::string word = support::ascii_lower(text);
  return word == "true" || word == "false";
}

void warn_of_truth_values(const Setting& expect, std::vector<Diagnostic>& warnings) {
  std::vector<Setting> values = expect["stack"].items;
  values.push_back(expect["result"]);
  for (const Setting& value : values) {
    if (is_truth_value(value.scalar)) {
      warnings.push_back(
          {"suite",
           fmt::format("{} is no number, so no program can pass this test", support::quote(value.scalar)),
           value.where,
           {"a cell holds true and false as numbers; write the number, such as 1 or 0"}});
    }
  }
}

Expectation read_expectation(const Setting& expect, const std::string& folder) {
  expect.allow_only(expectation_keys());
  Expectation expectation;
  if (expect["fault"]) {
    expectation.status = "fault";
  }
  // Going by the keys that were written refuses one with no value, which would otherwise check nothing.
  for (const Setting& item : expect.map()) {
    expectation.places[item.key] = item.where;
    if (item.key == "status") {
      expectation.status =
          item.choice({"halted", "fault", "limit", std::string(assembly_error), std::string(compile_error)});
    } else if (item.key == "result") {
      expectation.result = read_value(item);
    } else if (item.key == "stack") {
      expectation.stack = read_stack(item);
    } else if (item.key == "string") {
      expectation.string = item.text();
    } else if (item.key == "output") {
      expectation.output = read_lines(item);
    } else if (item.key == "output_file") {
      expectation.output = support::decode_text(read_file_beside_suite(item, folder).bytes);
    } else if (item.key == "output_contains") {
      expectation.output_contains = read_texts(item);
    } else if (item.key == "fault") {
      expectation.fault = item.name();
    } else if (item.key == "max_collections") {
      expectation.max_collections = item.integer(0);
    } else if (item.key == "findings") {
      expectation.findings = item.integer(0);
    } else if (item.key == "leaks") {
      expectation.leaks = item.integer(0);
    } else if (item.key == "max_steps") {
      expectation.max_steps = item.integer(0);
    } else if (item.key == "max_cost") {
      expectation.max_cost = item.integer(0);
    } else {
      expectation.warnings = item.integer(0);
    }
  }
  check_combination(expect, expectation);
  return expectation;
}

}  // namespace samvm::grader
