// Reads a zip file, with minizip. The file is untrusted.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace samvm::grader {

/// Takes a file's bytes piece by piece.
using ByteSink = std::function<void(std::string_view bytes)>;

struct ZipEntry {
  std::string name;    ///< As UTF-8, but otherwise as the zip has it.
  std::uint64_t size;  ///< Unpacked. No more than this is ever read.
  bool is_link;
  bool is_executable;
  std::uint64_t position;  ///< In the zip's directory.
  std::uint64_t number;
};

/// Each function throws an Error whose message is the reason alone, such as "it is not a zip file".
class ZipReader {
 public:
  explicit ZipReader(const std::string& path);

  /// Refuses a zip that has more than `most`.
  std::vector<ZipEntry> entries(std::size_t most);
  /// The entry may come from another reader of the same file.
  void read(const ZipEntry& entry, const ByteSink& take);

 private:
  struct Closer {
    void operator()(void* zip) const;
  };

  std::unique_ptr<void, Closer> zip_;
};

}  // namespace samvm::grader
