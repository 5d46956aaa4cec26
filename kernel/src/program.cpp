#include "samvm/program.hpp"

#include <algorithm>

namespace samvm {

Program::~Program() = default;

const Statement* Program::statement_at(std::int32_t address) const {
  // Where every instruction takes one address there is no need to search.
  const auto index = static_cast<std::size_t>(address);
  if (index < statements.size() && statements[index].address == address) {
    return &statements[index];
  }
  const auto found = std::ranges::lower_bound(statements, address, {}, &Statement::address);
  return found != statements.end() && found->address == address ? &*found : nullptr;
}

Location Program::locate(std::int32_t address) const {
  const Statement* statement = statement_at(address);
  if (statement == nullptr) {
    return {};
  }
  return {sources.at(static_cast<std::size_t>(statement->source)), statement->line, statement->column,
          debug.origin_at(address)};
}

const Symbol* Program::symbol_before(std::int32_t address) const {
  const auto after = std::ranges::upper_bound(symbols, address, {}, &Symbol::address);
  if (after == symbols.begin()) {
    return nullptr;
  }
  return &*std::ranges::lower_bound(symbols, std::prev(after)->address, {}, &Symbol::address);
}

std::optional<std::int32_t> Program::address_of(std::string_view label) const {
  const auto found = std::ranges::find(symbols, label, &Symbol::name);
  return found == symbols.end() ? std::nullopt : std::optional(found->address);
}

}  // namespace samvm
