// Bytes as base 64, and as gzip.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace samvm::debugger {

std::string base64(std::string_view bytes);

inline constexpr std::string_view gzip_mark = "\x1F\x8B";

std::string gzip(std::string_view bytes);

struct Unpacked {
  enum class Outcome : std::uint8_t { whole, cut_off, damaged, too_large };
  Outcome outcome = Outcome::whole;
  std::string bytes;
};

/// Unpacks one gzip member with nothing after it, and gives up beyond `most_bytes`.
Unpacked gunzip(std::string_view packed, std::size_t most_bytes);

}  // namespace samvm::debugger
