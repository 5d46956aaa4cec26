#include "grading/wildcards.hpp"

#include <cctype>
#include <filesystem>
#include <map>
#include <optional>
#include <set>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

namespace fs = std::filesystem;

/// True for a character of a class such as `[:digit:]`, which `set` starts with. Removes the class.
std::optional<bool> take_class(std::u32string_view& set, char32_t character) {
  const std::map<std::u32string_view, int (*)(int)> classes = {
      {U"[:alnum:]", isalnum}, {U"[:alpha:]", isalpha}, {U"[:blank:]", isblank}, {U"[:cntrl:]", iscntrl},
      {U"[:digit:]", isdigit}, {U"[:graph:]", isgraph}, {U"[:lower:]", islower}, {U"[:print:]", isprint},
      {U"[:punct:]", ispunct}, {U"[:space:]", isspace}, {U"[:upper:]", isupper}, {U"[:xdigit:]", isxdigit}};
  for (const auto& [name, has] : classes) {
    if (set.starts_with(name)) {
      set.remove_prefix(name.size());
      return character < 0x80 && has(static_cast<int>(character)) != 0;
    }
  }
  return std::nullopt;
}

char32_t take_plain_character(std::u32string_view& pattern) {
  if (pattern.size() > 1 && pattern.front() == '\\') {
    pattern.remove_prefix(1);
  }
  const char32_t character = pattern.front();
  pattern.remove_prefix(1);
  return character;
}

/// Removes the `[...]` that `pattern` starts with, and says if the character is in it. Nothing if it is never closed.
std::optional<bool> take_set(std::u32string_view& pattern, char32_t character) {
  std::u32string_view set = pattern.substr(1);
  const bool is_negated = set.starts_with('!') || set.starts_with('^');
  set.remove_prefix(is_negated ? 1 : 0);
  bool is_member = false;
  for (bool is_first = true; !set.empty(); is_first = false) {
    if (set.front() == ']' && !is_first) {
      pattern = set.substr(1);
      return is_member != is_negated;
    }
    if (const std::optional<bool> is_in_class = take_class(set, character)) {
      is_member = is_member || *is_in_class;
      continue;
    }
    const char32_t lowest = take_plain_character(set);
    char32_t highest = lowest;
    if (set.size() > 1 && set[0] == '-' && set[1] != ']') {
      set.remove_prefix(1);
      highest = take_plain_character(set);
    }
    is_member = is_member || (character >= lowest && character <= highest);
  }
  return std::nullopt;
}

/// Removes the part of `pattern` that stands for one character, and says if it matches this one.
bool take_one(std::u32string_view& pattern, char32_t character) {
  if (pattern.front() == '?') {
    pattern.remove_prefix(1);
    return true;
  }
  const std::optional<bool> is_member = pattern.front() == '[' ? take_set(pattern, character) : std::nullopt;
  return is_member ? *is_member : take_plain_character(pattern) == character;
}

/// Adds the paths that one part of a pattern leads to from `start`.
void follow(const fs::path& root, const fs::path& start, const std::string& part, std::set<fs::path>& found) {
  std::error_code problem;
  if (part == "**" || part == ".") {
    found.insert(start);
  } else if (fs::exists(root / start / part, problem)) {
    // A name that is there as it stands is meant as it stands, brackets and all.
    found.insert(start / part);
    return;
  }
  for (fs::directory_iterator entry(root / start, problem), end; entry != end; entry.increment(problem)) {
    const fs::path name = entry->path().filename();
    std::error_code ignored;
    if (!matches_wildcards(part, name.string())) {
      continue;
    }
    if (found.insert(start / name).second && part == "**" && fs::is_directory(entry->symlink_status(ignored))) {
      follow(root, start / name, part, found);
    }
  }
  // Going on would leave tests out of the suite without a word.
  if (problem && problem != std::errc::not_a_directory && problem != std::errc::no_such_file_or_directory) {
    throw Error({"file", fmt::format("cannot read the folder '{}': {}", (root / start).string(), problem.message())});
  }
}

}  // namespace

bool matches_wildcards(std::string_view pattern, std::string_view name) {
  if (name.starts_with('.') && !pattern.starts_with('.')) {
    return false;
  }
  const std::u32string whole_pattern = support::to_code_points(pattern);
  const std::u32string characters = support::to_code_points(name);
  std::u32string_view rest = whole_pattern;
  // After a mismatch, only the last `*` need take one more character.
  std::optional<std::u32string_view> after_star;
  std::size_t star_end = 0;
  for (std::size_t next = 0; next < characters.size();) {
    if (rest.starts_with('*')) {
      rest.remove_prefix(1);
      after_star = rest;
      star_end = next;
    } else if (!rest.empty() && take_one(rest, characters[next])) {
      ++next;
    } else if (after_star) {
      rest = *after_star;
      next = ++star_end;
    } else {
      return false;
    }
  }
  return rest.find_first_not_of('*') == std::u32string_view::npos;
}

bool matches_path(std::string_view pattern, std::string_view path) {
  const std::size_t pattern_slash = pattern.find('/');
  const std::size_t path_slash = path.find('/');
  const std::string_view first = pattern.substr(0, pattern_slash);
  const bool is_in_folder = path_slash != std::string_view::npos;
  if (first == "**") {
    const std::string_view rest = pattern_slash == std::string_view::npos ? "*" : pattern.substr(pattern_slash + 1);
    return matches_path(rest, path) || (is_in_folder && matches_path(pattern, path.substr(path_slash + 1)));
  }
  if (pattern_slash == std::string_view::npos) {
    return !is_in_folder && matches_wildcards(pattern, path);
  }
  return is_in_folder && matches_wildcards(first, path.substr(0, path_slash)) &&
         matches_path(pattern.substr(pattern_slash + 1), path.substr(path_slash + 1));
}

std::vector<std::string> matching_paths(const std::string& folder, const std::string& pattern) {
  const fs::path root = folder.empty() ? "." : folder;
  std::set<fs::path> paths = {fs::path(pattern).root_path()};
  for (const fs::path& part : fs::path(pattern).relative_path()) {
    std::set<fs::path> further;
    for (const fs::path& path : paths) {
      follow(root, path, part.string(), further);
    }
    paths = std::move(further);
  }
  std::vector<std::string> names;
  names.reserve(paths.size());
  for (const fs::path& path : paths) {
    names.push_back(path.generic_string());
  }
  return names;
}

std::vector<std::string> matching_files(const std::string& folder, const std::string& pattern) {
  std::vector<std::string> files = matching_paths(folder, pattern);
  std::erase_if(files, [&](const std::string& path) {
    std::error_code ignored;
    return !fs::is_regular_file(fs::path(folder) / path, ignored);
  });
  return files;
}

}  // namespace samvm::grader
