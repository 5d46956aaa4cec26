#include "assembler/includes.hpp"

#include <filesystem>

#include "support/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm::sam_yaml {
namespace {

namespace fs = std::filesystem;

/// For all included files together. It is what one file may hold, so that many files cannot multiply the memory used.
constexpr std::size_t most_values = 300'000;

std::size_t count_values(const Setting& node) {
  std::size_t count = 1;
  for (const Setting& item : node.items) {
    count += count_values(item);
  }
  return count;
}

bool exists(const std::optional<std::string>& path) {
  std::error_code ignored;
  return path && fs::exists(*path, ignored);
}

}  // namespace

const Setting& Includes::open(const Setting& include, const Source& main) {
  const Setting*& root = by_path_as_written_[{&main, include.scalar}];
  if (root == nullptr) {
    const Found found = find(include, main);
    if (!by_real_path_.contains(found.real_path)) {
      by_real_path_.emplace(found.real_path, read(found, include.where));
    }
    root = &by_real_path_.at(found.real_path);
  }
  return *root;
}

Includes::Found Includes::find(const Setting& include, const Source& main) const {
  const std::string& path = include.scalar;
  const std::string& granted = request_->files;
  std::error_code ignored;
  const fs::path folder = fs::absolute(main.folder().empty() ? "." : main.folder(), ignored);
  std::optional<std::string> beside = support::confine(folder.string(), path);
  if (!beside && !granted.empty()) {
    beside = support::confine(granted, (folder / path).string());
  }
  if (exists(beside)) {
    return {*beside, (fs::path(main.name()).parent_path() / path).string()};
  }
  if (const auto in_granted = granted.empty() ? std::nullopt : support::confine(granted, path); exists(in_granted)) {
    return {*in_granted, *in_granted};
  }
  if (!fs::is_directory(folder, ignored)) {
    throw Error(
        {"include",
         fmt::format(
             "cannot include {}: a program opened in the page can include only from the folder given with --files",
             support::quote(path)),
         include.where,
         {"start the debugger with 'samvm debug FILE', or with '--files DIR'"}});
  }
  if (beside) {
    throw Error({"include",
                 fmt::format("cannot include {}: there is no such file", support::quote(path)),
                 include.where,
                 {"at any depth, a path starts at the folder of " + support::quote(main.name())}});
  }
  throw Error(
      {"include",
       fmt::format("cannot include {}: it is outside the program's folder, or is not a file", support::quote(path)),
       include.where,
       {"'--files DIR' lets a program include from one other folder"}});
}

Setting Includes::read(const Found& found, const Location& named_at) {
  const auto refuse_over = [&](bool is_over, const std::string& limit) {
    if (is_over) {
      throw Error({"too-large", "the included files together hold more than the limit of " + limit, named_at});
    }
  };
  File file = support::read_file(found.real_path, support::largest_source, named_at);
  file.name = found.name;
  bytes_ += file.bytes.size();
  refuse_over(bytes_ > support::largest_source, fmt::format("{} MiB", support::largest_source / support::mebibyte));
  const auto malformed = support::malformed_bytes_policy(request_->settings["encoding"].text());
  Setting root = support::read_yaml(support::decode_source(file, malformed), support::TabIndents::refuse);
  values_ += count_values(root);
  refuse_over(values_ > most_values, fmt::format("{} values", most_values));
  return root;
}

}  // namespace samvm::sam_yaml
