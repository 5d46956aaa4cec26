// samvm site

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <sstream>

#include "common/command.hpp"
#include "common/destination.hpp"
#include "common/ending.hpp"
#include "common/standard_terminal.hpp"
#include "platform/installation.hpp"
#include "site/course.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

namespace fs = std::filesystem;

constexpr const char* course_file_name = "course.json";

/// The folder of the files that every site has. Only `./dev web` can make them, so a plain build has none.
fs::path find_playground(const Arguments& arguments) {
  const fs::path prefix = platform::installation_prefix();
  std::vector<fs::path> folders = {prefix / SAMVM_SITE_DIR, prefix.parent_path() / "build-web" / "site"};
  if (arguments.has("playground")) {
    folders = {arguments.value("playground")};
  }
  for (const fs::path& folder : folders) {
    if (std::error_code ignored; fs::is_regular_file(folder / "samvm.wasm", ignored)) {
      return folder;
    }
  }
  throw Error({"file",
               fmt::format("the playground's files are not in '{}'", folders.front().string()),
               {},
               {"in a checkout of samvm, run './dev web' to build them; a released package comes with them"}});
}

std::vector<std::string> plugins_built_into(const fs::path& playground) {
  std::istringstream names(support::read_file((playground / "plugins.txt").string(), support::mebibyte).bytes);
  return {std::istream_iterator<std::string>(names), {}};
}

/// The files directly in a folder, by name.
std::vector<fs::path> files_directly_in(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code problem;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, problem)) {
    if (entry.is_regular_file(problem) && !entry.path().filename().string().starts_with('.')) {
      files.push_back(entry.path());
    }
  }
  std::ranges::sort(files);
  return files;
}

/// A folder also has notes and machine files. Its programs are those with a machine's extension.
bool is_example(const fs::path& path) {
  if (!path.has_extension() || !default_machine(support::ascii_lower(path.extension().string()))) {
    return false;
  }
  const std::string text =
      '\n' + support::decode_text(support::read_file(path.string(), support::largest_source).bytes);
  return text.find("\nextends:") == std::string::npos && text.find("\ntests:") == std::string::npos;
}

std::vector<File> read_examples(const std::vector<std::string>& operands) {
  std::vector<File> examples;
  for (const std::string& operand : operands) {
    std::vector<fs::path> paths = {operand};
    if (std::error_code ignored; fs::is_directory(operand, ignored)) {
      paths = files_directly_in(operand);
      std::erase_if(paths, [](const fs::path& path) { return !is_example(path); });
    }
    if (paths.empty()) {
      usage_error("there is no program directly in the folder " + support::quote(operand));
    }
    for (const fs::path& path : paths) {
      examples.push_back(support::read_file(path.string(), support::largest_source));
    }
  }
  return examples;
}

void make_site_folder(const fs::path& folder) {
  std::error_code problem;
  const bool is_a_site = fs::exists(folder / "samvm.wasm", problem) && fs::exists(folder / course_file_name, problem);
  if (!is_a_site && fs::exists(folder / "index.html", problem)) {
    usage_error(fmt::format("'{}' has an index.html that samvm site did not write; give --output a folder of its own",
                            folder.string()));
  }
  fs::create_directories(folder, problem);
  if (problem) {
    throw Error({"file", fmt::format("cannot make the folder '{}': {}", folder.string(), problem.message())});
  }
}

int write_site(const Arguments& arguments) {
  const fs::path folder = arguments.value("output");
  if (folder.empty()) {
    usage_error("say which folder the site goes in, with --output DIR");
  }
  const fs::path playground = find_playground(arguments);
  const web::Course course{arguments.value("title"), arguments.values("machine"), read_examples(arguments.operands)};
  std::vector<Diagnostic> warnings;
  const std::string description = web::describe_course(course, plugins_built_into(playground), warnings);
  tell_warnings(warnings);

  make_site_folder(folder);
  for (const fs::path& file : files_directly_in(playground)) {
    save_file((folder / file.filename()).string(), support::read_file(file.string(), support::largest_source).bytes);
  }
  save_file((folder / course_file_name).string(), description);
  tell(fmt::format("Wrote a playground with {} in {}. Put that folder on any web host.\n",
                   support::count_of(static_cast<std::int64_t>(course.examples.size()), "example"),
                   support::printable(folder.string())));
  return 0;
}

}  // namespace

Command site_command() {
  return {"site",
          "[EXAMPLE...]",
          "Write a playground: static web pages where students edit, run and debug programs.",
          {
              {"machine", "NAME|FILE", "the course's machine; may be repeated", 'm'},
              {"output", "DIR", "the folder to write", 'o'},
              {"title", "TEXT", "the page's heading, such as the course's name"},
              {"playground", "DIR", "a playground that was built with your C++ plugins"},
          },
          {"samvm site -m course.yaml examples -o public", "samvm site --title 'Compilers 1' -o public PROGRAM"},
          write_site};
}

}  // namespace samvm::launcher
