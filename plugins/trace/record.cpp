#include "record.hpp"

#include <algorithm>
#include <iterator>

#include "support/program_lines.hpp"

namespace samvm::trace {

std::string Format::spell(const Record& record) const {
  const Statement* statement = machine_->program().statement_at(record.address);
  if (statement == nullptr || record.is_rewritten) {
    return record.instruction->name;
  }
  return machine_->program().spell(*statement);
}

std::vector<CellView> Format::view_writes(std::span<const Write> writes) {
  std::vector<CellView> views;
  views.reserve(writes.size());
  for (std::size_t next = 0; next < writes.size();) {
    // Neighbours are shown to the machine together, because one value may take several cells.
    Range range{writes[next].address, writes[next].address};
    for (; next < writes.size() && writes[next].address == range.end; ++next) {
      written_[range.end++] = writes[next].cell;
    }
    std::ranges::move(machine_->processor().view(written_.data(), range), std::back_inserter(views));
  }
  return views;
}

const std::string& Format::source_at(const Location& where) {
  const auto [line, is_new] = lines_.try_emplace({where.source.get(), where.line});
  if (is_new) {
    line->second = support::abridged_line(where);
  }
  return line->second;
}

}  // namespace samvm::trace
