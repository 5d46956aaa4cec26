#include "sweeps/grid.hpp"

#include <algorithm>

#include "reports/usage_error.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::workbench {

Grid::Grid(const std::vector<std::string>& arguments) {
  double combinations = 1;
  for (const std::string& argument : arguments) {
    Variation variation = parse_variation(argument);
    if (varies(variation.key)) {
      usage_error(fmt::format("{} is varied twice; give all its values to one --vary", support::quote(variation.key)));
    }
    combinations *= static_cast<double>(variation.values.size());
    variations_.push_back(std::move(variation));
  }
  if (combinations > most_combinations) {
    usage_error(fmt::format(
        "this sweep has {:.15g} combinations, and the most is 100,000; take larger steps or fewer keys", combinations));
  }
  strides_.resize(variations_.size());
  for (std::size_t index = variations_.size(); index-- > 0;) {
    strides_[index] = size_;
    size_ *= variations_[index].values.size();
  }
}

bool Grid::varies(const std::string& key) const { return std::ranges::count(variations_, key, &Variation::key) > 0; }

std::size_t Grid::choice(std::size_t combination, std::size_t variation) const {
  return combination / strides_[variation] % variations_[variation].values.size();
}

std::size_t Grid::with_choice(std::size_t combination, std::size_t variation, std::size_t chosen) const {
  return combination - choice(combination, variation) * strides_[variation] + chosen * strides_[variation];
}

std::vector<std::string> Grid::values(std::size_t combination) const {
  std::vector<std::string> values;
  for (std::size_t index = 0; index < variations_.size(); ++index) {
    values.push_back(variations_[index].values[choice(combination, index)]);
  }
  return values;
}

std::vector<std::string> Grid::settings(std::size_t combination) const {
  std::vector<std::string> settings = values(combination);
  for (std::size_t index = 0; index < settings.size(); ++index) {
    settings[index].insert(0, variations_[index].key + "=");
  }
  return settings;
}

std::vector<std::size_t> Grid::samples() const {
  constexpr std::size_t most_samples = 200;
  // A prime above any grid's size, so that its multiples repeat no combination until they have reached them all.
  constexpr std::size_t stride = 1'000'003;
  std::vector<std::size_t> samples = {0, size_ - 1};
  for (std::size_t index = 1; index < std::min(size_, most_samples); ++index) {
    samples.push_back(index * stride % size_);
  }
  return samples;
}

}  // namespace samvm::workbench
