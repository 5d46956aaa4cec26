// What a compiler has said of the source that a program came from: its lines, functions and variables.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "samvm/diagnostic.hpp"

namespace samvm {

/// Each list is in order of `address`, and each entry holds from that instruction on.
struct SAMVM_API DebugInfo {
  struct Line {
    std::int32_t address = 0;
    Origin origin;
  };
  /// It ends the variables before it.
  struct Function {
    std::int32_t address = 0;
    std::string name;
  };
  struct Variable {
    std::int32_t address = 0;
    std::string name;
    std::int32_t offset = 0;  ///< From the frame base.
  };
  /// These are in no order, and hold everywhere.
  struct Global {
    std::string name;
    std::int32_t cell = 0;
  };

  std::vector<Line> lines;
  std::vector<Function> functions;
  std::vector<Variable> variables;
  std::vector<Global> globals;

  /// Where the instruction at an address came from.
  [[nodiscard]] Origin origin_at(std::int32_t address) const;
  /// The function that an instruction is in, or null.
  [[nodiscard]] const Function* function_at(std::int32_t address) const;
  /// The variables that have names there, in order of offset.
  [[nodiscard]] std::vector<Variable> variables_at(std::int32_t address) const;
};

}  // namespace samvm
