// Where a breakpoint on a line of the source stops the machine.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "samvm/machine.hpp"

namespace samvm::debugger {

struct SourceLine {
  std::int32_t source = 0;  ///< An index into Program::sources.
  std::int32_t line = 0;    ///< Counted from 1.

  // NOLINTNEXTLINE(modernize-use-nullptr): Clang 14 takes the 0 that this compares with for a pointer.
  auto operator<=>(const SourceLine&) const = default;
};

class SourceLines {
 public:
  /// An address where a line is entered. There is one for each stretch of its code, so a loop's line may have two.
  /// A line that opens a block is entered when the block is run, and not when it is passed over.
  struct Entry {
    SourceLine line;
    std::int32_t address = 0;
  };

  /// The machine must be at its start, since a program may rewrite its own code.
  explicit SourceLines(const Machine& machine);

  /// The first line with code at or after this one. A label or a comment stands for that line.
  [[nodiscard]] std::optional<SourceLine> next_with_code(SourceLine line) const;
  /// The addresses where exactly this line is entered.
  [[nodiscard]] std::vector<std::int32_t> addresses_of(SourceLine line) const;

  /// In order of line.
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  /// The addresses of the words after which code is nested more deeply, in order.
  [[nodiscard]] const std::vector<std::int32_t>& block_openers() const { return block_openers_; }

 private:
  std::vector<std::int32_t> block_openers_;
  std::vector<Entry> entries_;
};

}  // namespace samvm::debugger
