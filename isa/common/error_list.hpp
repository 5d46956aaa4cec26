// An assembler's errors, up to a cap.
#pragma once

#include <memory>
#include <vector>

#include "samvm/diagnostic.hpp"

namespace samvm::common {

class ErrorList {
 public:
  /// Errors will be put in the order of these sources, and then of their lines.
  explicit ErrorList(std::vector<std::shared_ptr<const Source>> sources) : sources_(std::move(sources)) {}

  void add(Diagnostic error);
  [[nodiscard]] bool empty() const { return errors_.empty(); }
  /// True once further errors would be dropped. The assembler should stop then: a file that is no program at all
  /// has as many errors as words.
  [[nodiscard]] bool full() const;
  /// The errors in order. If there were more, the last says so.
  std::vector<Diagnostic> take();

 private:
  std::vector<std::shared_ptr<const Source>> sources_;
  std::vector<Diagnostic> errors_;
};

}  // namespace samvm::common
