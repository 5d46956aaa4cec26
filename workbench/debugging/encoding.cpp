#include "debugging/encoding.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <memory>
#include <new>

namespace samvm::debugger {
namespace {

/// zlib's way of asking for its largest window, with gzip's header and checksum.
constexpr int gzip_window = MAX_WBITS + 16;

using StreamGuard = std::unique_ptr<z_stream, int (*)(z_stream*)>;

/// Runs deflate or inflate until it stops or has made more than `most_bytes`, and returns its last answer.
int convert(z_stream& stream, int (*work)(z_stream*, int), int flush, std::string_view input, std::string& output,
            std::size_t most_bytes) {
  constexpr uInt piece = 1U << 16U;
  stream.next_in = reinterpret_cast<const Bytef*>(input.data());
  stream.avail_in = static_cast<uInt>(input.size());
  int answer = Z_OK;
  while (answer == Z_OK && output.size() <= most_bytes) {
    output.resize(output.size() + piece);
    stream.next_out = reinterpret_cast<Bytef*>(output.data() + output.size() - piece);
    stream.avail_out = piece;
    answer = work(&stream, flush);
    output.resize(output.size() - stream.avail_out);
  }
  return answer;
}

}  // namespace

std::string base64(std::string_view bytes) {
  namespace iterators = boost::archive::iterators;
  using Digits = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  std::string text(Digits(bytes.data()), Digits(bytes.data() + bytes.size()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

std::string gzip(std::string_view bytes) {
  z_stream stream{};
  if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY) !=
      Z_OK) {
    throw std::bad_alloc();
  }
  const StreamGuard guard(&stream, deflateEnd);
  std::string packed;
  convert(stream, deflate, Z_FINISH, bytes, packed, SIZE_MAX);
  return packed;
}

Unpacked gunzip(std::string_view packed, std::size_t most_bytes) {
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) {
    throw std::bad_alloc();
  }
  const StreamGuard guard(&stream, inflateEnd);
  Unpacked unpacked;
  const int answer = convert(stream, inflate, Z_NO_FLUSH, packed, unpacked.bytes, most_bytes);
  if (unpacked.bytes.size() > most_bytes) {
    unpacked.outcome = Unpacked::Outcome::too_large;
  } else if (answer == Z_BUF_ERROR) {
    unpacked.outcome = Unpacked::Outcome::cut_off;
  } else if (answer != Z_STREAM_END || stream.avail_in > 0) {
    unpacked.outcome = Unpacked::Outcome::damaged;
  }
  return unpacked;
}

}  // namespace samvm::debugger
