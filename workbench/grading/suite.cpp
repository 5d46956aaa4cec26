#include "grading/suite.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "support/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

namespace fs = std::filesystem;

std::string extension_of(const fs::path& path) { return support::ascii_lower(path.extension().string()); }

[[noreturn]] void refuse_without_tests(const Suite& suite, const std::string& path) {
  // A misspelt expectation is then the cause.
  if (!suite.warnings.empty()) {
    Diagnostic cause = suite.warnings.front();
    cause.notes.push_back(fmt::format("so there is no test in '{}'", path));
    throw Error(std::move(cause));
  }
  throw Error({"suite",
               fmt::format("there is no test in '{}'", path),
               {},
               {"a suite is a YAML file with a list 'tests', an XML test script, or programs with comments such as "
                "'// expect result: 120'"}});
}

/// Only programs are searched for comments, since a README may well quote one.
std::set<std::string> program_extensions(const MachineRequest& request) {
  std::set<std::string> extensions;
  for (const ShippedMachine& shipped : shipped_machines()) {
    extensions.insert(shipped.extensions.begin(), shipped.extensions.end());
  }
  if (!request.machine.empty()) {
    const Blueprint blueprint(request);
    for (const Setting& extension : blueprint.settings()["extensions"].list()) {
      extensions.insert(extension.text());
    }
  }
  return extensions;
}

std::set<fs::path> find_programs(const std::string& folder, const std::set<std::string>& extensions) {
  std::set<fs::path> programs;
  std::error_code problem;
  for (fs::recursive_directory_iterator entry(folder, problem), end; entry != end; entry.increment(problem)) {
    std::error_code ignored;
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (extensions.contains(extension_of(entry->path())) && entry->is_regular_file(ignored)) {
      programs.insert(entry->path().lexically_relative(folder));
    }
  }
  if (problem) {
    throw Error({"file", fmt::format("cannot read all of the folder '{}': {}", folder, problem.message())});
  }
  return programs;
}

/// One test or none. A file that cannot be read may hold expectations, so it becomes a test, which will say why.
std::vector<Test> tests_in_program(const std::string& path, std::vector<Diagnostic>& warnings) {
  File file;
  try {
    file = support::read_file(path, support::largest_source);
  } catch (const Error&) {
    return std::vector<Test>(1);
  }
  Suite program = read_commented_program(file);
  warnings.insert(warnings.end(), program.warnings.begin(), program.warnings.end());
  return std::move(program.tests);
}

Suite read_folder(const std::string& folder, const MachineRequest& request) {
  Suite suite;
  suite.folder = folder;
  for (const fs::path& program : find_programs(folder, program_extensions(request))) {
    const std::string path = path_from(folder, program.string());
    for (Test& test : tests_in_program(path, suite.warnings)) {
      test.name = program.generic_string();
      test.programs = {test.name};
      test.own_copy = path;
      suite.tests.push_back(std::move(test));
    }
  }
  if (suite.tests.empty()) {
    refuse_without_tests(suite, folder);
  }
  return suite;
}

// A program may be YAML too, so the extension alone does not tell the forms apart.
Suite read_any_form(const File& file) {
  const std::string extension = extension_of(file.name);
  const std::string text = '\n' + support::decode_text(file.bytes);
  if (extension == ".xml" || support::trim(text).starts_with('<')) {
    return read_jar_script(file);
  }
  const bool is_yaml = extension == ".yaml" || extension == ".yml" || extension == ".json";
  const bool lists_tests = text.find("\ntests:") != std::string::npos;
  if (is_yaml && lists_tests) {
    return read_yaml_suite(file);
  }
  Suite program = read_commented_program(file);
  return program.tests.empty() && (is_yaml || lists_tests) ? read_yaml_suite(file) : program;
}

}  // namespace

std::vector<std::string> Suite::good_sources() const {
  std::vector<std::string> sources;
  std::set<std::string> seen;
  for (const std::vector<Test>* group : {&tests, &left_out}) {
    for (const Test& test : *group) {
      if (!test.source.empty() && test.expect.status != compile_error && seen.insert(test.source).second) {
        sources.push_back(test.source);
      }
    }
  }
  return sources;
}

std::set<std::string> Suite::programs() const {
  std::set<std::string> names;
  for (const std::vector<Test>* group : {&tests, &left_out}) {
    for (const Test& test : *group) {
      names.insert(test.programs.begin(), test.programs.end());
    }
  }
  return names;
}

Suite load_suite(const std::string& path, const MachineRequest& request) {
  std::error_code ignored;
  return fs::is_directory(path, ignored) ? read_folder(path, request)
                                         : read_suite(support::read_file(path, support::largest_source));
}

Suite read_suite(const File& file) {
  Suite suite = read_any_form(file);
  if (suite.tests.empty()) {
    refuse_without_tests(suite, file.name);
  }
  return suite;
}

Setting scalar_setting(const std::string& key, std::string text, const Location& where) {
  Setting setting = map_setting(key, {}, where);
  setting.kind = Setting::Kind::scalar;
  setting.scalar = std::move(text);
  return setting;
}

Setting map_setting(const std::string& key, std::vector<Setting> items, const Location& where) {
  Setting setting;
  setting.kind = Setting::Kind::map;
  setting.key = key;
  setting.label = key;
  setting.items = std::move(items);
  setting.where = where;
  setting.key_where = where;
  return setting;
}

File read_file_beside_suite(const Setting& name, const std::string& folder) {
  static_cast<void>(name.path());
  const std::string path = path_from(folder, name.scalar);
  if (!is_file(path)) {
    name.reject(fmt::format("there is no file '{}'; a suite's paths start at its own folder", path));
  }
  return support::read_file(path, support::largest_source, name.where);
}

bool is_file(const std::string& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

std::string folder_of(const std::string& path) { return fs::path(path).parent_path().string(); }

std::string last_part_of(const std::string& path) { return fs::path(path).filename().string(); }

std::string full_path(const std::string& path) { return path_from(fs::current_path().string(), path); }

std::string path_from(const std::string& folder, const std::string& path) {
  fs::path joined;
  // Only "." is dropped: what ".." means depends on links.
  for (const fs::path& part : fs::path(folder) / path) {
    if (part != "." && !part.empty()) {
      joined /= part;
    }
  }
  return joined.empty() ? "." : joined.string();
}

}  // namespace samvm::grader
