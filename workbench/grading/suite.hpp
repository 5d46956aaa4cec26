// A suite of tests, and the three forms that one is read from. A suite is the instructor's, and is trusted.
#pragma once

#include <chrono>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "grading/expectation.hpp"
#include "samvm/blueprint.hpp"
#include "support/files.hpp"

namespace samvm::grader {

struct Test {
  std::string name;
  std::vector<std::string> programs;    ///< Files or patterns in the submission. None if there is a `source`.
  bool folders_optional = false;        ///< A program that is not at its path is looked for by its name alone.
  std::string own_copy;                 ///< The suite's copy of the program, which runs if no submission is named.
  std::string source;                   ///< A file for the submission's compiler.
  std::shared_ptr<const File> harness;  ///< Assembled in front of the program. May be null.
  std::string input;
  std::string input_file;     ///< Where the input was read from, if it was.
  Location input_place;       ///< Where the input was written or named.
  std::vector<Setting> keys;  ///< The test's `set`. Each one's `key` is a whole path, such as "memory.size".
  Setting video;              ///< Keys of the machine's `video`, for a test with a script.
  Setting limits;             ///< Keys of the machine's `limits`, over the suite's.
  Expectation expect;
  double points = 1;
  std::string visibility = "visible";

  /// True also for an input that was given as empty.
  [[nodiscard]] bool has_input() const { return input_place.source != nullptr; }
};

struct Suite {
  std::string folder;   ///< As the user would write it. Empty for the working directory.
  std::string machine;  ///< As -m takes it. Empty if each program chooses, as it does for `samvm run`.
  Setting limits;       ///< Keys of the machine's `limits`.
  std::chrono::milliseconds command_time = std::chrono::seconds(60);
  std::size_t program_size = support::largest_source;  ///< The most bytes in a file that a student made.
  std::vector<std::string> build;                      ///< A command, with its placeholders. May be empty.
  std::vector<std::string> compile;                    ///< Likewise.
  std::vector<std::string> rejection_texts;            ///< A compiler that prints one of these rejects its source.
  std::vector<Test> tests;
  std::vector<Test> left_out;        ///< The tests that the user chose not to run. They must change no verdict.
  std::vector<Diagnostic> warnings;  ///< What is probably not as its author meant.

  [[nodiscard]] bool runs_commands() const { return !build.empty() || !compile.empty(); }
  /// The sources that a compiler should accept, each once.
  [[nodiscard]] std::vector<std::string> good_sources() const;
  /// Every file or pattern that a test's `program` names.
  [[nodiscard]] std::set<std::string> programs() const;
};

// Each of these throws an Error that names the file, the line and the cause.

/// Reads the suite in a file or a folder. The command line's machine may add to the extensions of programs.
Suite load_suite(const std::string& path, const MachineRequest& request);

/// Reads a file in whichever form it has. It must hold a test.
Suite read_suite(const File& file);

/// A YAML suite. The harnesses, sources and expected results that it names are looked for beside File::name.
Suite read_yaml_suite(const File& file);

/// One of the Java simulator's XML test scripts.
Suite read_jar_script(const File& file);

/// A program that carries its expectations in comments: one test, or none if it carries none.
Suite read_commented_program(const File& file);

// For the readers, and for laying keys over a machine.

Setting scalar_setting(const std::string& key, std::string text, const Location& where = {});
Setting map_setting(const std::string& key, std::vector<Setting> items, const Location& where = {});

/// Reads the file that a setting names, from the suite's `folder`. Throws an Error.
File read_file_beside_suite(const Setting& name, const std::string& folder);

/// True for a regular file, or a link to one.
bool is_file(const std::string& path);

/// The folder of a path, as it was written.
std::string folder_of(const std::string& path);

/// The rest of a path, after its folder.
std::string last_part_of(const std::string& path);

/// A path that was written from the working directory, made absolute.
std::string full_path(const std::string& path);

/// `path` as seen from the working directory, if it was written in `folder`.
std::string path_from(const std::string& folder, const std::string& path);

}  // namespace samvm::grader
