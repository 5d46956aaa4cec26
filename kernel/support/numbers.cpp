#include "support/numbers.hpp"

#include <fast_float/fast_float.h>

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace samvm::support {
namespace {

/// Removes a leading sign, and returns true if it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) {
    text.remove_prefix(1);
  }
  return negative;
}

std::optional<std::int64_t> parse_digits(std::string_view digits, bool negative, int base) {
  std::uint64_t magnitude = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, problem] = std::from_chars(digits.data(), end, magnitude, base);
  if (problem != std::errc() || stop != end || magnitude > std::uint64_t{INT64_MAX} + (negative ? 1 : 0)) {
    return std::nullopt;
  }
  return static_cast<std::int64_t>(negative ? 0 - magnitude : magnitude);
}

/// For a number that is out of range: true if it is too large, and false if too small.
bool is_huge(std::string_view text) {
  const std::size_t mark = std::min(text.find_first_of("eE"), text.size());
  const std::string_view digits = text.substr(0, mark);
  const auto point = static_cast<double>(std::min(digits.find('.'), digits.size()));
  const auto first = static_cast<double>(digits.find_first_of("123456789"));
  const double exponent = mark < text.size() ? parse_double(text.substr(mark + 1)).value_or(0) : 0;
  return point - first + exponent > 0;
}

template <class Real>
std::optional<Real> parse_real(std::string_view text) {
  const bool negative = take_sign(text);
  if (text.find_first_of("0123456789.") != 0) {
    return std::nullopt;
  }
  Real value = 0;
  const char* end = text.data() + text.size();
  // Not every C++ library has from_chars for floats.
  const auto [stop, problem] = fast_float::from_chars(text.data(), end, value);
  if (stop != end) {
    return std::nullopt;
  }
  if (problem == std::errc::result_out_of_range) {
    value = is_huge(text) ? std::numeric_limits<Real>::infinity() : 0;
  }
  return negative ? -value : value;
}

}  // namespace

std::optional<std::int64_t> parse_decimal(std::string_view text) {
  const bool negative = take_sign(text);
  return parse_digits(text, negative, 10);
}

std::optional<std::int32_t> parse_int32(std::string_view text) {
  const auto value = parse_decimal(text);
  if (!value || *value < INT32_MIN || *value > INT32_MAX) {
    return std::nullopt;
  }
  return static_cast<std::int32_t>(*value);
}

std::optional<std::int64_t> parse_integer(std::string_view text) {
  const bool negative = take_sign(text);
  const bool hexadecimal = text.starts_with("0x") || text.starts_with("0X");
  return hexadecimal ? parse_digits(text.substr(2), negative, 16) : parse_digits(text, negative, 10);
}

std::optional<double> parse_double(std::string_view text) { return parse_real<double>(text); }

std::optional<float> parse_float(std::string_view text) {
  std::string_view word = text;
  const bool negative = take_sign(word);
  if (word == "NaN") {
    return std::numeric_limits<float>::quiet_NaN();
  }
  if (word == "Infinity") {
    return negative ? -std::numeric_limits<float>::infinity() : std::numeric_limits<float>::infinity();
  }
  return parse_real<float>(text);
}

std::string format_float(float value) {
  if (std::isnan(value)) {
    return "NaN";
  }
  if (std::isinf(value)) {
    return value < 0 ? "-Infinity" : "Infinity";
  }
  const float magnitude = std::fabs(value);
  const bool fixed = magnitude == 0 || (magnitude >= 1e-3F && magnitude < 1e7F);
  std::array<char, 64> buffer{};
  const auto style = fixed ? std::chars_format::fixed : std::chars_format::scientific;
  const std::string text(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, style).ptr);
  const std::size_t mark = text.find('e');
  std::string result = text.substr(0, mark);
  if (result.find('.') == std::string::npos) {
    result += ".0";
  }
  return fixed ? result : result + "E" + std::to_string(parse_decimal(text.substr(mark + 1)).value_or(0));
}

}  // namespace samvm::support
