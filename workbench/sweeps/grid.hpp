// Every combination of a sweep's values.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "sweeps/variation.hpp"

namespace samvm::workbench {

/// Combinations are numbered from 0, with the last key changing fastest. With no keys there is one combination.
class Grid {
 public:
  /// Takes the arguments of --vary. Throws an Error for a bad one, a repeated key or too many combinations.
  explicit Grid(const std::vector<std::string>& arguments);

  [[nodiscard]] const std::vector<Variation>& variations() const { return variations_; }
  [[nodiscard]] bool varies(const std::string& key) const;
  /// The number of combinations.
  [[nodiscard]] std::size_t size() const { return size_; }

  /// The index of the value that a variation has in a combination.
  [[nodiscard]] std::size_t choice(std::size_t combination, std::size_t variation) const;
  /// The combination that differs from this one only in one variation's choice.
  [[nodiscard]] std::size_t with_choice(std::size_t combination, std::size_t variation, std::size_t chosen) const;
  /// A combination's value for each key.
  [[nodiscard]] std::vector<std::string> values(std::size_t combination) const;
  /// The same, each as `KEY=VALUE`.
  [[nodiscard]] std::vector<std::string> settings(std::size_t combination) const;
  /// A few combinations, for checks that cannot afford them all: the first, the last, and others scattered between.
  [[nodiscard]] std::vector<std::size_t> samples() const;

 private:
  std::vector<Variation> variations_;
  std::vector<std::size_t> strides_;  ///< How far apart two combinations are that differ by one in a variation.
  std::size_t size_ = 1;
};

}  // namespace samvm::workbench
