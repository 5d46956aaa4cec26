// A compiled Bali program, which can spell itself out as SaM assembly.
#pragma once

#include <string>

#include "samvm/program.hpp"

namespace samvm::bali {

class BaliProgram final : public Program {
 public:
  [[nodiscard]] std::string spell(const samvm::Statement& statement) const override;
  /// Shows a line of Bali wherever the code turns to that line, and at the start of each method. It has debug
  /// comments, so that it gives the same lines and names when it is assembled.
  [[nodiscard]] std::string listing() const override;

 private:
  [[nodiscard]] std::string comment_before(const samvm::Statement& statement) const;
};

}  // namespace samvm::bali
