// Copies one student's files into a folder, and opens their zips there. No path or link can lead out of that folder.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "classes/file_tree.hpp"
#include "support/files.hpp"

namespace samvm::grader {

/// The limits for all that one student hands in.
inline constexpr std::size_t most_files_of_a_student = 10'000;
inline constexpr std::uint64_t most_bytes_of_a_student = 256 * support::mebibyte;
inline constexpr int deepest_zip = 3;

struct FileToUnpack {
  TreeFile file;
  std::string name;  ///< Its path in the student's folder.
};

class Unpacker {
 public:
  /// `folder` must exist and be empty. Each file that is left out adds a note.
  Unpacker(std::string folder, std::vector<std::string>& notes) : folder_(std::move(folder)), notes_(&notes) {}

  /// Throws an Error only for a failure that is not the student's, such as a full disk.
  void unpack(const FileTree& tree, std::vector<FileToUnpack> files, int zips_around = 0);

 private:
  bool copy(const FileTree& tree, const FileToUnpack& each);
  void open(const std::string& zip_name, bool is_only_zip, int zips_around);
  void note(const std::string& name, const std::string& what_happened);

  std::string folder_;
  std::vector<std::string>* notes_;
  std::size_t files_left_ = most_files_of_a_student;
  std::uint64_t bytes_left_ = most_bytes_of_a_student;
};

}  // namespace samvm::grader
