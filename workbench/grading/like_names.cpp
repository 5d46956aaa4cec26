#include "grading/like_names.hpp"

#include <algorithm>
#include <cctype>

#include "grading/wildcards.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

/// With its last slash, and one in front, so that one folder can be looked for at the end of another.
std::string folder_part(const std::string& path) {
  return "/" + support::ascii_lower(path.substr(0, path.rfind('/') + 1));
}

std::string name_part(const std::string& path) { return path.substr(path.rfind('/') + 1); }

std::string_view without_copy_mark(std::string_view stem) {
  for (const std::string_view mark : {" - copy", " copy"}) {
    if (stem.ends_with(mark)) {
      return stem.substr(0, stem.size() - mark.size());
    }
  }
  const std::size_t open = stem.rfind('(');
  const bool has_number = open != std::string_view::npos && matches_wildcards("([0-9]*)", stem.substr(open)) &&
                          stem.find_first_not_of("0123456789", open + 1) == stem.size() - 1;
  return has_number ? stem.substr(0, open) : stem;
}

std::string plainer_name(const std::string& name) {
  if (std::string unmarked = without_canvas_mark(name); unmarked != name) {
    return unmarked;
  }
  const std::size_t dot = std::min(name.rfind('.'), name.size());
  const std::string stem = name.substr(0, dot);
  const std::string extension = name.substr(dot);
  if (const std::string_view shorter = support::trim(without_copy_mark(stem)); shorter != stem) {
    return std::string(shorter) + extension;
  }
  return extension == ".txt" || (!extension.empty() && stem.ends_with(extension)) ? stem : name;
}

/// Where a suite has one name in several folders, the file's own folders decide. Null if they do not.
const std::string* choose_by_folder(const std::vector<const std::string*>& wanted, const std::string& file) {
  const std::string* best = wanted.size() == 1 ? wanted.front() : nullptr;
  for (const std::string* path : wanted) {
    const bool is_closer = best == nullptr || *path == file || (*best != file && path->size() > best->size());
    if (is_closer && folder_part(file).ends_with(folder_part(*path))) {
      best = path;
    }
  }
  return best;
}

}  // namespace

std::string without_canvas_mark(const std::string& name) {
  constexpr std::string_view uuid = "-xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
  const auto fits = [](char shape, char character) {
    return shape == '-' ? character == '-' : std::isxdigit(static_cast<unsigned char>(character)) != 0;
  };
  const std::size_t dot = std::min(name.rfind('.'), name.size());
  const std::string stem = name.substr(0, dot);
  const std::size_t start = stem.size() - std::min(stem.size(), uuid.size());
  if (start > 0 && std::ranges::equal(uuid, stem.substr(start), fits)) {
    return stem.substr(0, start) + name.substr(dot);
  }
  const std::size_t dash = stem.find_last_not_of("0123456789");
  const bool has_number = dash != std::string::npos && dash > 0 && stem[dash] == '-' && dash + 1 < stem.size();
  return has_number ? stem.substr(0, dash) + name.substr(dot) : name;
}

std::vector<std::string> plainer_names(const std::string& name) {
  std::vector<std::string> names = {support::ascii_lower(support::plain(name))};
  for (std::string next; (next = plainer_name(names.back())) != names.back();) {
    names.push_back(next);
  }
  return names;
}

std::map<std::string, std::vector<std::string>> files_meant_for(const std::set<std::string>& wanted,
                                                                const std::vector<std::string>& files) {
  std::map<std::string, std::vector<const std::string*>> by_name;
  for (const std::string& path : wanted) {
    by_name[support::ascii_lower(support::plain(name_part(path)))].push_back(&path);
  }
  std::map<std::string, std::vector<std::string>> meant;
  for (const std::string& file : files) {
    const std::vector<std::string> names = plainer_names(name_part(file));
    const auto name = std::ranges::find_if(names, [&](const std::string& each) { return by_name.contains(each); });
    if (const std::string* path = name == names.end() ? nullptr : choose_by_folder(by_name.at(*name), file)) {
      meant[*path].push_back(file);
    }
  }
  return meant;
}

std::vector<std::string> files_like_pattern(const std::string& pattern, const std::vector<std::string>& files) {
  const std::string anywhere = "**/" + support::ascii_lower(pattern);
  std::vector<std::string> like;
  std::ranges::copy_if(files, std::back_inserter(like), [&](const std::string& file) {
    return std::ranges::any_of(plainer_names(name_part(file)), [&](const std::string& name) {
      return matches_path(anywhere, folder_part(file).substr(1) + name);
    });
  });
  return like;
}

}  // namespace samvm::grader
