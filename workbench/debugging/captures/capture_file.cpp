#include "debugging/captures/capture_file.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "debugging/captures/capture_schema.hpp"
#include "debugging/encoding.hpp"
#include "reports/usage_error.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::debugger {
namespace {

[[noreturn]] void refuse(const File& file, const std::string& problem,
                         const std::string& remedy = "copy it again, or record it again with 'samvm capture'") {
  throw Error({"capture", fmt::format("cannot open '{}': {}", file.name, problem), {}, {remedy}});
}

std::string unpack(const File& file) {
  if (gzip_mark.starts_with(file.bytes)) {
    refuse(file, file.bytes.empty() ? "the capture is empty" : "the capture is cut off");
  }
  if (!file.bytes.starts_with(gzip_mark)) {
    refuse(file, "it is not a capture, or its start is damaged");
  }
  Unpacked unpacked = gunzip(file.bytes, largest_capture);
  switch (unpacked.outcome) {
    case Unpacked::Outcome::cut_off:
      refuse(file, "the capture is cut off");
    case Unpacked::Outcome::damaged:
      refuse(file, "the capture is damaged");
    case Unpacked::Outcome::too_large:
      refuse(file, fmt::format("it unpacks to more than the limit of {} MiB", largest_capture / support::mebibyte));
    default:
      return std::move(unpacked.bytes);
  }
}

/// A whole number in a JSON object, or nothing.
std::optional<std::uint64_t> number_in(const nlohmann::json& object, const char* key) {
  const auto found = object.find(key);
  return found != object.end() && found->is_number_unsigned() ? std::optional(found->get<std::uint64_t>())
                                                              : std::nullopt;
}

}  // namespace

bool is_capture(const File& file) {
  return support::ascii_lower(file.name).ends_with(".samcap") || file.bytes.starts_with(gzip_mark);
}

std::uint64_t check_capture(const File& file) {
  const std::string unpacked = unpack(file);
  std::string_view text = unpacked;
  const auto header = nlohmann::json::parse(text.substr(0, text.find('\n')), nullptr, false);
  const auto version = number_in(header, "version");
  if (!version || !header.contains("format") || header["format"] != capture_format) {
    refuse(file, "it is not a capture", "a capture is what 'samvm capture' writes");
  }
  if (*version != capture_version) {
    refuse(file,
           fmt::format("it is a capture of version {}, and this samvm reads version {}", *version, capture_version),
           "open it with a newer samvm");
  }
  const auto lines = static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
  text.remove_suffix(1);
  const auto ending = nlohmann::json::parse(text.substr(text.rfind('\n') + 1), nullptr, false);
  const auto steps = number_in(ending, "steps");
  if (!steps) {
    refuse(file, "the capture is cut off");
  }
  // Besides the steps there are the header, the state before the first step, and the ending.
  if (lines < 3 || lines - 3 != *steps || !header.contains("program")) {
    refuse(file, "the capture is damaged");
  }
  return *steps;
}

void check_capture_lines(const File& file) {
  if (const auto place = find_damage(unpack(file))) {
    refuse(file, "the capture is damaged " + *place);
  }
}

void check_if_capture(const std::vector<File>& files) {
  if (std::ranges::any_of(files, is_capture)) {
    if (files.size() > 1) {
      workbench::usage_error("a capture is opened by itself, with no other file");
    }
    check_capture(files.front());
  }
}

}  // namespace samvm::debugger
