#include "samvm/debug_info.hpp"

#include <algorithm>
#include <map>

namespace samvm {

Origin DebugInfo::origin_at(std::int32_t address) const {
  const auto after = std::ranges::upper_bound(lines, address, {}, &Line::address);
  return after == lines.begin() ? Origin() : std::prev(after)->origin;
}

const DebugInfo::Function* DebugInfo::function_at(std::int32_t address) const {
  const auto after = std::ranges::upper_bound(functions, address, {}, &Function::address);
  return after == functions.begin() ? nullptr : &*std::prev(after);
}

std::vector<DebugInfo::Variable> DebugInfo::variables_at(std::int32_t address) const {
  // Far more than any function has. It keeps the cost of a look small, whatever a program's comments say.
  constexpr std::ptrdiff_t most_variables = 256;
  const Function* function = function_at(address);
  const auto end = std::ranges::upper_bound(variables, address, {}, &Variable::address);
  auto next = std::ranges::lower_bound(variables.begin(), end, function == nullptr ? 0 : function->address, {},
                                       &Variable::address);
  // A later name for a cell takes the place of an earlier one.
  std::map<std::int32_t, const Variable*> by_offset;
  for (next = end - std::min(end - next, most_variables); next != end; ++next) {
    by_offset[next->offset] = &*next;
  }
  std::vector<Variable> found;
  found.reserve(by_offset.size());
  for (const auto& [offset, variable] : by_offset) {
    found.push_back(*variable);
  }
  return found;
}

}  // namespace samvm
