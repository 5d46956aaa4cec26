// The YAML form of a suite.

#include <algorithm>

#include "grading/commands.hpp"
#include "grading/companion_files.hpp"
#include "grading/suite.hpp"
#include "grading/wildcards.hpp"
#include "samvm/blueprint.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm::grader {
namespace {

constexpr int format_version = 1;
constexpr std::int64_t milliseconds_in_a_day = 86'400'000;

/// The text of a setting that names a file.
const std::string& path_in(const Setting& setting) {
  static_cast<void>(setting.path());
  return setting.scalar;
}

std::string read_machine(const Setting& machine, const std::string& folder) {
  std::vector<std::string> names;
  for (const ShippedMachine& shipped : shipped_machines()) {
    names.push_back(shipped.name);
  }
  if (std::ranges::count(names, machine.name()) > 0) {
    return machine.name();
  }
  std::string path = path_from(folder, path_in(machine));
  if (!is_file(path)) {
    throw Error({"suite",
                 fmt::format("{} is neither a shipped machine nor a file beside the suite{}",
                             support::quote(machine.scalar), support::did_you_mean(machine.name(), names)),
                 machine.where,
                 {"the shipped machines are " + support::list_of(names)}});
  }
  return path;
}

/// Those of the limits that are a machine's.
Setting read_limits(Setting limits, const std::vector<std::string>& others) {
  std::vector<std::string> keys = {"steps", "time", "output", "inner_steps"};
  keys.insert(keys.end(), others.begin(), others.end());
  limits.allow_only(keys);
  std::erase_if(limits.items, [&](const Setting& item) { return std::ranges::count(others, item.key) > 0; });
  return limits;
}

void read_input(const Setting& entry, const std::string& folder, Test& test) {
  const Setting& script = entry["script"];
  const Setting& file = entry["input_file"];
  if (script && (entry["input"] || file)) {
    script.reject("a test has either 'input' or 'script'; put the input in the script, as {read: 5}");
  }
  if (file && entry["input"]) {
    file.reject("a test has either 'input' or 'input_file'");
  }
  if (script) {
    test.video = map_setting("video", {scalar_setting("device", "scripted", script.where), script}, script.where);
  } else if (file) {
    take_input(test, read_file_beside_suite(file, folder), file.where);
  } else if (entry["input"]) {
    test.input = read_lines(entry["input"]);
    test.input_place = entry["input"].where;
  }
}

/// Adds each value in a `set` to `keys`, with its whole path as its key.
void gather_keys(const Setting& map, const std::string& prefix, std::vector<Setting>& keys) {
  for (Setting item : map.map()) {
    item.key = prefix + item.key;
    item.label = item.key;
    if (item.key == "extends") {
      item.reject("only a machine file can have 'extends'; a suite chooses its machine with 'machine'");
    }
    if (item.kind == Setting::Kind::map && prefix.empty() && item.key.find('.') == std::string::npos) {
      gather_keys(item, item.key + ".", keys);
    } else {
      keys.push_back(std::move(item));
    }
  }
}

/// Everything of a test but what it runs.
Test read_common_keys(const Setting& entry, const Suite& suite) {
  Test test;
  if (entry["name"]) {
    test.name = entry["name"].text();
  }
  if (entry["harness"]) {
    test.harness = std::make_shared<File>(read_file_beside_suite(entry["harness"], suite.folder));
  }
  read_input(entry, suite.folder, test);
  gather_keys(entry["set"], "", test.keys);
  test.limits = read_limits(entry["limits"], {});
  test.expect = read_expectation(entry["expect"], suite.folder);
  if (entry["points"]) {
    test.points = entry["points"].real(0, 1'000'000);
  }
  if (entry["visibility"]) {
    test.visibility = entry["visibility"].choice({"visible", "hidden", "after_due_date", "after_published"});
  }
  return test;
}

void add_program_test(Suite& suite, Test test, const Setting& entry) {
  if (test.expect.status == compile_error) {
    entry["expect.status"].reject("only a test with a 'source' can end in a compile-error; try assembly-error");
  }
  if (entry["expected"]) {
    entry["expected"].reject("'expected' is for a test with a 'source'; a 'program' has 'expect'");
  }
  const Setting& program = entry["program"];
  for (const Setting& file : program.kind == Setting::Kind::list ? program.items : std::vector{program}) {
    test.programs.push_back(path_in(file));
  }
  if (test.programs.empty()) {
    program.reject("this list names no file");
  }
  if (test.name.empty()) {
    test.name = test.programs.front();
  }
  suite.tests.push_back(std::move(test));
}

void add_source_tests(Suite& suite, const Test& model, const Setting& entry) {
  const Setting& pattern = entry["source"];
  if (suite.compile.empty()) {
    pattern.reject("a test with a 'source' needs the suite to have a 'compile' command");
  }
  const std::vector<std::string> matches = without_companions(matching_files(suite.folder, path_in(pattern)));
  if (matches.empty()) {
    pattern.reject("no file beside the suite matches " + support::quote(pattern.scalar));
  }
  for (const std::string& match : matches) {
    Test& test = suite.tests.emplace_back(model);
    test.source = path_from(suite.folder, match);
    if (model.name.empty()) {
      test.name = match;
    } else if (match != path_from("", pattern.scalar)) {
      test.name += ": " + match;
    }
    read_companions(test, entry, suite.warnings);
  }
}

void add_tests(Suite& suite, const Setting& entry) {
  entry.allow_only({"name", "program", "source", "harness", "input", "input_file", "script", "set", "limits", "expect",
                    "expected", "points", "visibility"});
  if (static_cast<bool>(entry["program"]) == static_cast<bool>(entry["source"])) {
    entry.reject("each test has either a 'program', which is a file in the submission, or a 'source' to compile");
  }
  warn_of_truth_values(entry["expect"], suite.warnings);
  if (entry["program"]) {
    add_program_test(suite, read_common_keys(entry, suite), entry);
  } else {
    add_source_tests(suite, read_common_keys(entry, suite), entry);
  }
}

std::vector<std::string> read_rejection(const Setting& rejection, const Suite& suite) {
  if (!rejection) {
    return {};
  }
  if (rejection.kind != Setting::Kind::map || rejection.items.empty()) {
    rejection.reject("say what a compiler prints when it rejects a source, as in 'rejection: {says: error}'");
  }
  rejection.allow_only({"says"});
  if (suite.compile.empty()) {
    rejection.reject("'rejection' needs the suite to have a 'compile' command");
  }
  return read_texts(rejection.items.front());
}

void warn_if_no_source_is_good(Suite& suite) {
  const auto bad =
      std::ranges::find_if(suite.tests, [](const Test& test) { return test.expect.status == compile_error; });
  if (bad != suite.tests.end() && suite.good_sources().empty()) {
    suite.warnings.push_back({"suite",
                              "this suite has no good source, so a compiler that cannot run at all passes its "
                              "compile-error tests",
                              bad->expect.places.at("status"),
                              {"add a test with a source that a compiler should accept"}});
  }
}

}  // namespace

Suite read_yaml_suite(const File& file) {
  const Setting root = support::read_yaml(support::decode_source(file));
  Suite suite;
  suite.folder = folder_of(file.name);
  if (root.kind != Setting::Kind::map) {
    return suite;
  }
  if (const Setting& version = root["version"]; version && version.integer(1) > format_version) {
    version.reject(fmt::format("this suite is in format {}, and this samvm reads up to {}; install a newer samvm",
                               version.scalar, format_version));
  }
  if (root["extends"] && !root["tests"]) {
    root.reject("this is a machine file, not a suite; name it with -m, or with 'machine' in a suite");
  }
  root.allow_only({"version", "machine", "limits", "build", "compile", "rejection", "tests"});
  if (const Setting& machine = root["machine"]) {
    suite.machine = read_machine(machine, suite.folder);
  }
  suite.limits = read_limits(root["limits"], {"command_time", "program_size"});
  if (const Setting& time = root["limits.command_time"]) {
    suite.command_time = std::chrono::milliseconds(time.integer(1, milliseconds_in_a_day));
  }
  if (const Setting& size = root["limits.program_size"]) {
    suite.program_size = static_cast<std::size_t>(size.integer(1, support::largest_source));
  }
  suite.build = read_command(root["build"]);
  suite.compile = read_command(root["compile"]);
  suite.rejection_texts = read_rejection(root["rejection"], suite);
  for (const Setting& entry : root["tests"].list()) {
    add_tests(suite, entry);
  }
  warn_if_no_source_is_good(suite);
  if (!suite.tests.empty()) {
    support::note_guesses_in_yaml(root.where.source, suite.warnings);
  }
  return suite;
}

}  // namespace samvm::grader
