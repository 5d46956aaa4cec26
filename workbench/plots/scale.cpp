#include "plots/scale.hpp"

#include <algorithm>
#include <cmath>

#include "support/format.hpp"

namespace samvm::workbench {
namespace {

constexpr double most_intervals = 8;
/// Decimal fractions are inexact in binary, so a value this near a tick counts as on it.
constexpr double tolerance = 1e-9;

/// The least of 1, 2, 5, 10, 20 and so on, or of their tenths and hundredths, that is at least `rough`.
double round_step(double rough) {
  const double power = std::pow(10, std::floor(std::log10(rough)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= rough * (1 - tolerance)) {
      return factor * power;
    }
  }
  return 10 * power;
}

int decimals_of(double step) { return std::max(0, -static_cast<int>(std::floor(std::log10(step) + tolerance))); }

/// Millions are shortened, so that labels do not run into each other.
std::string tick_label(double value, double step) {
  if (value != 0 && step >= 5e5) {
    return readable_number(value / 1e6, 1) + "M";
  }
  return readable_number(value, decimals_of(step));
}

}  // namespace

std::string readable_number(double value, int most_decimals) {
  std::string text = fmt::format("{:.{}f}", std::abs(value), most_decimals);
  const std::size_t point = std::min(text.find('.'), text.size());
  if (point < text.size()) {
    const std::size_t last = text.find_last_not_of('0');
    text.erase(last == point ? point : last + 1);
  }
  for (std::size_t digits = point; digits > 3; digits -= 3) {
    text.insert(digits - 3, ",");
  }
  return value < 0 && text != "0" ? "-" + text : text;
}

Scale Scale::linear(const std::vector<double>& values) {
  double least = values.empty() ? 0 : std::ranges::min(values);
  double most = values.empty() ? 0 : std::ranges::max(values);
  if (most - least <= std::abs(most) * tolerance) {
    least = std::min(least, 0.0);
    most = least == 0 && most == 0 ? 1 : std::max(most, 0.0);
  }
  const bool are_whole = std::ranges::all_of(values, [](double value) { return value == std::floor(value); });
  const double step = std::max(round_step((most - least) / most_intervals), are_whole ? 1.0 : 0.0);
  const double first = std::floor(least / step + tolerance);
  const auto intervals = static_cast<int>(std::ceil(most / step - tolerance) - first);

  Scale scale;
  for (int index = 0; index <= intervals; ++index) {
    const double value = (first + index) * step;
    scale.ticks_.push_back({value, tick_label(value, step)});
  }
  scale.low_ = scale.ticks_.front().value;
  scale.high_ = scale.ticks_.back().value;
  return scale;
}

Scale Scale::logarithmic(double least, double most) {
  const auto first = static_cast<int>(std::floor(std::log10(least) + tolerance));
  const auto last = static_cast<int>(std::ceil(std::log10(most) - tolerance));
  const auto stride = static_cast<int>(std::ceil((last - first) / most_intervals));
  Scale scale;
  scale.is_logarithmic_ = true;
  for (int exponent = first; exponent < last + stride; exponent += stride) {
    const double value = std::pow(10, exponent);
    scale.ticks_.push_back({value, tick_label(value, value)});
  }
  scale.low_ = scale.ticks_.front().value;
  scale.high_ = scale.ticks_.back().value;
  return scale;
}

Scale Scale::fitting(std::vector<double> values, bool from_zero) {
  std::ranges::sort(values);
  if (values.size() > 2 && values.front() > 0 && values.back() >= 100 * values.front() &&
      values.back() >= 10 * values[(values.size() - 1) / 2]) {
    return logarithmic(values.front(), values.back());
  }
  if (from_zero) {
    values.push_back(0);
  }
  return linear(values);
}

Scale Scale::of_names(const std::vector<std::string>& names) {
  Scale scale;
  scale.low_ = -0.5;
  scale.high_ = static_cast<double>(names.size()) - 0.5;
  const std::size_t stride = 1 + names.size() / 13;
  for (std::size_t index = 0; index < names.size(); index += stride) {
    scale.ticks_.push_back({static_cast<double>(index), names[index]});
  }
  return scale;
}

double Scale::share(double value) const {
  return is_logarithmic_ ? std::log(value / low_) / std::log(high_ / low_) : (value - low_) / (high_ - low_);
}

}  // namespace samvm::workbench
