#include "classes/zip_reader.hpp"

#include <minizip/unzip.h>

#include <array>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

constexpr const char* damaged = "it is damaged, as after an upload that was cut off";

[[noreturn]] void refuse_zip(const std::string& reason) { throw Error({"file", reason}); }

}  // namespace

void ZipReader::Closer::operator()(void* zip) const { unzClose(zip); }

ZipReader::ZipReader(const std::string& path) : zip_(unzOpen64(path.c_str())) {
  if (!zip_) {
    refuse_zip("it is empty, damaged or not a zip file");
  }
}

std::vector<ZipEntry> ZipReader::entries(std::size_t most) {
  // A zip that was made on Unix has each file's mode in the upper half of its attributes.
  constexpr unsigned type_bits = 0170000;
  constexpr unsigned link_type = 0120000;
  constexpr unsigned owner_may_run = 0100;
  unz_global_info64 whole{};
  unzGetGlobalInfo64(zip_.get(), &whole);
  if (whole.number_entry > most) {
    refuse_zip(fmt::format("it has more than {} files, which is the limit", most));
  }
  std::vector<ZipEntry> entries;
  std::string name(UINT16_MAX, '\0');
  while (entries.size() < whole.number_entry) {
    unz_file_info64 file{};
    unz64_file_pos place{};
    const int moved = entries.empty() ? unzGoToFirstFile(zip_.get()) : unzGoToNextFile(zip_.get());
    if (moved != UNZ_OK || unzGetFilePos64(zip_.get(), &place) != UNZ_OK ||
        unzGetCurrentFileInfo64(zip_.get(), &file, name.data(), name.size(), nullptr, 0, nullptr, 0) != UNZ_OK) {
      refuse_zip(damaged);
    }
    const auto mode = static_cast<unsigned>(file.external_fa >> 16U);
    entries.push_back(
        {support::decode_bytes(std::string_view(name).substr(0, file.size_filename), support::Malformed::windows_1252),
         file.uncompressed_size, (mode & type_bits) == link_type, (mode & owner_may_run) != 0,
         place.pos_in_zip_directory, place.num_of_file});
  }
  return entries;
}

void ZipReader::read(const ZipEntry& entry, const ByteSink& take) {
  const unz64_file_pos place{entry.position, entry.number};
  unz_file_info64 file{};
  if (unzGoToFilePos64(zip_.get(), &place) != UNZ_OK ||
      unzGetCurrentFileInfo64(zip_.get(), &file, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK) {
    refuse_zip(damaged);
  }
  if ((file.flag & 1U) != 0) {
    refuse_zip("it needs a password");
  }
  if (file.compression_method != 0 && file.compression_method != Z_DEFLATED) {
    refuse_zip("it is compressed in a way that samvm cannot read; choose Deflate, which is the usual one");
  }
  if (unzOpenCurrentFile(zip_.get()) != UNZ_OK) {
    refuse_zip(damaged);
  }
  std::array<char, 16384> buffer;  // NOLINT(*-member-init): it is filled before it is read.
  std::uint64_t total = 0;
  int count = 0;
  while (total <= entry.size && (count = unzReadCurrentFile(zip_.get(), buffer.data(), buffer.size())) > 0) {
    total += static_cast<std::uint64_t>(count);
    take({buffer.data(), static_cast<std::size_t>(count)});
  }
  // Closing it compares its checksum.
  if (unzCloseCurrentFile(zip_.get()) != UNZ_OK || count < 0 || total != entry.size) {
    refuse_zip(damaged);
  }
}

}  // namespace samvm::grader
