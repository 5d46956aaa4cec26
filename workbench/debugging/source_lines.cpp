#include "debugging/source_lines.hpp"

#include <algorithm>

namespace samvm::debugger {
namespace {

std::vector<std::int32_t> find_block_openers(const Machine& machine) {
  const auto words = std::min(static_cast<std::int32_t>(machine.program().words.size()), machine.memory().size());
  const std::vector<CellView> views = machine.processor().view(machine.memory().cells(), {0, words});
  std::vector<std::int32_t> openers;
  for (std::size_t address = 0; address + 1 < views.size(); ++address) {
    if (views[address + 1].depth > views[address].depth) {
      openers.push_back(static_cast<std::int32_t>(address));
    }
  }
  return openers;
}

}  // namespace

SourceLines::SourceLines(const Machine& machine) : block_openers_(find_block_openers(machine)) {
  SourceLine previous;
  for (const Statement& statement : machine.program().statements) {
    const SourceLine line{statement.source, statement.line};
    if (line != previous && line.line > 0) {
      const bool opens_block = std::ranges::binary_search(block_openers_, statement.address);
      entries_.push_back({line, opens_block ? statement.address + 1 : statement.address});
    }
    previous = line;
  }
  std::ranges::stable_sort(entries_, {}, &Entry::line);
}

std::optional<SourceLine> SourceLines::next_with_code(SourceLine line) const {
  const auto found = std::ranges::lower_bound(entries_, line, {}, &Entry::line);
  if (found == entries_.end() || found->line.source != line.source) {
    return std::nullopt;
  }
  return found->line;
}

std::vector<std::int32_t> SourceLines::addresses_of(SourceLine line) const {
  std::vector<std::int32_t> addresses;
  auto entry = std::ranges::lower_bound(entries_, line, {}, &Entry::line);
  for (; entry != entries_.end() && entry->line == line; ++entry) {
    addresses.push_back(entry->address);
  }
  return addresses;
}

}  // namespace samvm::debugger
