#include "classes/unpacker.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>
#include <map>
#include <utility>

#include "grading/submission.hpp"
#include "grading/suite.hpp"
#include "host/host.hpp"
#include "support/format.hpp"
#include "support/open_file.hpp"
#include "support/system.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path) {
  throw Error({std::string(workbench::host_failure),
               fmt::format("cannot unpack {}: {}", support::quote(path), support::last_problem()),
               {},
               {"to use another folder for temporary files, set TMPDIR, or TEMP on Windows"}});
}

/// Neither of two files with one name may pass for the only one, so both are numbered as copies.
void number_namesakes(std::vector<FileToUnpack>& files) {
  std::map<std::string, std::vector<FileToUnpack*>> by_name;
  for (FileToUnpack& each : files) {
    by_name[each.name].push_back(&each);
  }
  for (const auto& [name, namesakes] : by_name) {
    const std::size_t dot = name.size() - fs::path(name).extension().string().size();
    for (std::size_t index = 0; namesakes.size() > 1 && index < namesakes.size(); ++index) {
      namesakes[index]->name = fmt::format("{} ({}){}", name.substr(0, dot), index + 1, name.substr(dot));
    }
  }
}

/// Course systems, and zips from Windows, do not keep the permission to run a file.
bool starts_as_a_program(std::string_view bytes) { return bytes.starts_with("#!") || bytes.starts_with("\177ELF"); }

}  // namespace

void Unpacker::note(const std::string& name, const std::string& what_happened) {
  constexpr std::size_t most_notes = 20;
  if (notes_->size() < most_notes) {
    notes_->push_back(support::quote(name) + " " + what_happened);
  } else if (notes_->size() == most_notes) {
    notes_->emplace_back("more files were left out");
  }
}

void Unpacker::unpack(const FileTree& tree, std::vector<FileToUnpack> files, int zips_around) {
  number_namesakes(files);
  // Where not all of it fits, a large file is the least likely to be the program.
  std::ranges::stable_sort(files, {}, [](const FileToUnpack& each) { return each.file.size; });
  std::map<std::string, std::vector<std::string>> zips_by_folder;
  for (const FileToUnpack& each : files) {
    if (is_archive_name(each.name) && !is_zip_name(each.name)) {
      note(each.name, "was not opened: samvm opens only zip files");
    }
    if (copy(tree, each) && is_zip_name(each.name)) {
      zips_by_folder[folder_of(each.name)].push_back(each.name);
    }
  }
  for (const auto& [folder, zips] : zips_by_folder) {
    for (const std::string& zip : zips) {
      open(zip, zips.size() == 1, zips_around + 1);
    }
  }
}

bool Unpacker::copy(const FileTree& tree, const FileToUnpack& each) {
  const auto leave_out = [&](const std::string& reason) {
    note(each.name, "was left out: " + reason);
    return false;
  };
  if (!each.file.problem.empty()) {
    return leave_out(each.file.problem);
  }
  if (each.file.size > bytes_left_ || files_left_ == 0) {
    return leave_out(fmt::format("a submission may have {} MiB and {} files, once it is unpacked",
                                 most_bytes_of_a_student / support::mebibyte, most_files_of_a_student));
  }
  const std::string path = folder_ + "/" + each.name;
  // Elsewhere a path with no `..` stays inside, since no link is ever made here.
  if (support::is_windows && !support::confine(folder_, each.name)) {
    return leave_out("Windows does not allow its name");
  }
  std::error_code ignored;
  if (each.name.find('/') != std::string::npos) {
    fs::create_directories(folder_of(path), ignored);
  }
  if (fs::exists(path, ignored)) {
    return leave_out("another file has its name");
  }
  support::OpenFile file = support::open_file(path, "wb");
  if (!file && std::ranges::count(std::array{ENOENT, ENOTDIR, ENAMETOOLONG, EINVAL, EILSEQ}, errno) > 0) {
    return leave_out("no file can have its name");
  }
  if (!file) {
    fail_to_write(path);
  }
  --files_left_;
  bytes_left_ -= each.file.size;
  bool is_executable = each.file.is_executable;
  try {
    bool is_start = true;
    tree.read(each.file, [&](std::string_view bytes) {
      is_executable = is_executable || (std::exchange(is_start, false) && starts_as_a_program(bytes));
      if (std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() || std::fflush(file.get()) != 0) {
        fail_to_write(path);
      }
    });
  } catch (const Error& error) {
    if (error.diagnostic().kind == workbench::host_failure) {
      throw;
    }
    file.reset();
    fs::remove(path, ignored);
    return leave_out(error.what());
  }
  if (is_executable) {
    fs::permissions(path, fs::perms::owner_exec, fs::perm_options::add, ignored);
  }
  return true;
}

/// A student's one zip stands for its files. One of several gets a folder, so that none takes another's place.
void Unpacker::open(const std::string& zip_name, bool is_only_zip, int zips_around) {
  if (zips_around > deepest_zip) {
    note(zip_name, fmt::format("was not opened: zips may lie in each other only {} deep", deepest_zip));
    return;
  }
  std::unique_ptr<FileTree> zip;
  try {
    zip = open_zip(folder_ + "/" + zip_name, most_files_of_a_student);
  } catch (const Error& error) {
    note(zip_name, std::string("was not opened: ") + error.what());
    return;
  }
  for (const std::string& name : zip->refused_names()) {
    note(name, "was left out: its path leads outside the submission");
  }
  const auto is_taken = [&](const std::string& name) {
    std::error_code ignored;
    return fs::exists(folder_ + "/" + name, ignored);
  };
  std::string folder = zip_name.substr(0, zip_name.rfind('/') == std::string::npos ? 0 : zip_name.rfind('/'));
  const bool would_clash =
      std::ranges::any_of(zip->items_in(""), [&](const TreeItem& item) { return is_taken(inside(folder, item.name)); });
  if (!is_only_zip || would_clash) {
    folder = inside(folder, safe_file_name(fs::path(zip_name).stem().string()));
    while (is_taken(folder)) {
      folder += '_';
    }
  }
  std::vector<FileToUnpack> files;
  for (const TreeFile& file : zip->files_at("", most_files_of_a_student)) {
    files.push_back({file, inside(folder, file.path)});
  }
  unpack(*zip, std::move(files), zips_around);
}

}  // namespace samvm::grader
