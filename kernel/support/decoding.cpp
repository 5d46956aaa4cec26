// The functions of text.hpp that turn the bytes of a file into UTF-8.
#include <utf8.h>

#include <algorithm>
#include <array>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::support {
namespace {

using namespace std::string_view_literals;

/// Windows-1252 differs from Unicode only in the bytes 0x80 to 0x9F.
constexpr std::u16string_view windows_1252_high =
    u"\u20AC\u0081\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\u008D\u017D\u008F"
    u"\u0090\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\u009D\u017E\u0178";

struct Magic {
  std::string_view prefix;
  std::string_view what;
};

constexpr std::array binary_formats = {
    Magic{"%PDF-", "a PDF file"},
    Magic{"PK\x03\x04", "a Word document, a jar or another zip archive"},
    Magic{"\xD0\xCF\x11\xE0", "a Word document"},
    Magic{"{\\rtf", "a rich-text (RTF) document, as Word and TextEdit save"},
    Magic{"\xCA\xFE\xBA\xBE", "a Java class file"},
    Magic{"\xAC\xED\x00\x05"sv, "a file of serialized Java objects"},
    Magic{"\177ELF", "an executable program"},
    Magic{"\x89PNG", "a PNG image"},
    Magic{"\xFF\xD8\xFF", "a JPEG image"},
    Magic{"\x1F\x8B", "a gzip archive"},
};

/// The share of zero bytes among every second byte of the text's start.
double share_of_zeros(std::string_view bytes, std::size_t first) {
  const std::size_t pairs = std::min<std::size_t>(bytes.size(), 512) / 2;
  std::size_t zeros = 0;
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    zeros += bytes[2 * pair + first] == '\0' ? 1 : 0;
  }
  return pairs < 2 ? 0 : static_cast<double>(zeros) / static_cast<double>(pairs);
}

std::string decode_utf16(std::string_view bytes) {
  const bool big_endian =
      bytes.starts_with("\xFE\xFF") || (!bytes.starts_with("\xFF\xFE") && share_of_zeros(bytes, 0) > 0.5);
  const auto unit_at = [&](std::size_t offset) -> char32_t {
    const auto high = static_cast<unsigned char>(bytes[offset + (big_endian ? 0 : 1)]);
    const auto low = static_cast<unsigned char>(bytes[offset + (big_endian ? 1 : 0)]);
    return high * 256U + low;
  };
  std::string text;
  for (std::size_t offset = 0; offset + 1 < bytes.size(); offset += 2) {
    char32_t code_point = unit_at(offset);
    if (code_point >> 10U == 0x36 && offset + 3 < bytes.size() && unit_at(offset + 2) >> 10U == 0x37) {
      offset += 2;
      code_point = 0x10000 + ((code_point & 0x3FFU) << 10U) + (unit_at(offset) & 0x3FFU);
    }
    append_utf8(text, code_point);
  }
  return text;
}

struct DecodedCharacter {
  char32_t code_point;
  bool is_guessed;
};

/// In Windows-1252, an accented letter before some punctuation, as in `groß“`, happens to be valid UTF-8 for a rare
/// character.
bool is_utf8_by_chance(std::string_view sequence) {
  // These start the common characters of UTF-8: Latin, Greek and Cyrillic letters, and signs.
  constexpr std::string_view common_first_bytes = "\xC2\xC3\xC4\xC5\xCE\xCF\xD0\xD1\xE2";
  // The ellipsis, quotes, dashes, trade marks and no-break space of Windows-1252.
  constexpr std::string_view punctuation = "\x85\x91\x92\x93\x94\x96\x97\x99\xA0\xAB\xAE\xBB";
  return common_first_bytes.find(sequence.front()) == std::string_view::npos &&
         sequence.find_first_not_of(punctuation, 1) == std::string_view::npos;
}

/// Reads bytes that are not all valid UTF-8, keeping the characters that are.
class MixedDecoder {
 public:
  MixedDecoder(std::string_view bytes, Malformed malformed)
      : bytes_(bytes), malformed_(malformed), keeps_utf8_(malformed == Malformed::replace || has_real_utf8(bytes)) {}

  /// The character at `offset`, which is moved past it.
  DecodedCharacter next(std::size_t& offset) const {
    const std::size_t start = offset;
    const auto byte = static_cast<unsigned char>(bytes_[start]);
    const char32_t code_point = next_code_point(bytes_, offset);
    if (byte < 0x80 || (keeps_utf8_ && offset > start + 1)) {
      return {code_point, false};
    }
    offset = start + 1;
    if (malformed_ == Malformed::replace) {
      return {replacement_character, true};
    }
    return {byte < 0xA0 ? char32_t{windows_1252_high[byte - 0x80U]} : char32_t{byte}, true};
  }

 private:
  static bool has_real_utf8(std::string_view bytes) {
    for (std::size_t offset = 0; offset < bytes.size();) {
      const std::size_t start = offset;
      next_code_point(bytes, offset);
      if (offset > start + 1 && !is_utf8_by_chance(bytes.substr(start, offset - start))) {
        return true;
      }
    }
    return false;
  }

  std::string_view bytes_;
  Malformed malformed_;
  bool keeps_utf8_;
};

std::vector<GuessedByte> find_guesses(std::string_view bytes, Malformed malformed) {
  // This bounds the memory that a file which is no text at all can take.
  constexpr std::size_t most_guesses = 1'000'000;
  std::vector<GuessedByte> guesses;
  const MixedDecoder decoder(bytes, malformed);
  int line = 1;
  int column = 1;
  for (std::size_t offset = 0; offset < bytes.size() && guesses.size() < most_guesses;) {
    const auto byte = static_cast<unsigned char>(bytes[offset]);
    if (const DecodedCharacter character = decoder.next(offset); character.is_guessed) {
      guesses.push_back({line, column, byte, character.code_point});
    }
    ++column;
    if (byte == '\n' || (byte == '\r' && !bytes.substr(offset).starts_with('\n'))) {
      ++line;
      column = 1;
    }
  }
  return guesses;
}

}  // namespace

Malformed malformed_bytes_policy(std::string_view encoding) {
  return encoding == "utf-8" ? Malformed::replace : Malformed::windows_1252;
}

bool looks_like_utf16(std::string_view bytes) {
  // A few NULs are ordinary in a compiler's output. Only one in nearly every pair of bytes means UTF-16.
  const double even = share_of_zeros(bytes, 0);
  const double odd = share_of_zeros(bytes, 1);
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ||
         (std::max(even, odd) > 0.7 && std::min(even, odd) < 0.2);
}

std::string decode_bytes(std::string_view bytes, Malformed malformed) {
  if (utf8::is_valid(bytes.begin(), bytes.end())) {
    return std::string(bytes);
  }
  const MixedDecoder decoder(bytes, malformed);
  std::string text;
  for (std::size_t offset = 0; offset < bytes.size();) {
    append_utf8(text, decoder.next(offset).code_point);
  }
  return text;
}

std::string decode_text(std::string_view bytes, Malformed malformed) {
  if (looks_like_utf16(bytes)) {
    const std::string text = decode_utf16(bytes);
    return text.starts_with(byte_order_mark) ? text.substr(byte_order_mark.size()) : text;
  }
  if (bytes.starts_with(byte_order_mark)) {
    return decode_bytes(bytes.substr(byte_order_mark.size()), Malformed::replace);
  }
  return decode_bytes(bytes, malformed);
}

std::shared_ptr<const Source> decode_source(const File& file, Malformed malformed) {
  for (const Magic& format : binary_formats) {
    if (file.bytes.starts_with(format.prefix)) {
      throw Error({"not-text",
                   fmt::format("this is {}, not plain text", format.what),
                   {std::make_shared<Source>(file.name, ""), 1, 1},
                   {"give samvm the source itself, saved as plain text"}});
    }
  }
  std::vector<std::string> oddities;
  std::vector<GuessedByte> guesses;
  std::string text = decode_text(file.bytes, malformed);
  if (looks_like_utf16(file.bytes)) {
    oddities.emplace_back("UTF-16");
  } else if (file.bytes.starts_with(byte_order_mark)) {
    oddities.emplace_back("a byte-order mark");
    guesses = find_guesses(std::string_view(file.bytes).substr(byte_order_mark.size()), Malformed::replace);
  } else if (text != file.bytes) {
    guesses = find_guesses(file.bytes, malformed);
  }
  return std::make_shared<Source>(file.name, std::move(text), file.folder, std::move(oddities), std::move(guesses));
}

}  // namespace samvm::support
