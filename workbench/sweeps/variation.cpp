#include "sweeps/variation.hpp"

#include <algorithm>
#include <array>

#include "samvm/diagnostic.hpp"
#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::workbench {
namespace {

/// Numbers of this many digits, and their differences, fit in 64 bits.
constexpr std::size_t most_digits = 18;

[[noreturn]] void refuse(const std::string& key, const std::string& cause) {
  throw Error({"usage",
               fmt::format("cannot vary {}: {}", support::quote(key), cause),
               {},
               {"write a list, as in --vary heap.policy=copying,none, or a range FROM..TO:STEP, as in --vary "
                "memory.size=2000..10000:500"}});
}

/// Splits at the commas outside brackets and quotes, so that an item may be a YAML list or map.
std::vector<std::string> split_items(std::string_view text) {
  std::vector<std::string> items(1);
  int depth = 0;
  char open_quote = 0;
  for (const char character : text) {
    if (open_quote != 0) {
      if (character == open_quote) {
        open_quote = 0;
      }
    } else if ((character == '"' || character == '\'') && (depth > 0 || support::trim(items.back()).empty())) {
      open_quote = character;
    } else if (character == '[' || character == '{') {
      ++depth;
    } else if (character == ']' || character == '}') {
      --depth;
    } else if (character == ',' && depth <= 0) {
      items.emplace_back();
      continue;
    }
    items.back() += character;
  }
  return items;
}

/// Two dots may also be part of a path or of YAML.
bool is_range(const std::string& item) {
  return item.find("..") != std::string::npos && item.find_first_of("/\\[{\"'") == std::string::npos;
}

std::size_t decimals_in(const std::string& number) {
  const std::size_t point = number.find('.');
  return point == std::string::npos ? 0 : number.size() - point - 1;
}

/// A number in units of its range's last decimal place. In whole numbers, 0.1 + 0.2 is exactly 0.3.
std::int64_t to_units(const std::string& key, const std::string& number, std::size_t decimals) {
  std::string digits = number + std::string(decimals - decimals_in(number), '0');
  std::erase(digits, '.');
  if (!support::parse_double(number) || digits.find_first_of("eE") != std::string::npos) {
    refuse(key, fmt::format("a range is made of plain decimal numbers, and {} is none", support::quote(number)));
  }
  if (digits.size() > most_digits) {
    refuse(key, fmt::format("a range's numbers may have at most {} digits", most_digits));
  }
  return support::parse_decimal(digits).value_or(0);
}

std::string from_units(std::int64_t units, std::size_t decimals) {
  std::string text = fmt::format("{:0{}}", std::abs(units), decimals + 1);
  text.insert(text.size() - decimals, ".");
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') {
    text.pop_back();
  }
  return units < 0 ? "-" + text : text;
}

void add_range(Variation& variation, const std::string& range) {
  const std::size_t dots = range.find("..");
  const std::size_t colon = std::min(range.find(':', dots), range.size());
  const std::array<std::string, 3> parts = {support::plain(range.substr(0, dots)),
                                            support::plain(range.substr(dots + 2, colon - dots - 2)),
                                            colon == range.size() ? "1" : support::plain(range.substr(colon + 1))};
  const std::string& key = variation.key;
  if (std::ranges::count(parts, "") > 0 || range.find("...") != std::string::npos) {
    refuse(key, fmt::format("{} is not of the form FROM..TO:STEP", support::quote(range)));
  }
  const std::size_t decimals = std::max({decimals_in(parts[0]), decimals_in(parts[1]), decimals_in(parts[2])});
  const std::int64_t from = to_units(key, parts[0], decimals);
  const std::int64_t to = to_units(key, parts[1], decimals);
  const std::int64_t step = to_units(key, parts[2], decimals);
  if (to < from) {
    refuse(key, fmt::format("the range {} runs backward; put the smaller number first", support::quote(range)));
  }
  if (decimals > 0 && colon == range.size()) {
    refuse(key, fmt::format("a range of fractions needs a step, as in {}", support::quote(range + ":0.1")));
  }
  if (step <= 0) {
    refuse(key, fmt::format("the step of the range {} must be more than 0", support::quote(range)));
  }
  const auto count = static_cast<std::size_t>((to - from) / step + 1);
  if (count + variation.values.size() > most_combinations) {
    refuse(key, fmt::format("it would take {} values, and a sweep may have at most 100,000 combinations",
                            count + variation.values.size()));
  }
  for (std::size_t index = 0; index < count; ++index) {
    if (index < 2 || index + 1 == count) {
      variation.to_check.push_back(variation.values.size());
    }
    variation.values.push_back(from_units(from + static_cast<std::int64_t>(index) * step, decimals));
  }
}

}  // namespace

Variation parse_variation(const std::string& text) {
  const std::size_t equals = text.find('=');
  Variation variation{support::plain(text.substr(0, equals))};
  if (equals == std::string::npos || variation.key.empty()) {
    refuse(text, "it is not of the form KEY=VALUES");
  }
  for (const std::string& item : split_items(text.substr(equals + 1))) {
    if (support::plain(item).empty()) {
      refuse(variation.key, "a value is empty");
    }
    if (is_range(item)) {
      add_range(variation, item);
    } else {
      variation.to_check.push_back(variation.values.size());
      variation.values.emplace_back(support::trim(item));
    }
  }
  return variation;
}

}  // namespace samvm::workbench
