// The errors of one assembly, and whether there is any point in going on.
#pragma once

#include <set>
#include <tuple>
#include <vector>

#include "common/error_list.hpp"

namespace samvm::sam_yaml {

class Problems {
 public:
  explicit Problems(const std::vector<std::shared_ptr<const Source>>& sources) : errors_(sources) {}

  /// Keeps one error for each place, since a file may be included many times.
  void report(const Diagnostic& error) {
    if (places_.insert(place(error.where)).second) {
      errors_.add(error);
    }
  }
  /// Reports an error after which the labels are not all known, so that no operand can be judged.
  void give_up(const Diagnostic& error) {
    report(error);
    given_up_ = true;
  }

  [[nodiscard]] bool has_one_at(const Location& where) const { return places_.contains(place(where)); }
  [[nodiscard]] bool stopped() const { return given_up_ || errors_.full(); }
  std::vector<Diagnostic> take() { return errors_.take(); }

 private:
  using Place = std::tuple<const Source*, int, int>;
  static Place place(const Location& where) { return {where.source.get(), where.line, where.column}; }

  common::ErrorList errors_;
  std::set<Place> places_;
  bool given_up_ = false;
};

}  // namespace samvm::sam_yaml
