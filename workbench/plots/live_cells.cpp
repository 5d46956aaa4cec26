#include "plots/live_cells.hpp"

#include <algorithm>
#include <vector>

namespace samvm::workbench {

std::int64_t count_live_cells(const Machine& machine) {
  const Memory& memory = machine.memory();
  std::vector<Range> objects = memory.heap()->objects();
  // A policy may be a student's exercise, and its mistakes must not become reads outside memory.
  std::erase_if(objects, [&](Range object) {
    return object.begin < 0 || object.end < object.begin || object.end > memory.size();
  });
  std::vector<bool> reached(objects.size());
  std::vector<Range> unscanned = {machine.processor().stack()};
  std::int64_t live = 0;

  const auto reach = [&](std::int32_t address) {
    const auto above = std::ranges::upper_bound(objects, address, {}, &Range::begin);
    const auto index = static_cast<std::size_t>(above - objects.begin()) - 1;
    if (above != objects.begin() && objects[index].contains(address) && !reached[index]) {
      reached[index] = true;
      live += objects[index].size();
      unscanned.push_back(objects[index]);
    }
  };
  reach(machine.processor().frame_base());
  while (!unscanned.empty()) {
    const Range range = unscanned.back();
    unscanned.pop_back();
    for (std::int32_t address = range.begin; address < range.end; ++address) {
      if (const Cell cell = memory.cells()[address]; cell.type() == Type::memory_address) {
        reach(cell.as_int());
      }
    }
  }
  return live;
}

}  // namespace samvm::workbench
