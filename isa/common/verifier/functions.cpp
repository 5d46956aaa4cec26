#include "common/verifier/functions.hpp"

#include <algorithm>

namespace samvm::check {
namespace {

using Does = Operation::Does;

/// Calls `visit` on each operation of the function, unless an earlier function has it. `owners` is by operation.
template <class Visit>
void for_each_operation(const Code& code, Index entry, std::vector<Index>& owners, Visit visit) {
  std::vector<Index> pending = {entry};
  while (!pending.empty()) {
    const Index index = pending.back();
    pending.pop_back();
    const bool is_others = index != entry && code.arrivals_at(index).is_called;
    if (index >= code.size() || is_others || owners[static_cast<std::size_t>(index)] != nowhere) {
      continue;
    }
    owners[static_cast<std::size_t>(index)] = entry;
    visit(index);
    if (code.does(index, Does::jumps) || code.does(index, Does::branches)) {
      pending.push_back(code[index].target);
    }
    if (code.goes_on(index)) {
      pending.push_back(index + 1);
    }
  }
}

/// A function that is only called through its address starts where no code runs into it.
bool may_be_called_by_address(const Code& code, Index index) {
  const Arrivals arrivals = code.arrivals_at(index);
  return arrivals.is_address_taken && !arrivals.is_jumped_to &&
         (code.does(index - 1, Does::returns) || code.does(index - 1, Does::halts));
}

}  // namespace

bool leads_to_return(const Code& code, Index index) {
  constexpr int longest_epilogue = 24;
  for (int count = 0; count < longest_epilogue; ++count) {
    const Operation& operation = code[index];
    if (operation.does == Does::jumps) {
      index = operation.target;
    } else if ((operation.does == Does::adjusts && operation.operand <= 0) || operation.does == Does::unlinks ||
               operation.does == Does::drops_frame) {
      ++index;
    } else {
      break;
    }
  }
  return code.does(index, Does::returns);
}

void Function::compare_sites(const Code& code) {
  std::map<int, int> votes_for_distance;
  std::map<int, std::vector<const CallSite*>> by_popped;
  for (const auto& [call, site] : sites) {
    // A call that lacks its link still shows, by its unlink, what was meant.
    const bool lacks_link = site.frame_distance != 1 && code.does(call + 1, Does::unlinks);
    ++votes_for_distance[lacks_link ? 1 : site.frame_distance];
    by_popped[site.popped].push_back(&site);
  }
  frame_distance = votes_for_distance.size() == 1 ? votes_for_distance.begin()->first : 0;
  always_gets_blank =
      !sites.empty() && std::ranges::all_of(sites, [](const auto& each) { return each.second.has_blank_for_result; });
  usual_site.reset();
  for (const auto& [popped, alike] : by_popped) {
    if (2 * alike.size() > sites.size()) {
      usual_site = *alike.front();
    }
  }
}

Functions find_functions(const Code& code) {
  const bool calls_by_address = std::ranges::count(code.operations, Does::calls_popped_address, &Operation::does) > 0;
  Functions functions;
  std::vector<Index> owners(code.operations.size(), nowhere);
  for (Index entry = 0; entry < code.size(); ++entry) {
    if (entry > 0 && !code.arrivals_at(entry).is_called &&
        !(calls_by_address && may_be_called_by_address(code, entry))) {
      continue;
    }
    Function& function = functions[entry];
    function.entry = entry;
    function.is_start = entry == 0 && !code.arrivals_at(entry).is_called;
    for_each_operation(code, entry, owners, [&](Index index) {
      const Does does = code[index].does;
      function.makes_frames_by_hand = function.makes_frames_by_hand || does == Does::pushes_frame_base;
      function.returns += does == Does::returns ? 1 : 0;
      function.drops_its_frame = function.drops_its_frame || does == Does::drops_frame;
    });
  }
  return functions;
}

std::vector<bool> reached_operations(const Code& code, const Functions& functions) {
  std::vector<bool> is_reached(code.operations.size());
  std::vector<Index> owners(code.operations.size(), nowhere);
  for (const auto& each : functions) {
    for_each_operation(code, each.first, owners,
                       [&](Index index) { is_reached[static_cast<std::size_t>(index)] = true; });
  }
  return is_reached;
}

std::vector<Index> callees_first(const Code& code, const Functions& functions) {
  std::map<Index, std::vector<Index>> callees;
  std::vector<Index> owners(code.operations.size(), nowhere);
  for (const auto& each : functions) {
    std::vector<Index>& called = callees[each.first];
    for_each_operation(code, each.first, owners, [&](Index index) {
      if (code.does(index, Does::calls)) {
        called.push_back(code[index].target);
      }
    });
  }
  // A chain of calls may be as long as the program, so this keeps a stack of its own.
  std::vector<Index> order;
  std::set<Index> seen;
  for (const auto& each : functions) {
    std::vector<Index> open;
    if (seen.insert(each.first).second) {
      open.push_back(each.first);
    }
    while (!open.empty()) {
      std::vector<Index>& left = callees[open.back()];
      if (left.empty()) {
        order.push_back(open.back());
        open.pop_back();
        continue;
      }
      const Index callee = left.back();
      left.pop_back();
      if (seen.insert(callee).second) {
        open.push_back(callee);
      }
    }
  }
  return order;
}

}  // namespace samvm::check
