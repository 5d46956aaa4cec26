#include "classes/build_layout.hpp"

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>

#include "grading/commands.hpp"
#include "grading/like_names.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> words_of_commands(const Suite& suite) {
  std::vector<std::string> words = suite.build;
  words.insert(words.end(), suite.compile.begin(), suite.compile.end());
  return words;
}

/// A build may compile every such file that it finds, so it must not find one twice.
bool is_compiled_source(const std::string& name) {
  constexpr std::array extensions = {".c", ".cc", ".cpp", ".cs", ".go", ".java", ".kt", ".scala"};
  return std::ranges::count(extensions, fs::path(name).extension().string()) > 0;
}

/// True for what students hand in beside their work, and for what it came in.
bool is_beside_the_work(const TreeItem& item) {
  constexpr std::array documents = {".doc", ".docx", ".html", ".jpg", ".md", ".pdf", ".png", ".txt", ".zip"};
  const std::string name = support::ascii_lower(item.name);
  const bool is_document = std::ranges::count(documents, fs::path(name).extension().string()) > 0;
  return name.starts_with('.') || (!item.is_folder && (is_document || name == "readme") && name != "cmakelists.txt");
}

/// True if the suite counts on the inner folder: it names a file there, or a class in a package of that name.
bool is_counted_on(const fs::path& folder, const std::string& inner, const Suite& suite) {
  const std::vector<std::string> words = words_of_commands(suite);
  std::set<std::string> named = submitted_files_in(words);
  named.merge(suite.programs());
  const auto is_only_outside = [&](const std::string& file) {
    std::error_code ignored;
    return fs::exists(folder / file, ignored) && !fs::exists(folder / inner / file, ignored);
  };
  return std::ranges::any_of(named, is_only_outside) || std::ranges::any_of(words, [&](const std::string& word) {
           return word.starts_with(inner + ".") || word.find("{submission}/" + inner + "/") != std::string::npos;
         });
}

}  // namespace

void undo_canvas_numbers(std::vector<FileToUnpack>& files, const Suite& suite, std::vector<std::string>& notes) {
  std::set<std::string> named = submitted_files_in(words_of_commands(suite));
  named.merge(suite.programs());
  std::map<std::string, int> uses;
  for (const FileToUnpack& each : files) {
    ++uses[without_canvas_mark(each.name)];
  }
  std::vector<FileToUnpack> copies;
  for (FileToUnpack& each : files) {
    const std::string plain = without_canvas_mark(each.name);
    if (plain == each.name || uses[plain] > 1 || named.contains(each.name) || is_zip_name(plain)) {
      continue;
    }
    if (is_compiled_source(plain)) {
      notes.push_back(fmt::format("{} was taken for {}", support::quote(each.name), support::quote(plain)));
      each.name = plain;
    } else {
      // The number may be the student's own, so the file keeps that name too.
      notes.push_back(fmt::format("{} was also given the name {}", support::quote(each.name), support::quote(plain)));
      copies.push_back({each.file, plain});
    }
  }
  files.insert(files.end(), copies.begin(), copies.end());
}

void lift_out_of_wrapper(const std::string& folder, const Suite& suite, std::vector<std::string>& notes) {
  constexpr int deepest = 4;
  const std::unique_ptr<FileTree> tree = open_folder(folder);
  std::string lifted;
  for (int depth = 0; depth < deepest; ++depth) {
    std::vector<TreeItem> items = tree->items_in("");
    std::erase_if(items, is_beside_the_work);
    if (items.size() != 1 || !items.front().is_folder || is_counted_on(folder, items.front().name, suite)) {
      break;
    }
    // The inner folder may hold something of its own name.
    const fs::path aside = folder + "-inner";
    fs::rename(fs::path(folder) / items.front().name, aside);
    for (const TreeItem& item : open_folder(aside.string())->items_in("")) {
      fs::remove_all(fs::path(folder) / item.name);
      fs::rename(aside / item.name, fs::path(folder) / item.name);
    }
    fs::remove(aside);
    lifted = inside(lifted, items.front().name);
  }
  if (!lifted.empty()) {
    notes.push_back(fmt::format("the folder {} was taken for the submission", support::quote(lifted)));
  }
}

}  // namespace samvm::grader
