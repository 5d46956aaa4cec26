#include "common/error_list.hpp"

#include <algorithm>
#include <tuple>

namespace samvm::common {
namespace {

/// More than this scrolls the first, which matters most, off the screen.
constexpr std::size_t most_errors = 20;

}  // namespace

void ErrorList::add(Diagnostic error) {
  if (!full()) {
    errors_.push_back(std::move(error));
  }
}

bool ErrorList::full() const { return errors_.size() > most_errors; }

std::vector<Diagnostic> ErrorList::take() {
  const auto place = [&](const Diagnostic& error) {
    return std::tuple(std::ranges::find(sources_, error.where.source), error.where.line, error.where.column);
  };
  std::ranges::stable_sort(errors_, {}, place);
  if (full()) {
    errors_.pop_back();
    errors_.back().notes.push_back("there are more errors; these are the first " + std::to_string(most_errors));
  }
  return std::move(errors_);
}

}  // namespace samvm::common
