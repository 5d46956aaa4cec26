// One axis of a chart: its extent, and round ticks along it.
#pragma once

#include <string>
#include <vector>

namespace samvm::workbench {

/// A number with its thousands grouped and no zeros at the end of its decimals: "12,500", "0.25".
std::string readable_number(double value, int most_decimals = 0);

class Scale {
 public:
  struct Tick {
    double value;
    std::string label;
  };

  /// From a round number to a round number, covering the values. Whole values get whole ticks.
  static Scale linear(const std::vector<double>& values);
  /// Logarithmic if a linear scale would crush most of the values into one corner. Otherwise linear, and with 0 on
  /// it if `from_zero`.
  static Scale fitting(std::vector<double> values, bool from_zero);
  /// The names at 0, 1, 2 and so on, with half a place to spare at each end.
  static Scale of_names(const std::vector<std::string>& names);

  /// How far along a value lies, from 0 to 1.
  [[nodiscard]] double share(double value) const;
  [[nodiscard]] const std::vector<Tick>& ticks() const { return ticks_; }
  [[nodiscard]] bool is_logarithmic() const { return is_logarithmic_; }

 private:
  static Scale logarithmic(double least, double most);

  double low_ = 0;
  double high_ = 1;
  bool is_logarithmic_ = false;
  std::vector<Tick> ticks_;
};

}  // namespace samvm::workbench
