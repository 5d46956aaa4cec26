// The part of the Walker that sets each call against what its callee uses, and against that callee's other calls.

#include <algorithm>

#include "common/verifier/walker.hpp"

namespace samvm::check {
namespace {

using Why = Suspect::Why;

/// The cells that the code after a call drops at once.
int cells_popped_after(const Code& code, Index call) {
  constexpr int most_operations = 32;
  int popped = 0;
  for (Index next = call + 1; next < call + most_operations && !code.arrivals_at(next).has_label; ++next) {
    if (code.does(next, Operation::Does::adjusts) && code[next].operand <= 0) {
      popped -= code[next].operand;
    } else if (!code.does(next, Operation::Does::unlinks)) {
      break;
    }
  }
  return popped;
}

}  // namespace

bool Walker::call(Index index, Path& path) {
  Function& callee = round_->functions.at((*code_)[index].target);
  CallSite site{index, cells_popped_after(*code_, index)};
  // A frame that the function started for itself is not the callee's.
  const bool has_frame = path.base && *path.base >= 0 && *path.base < path.height() &&
                         path.at(*path.base).pusher != nowhere && path.at(*path.base).kind == Kind::saved_frame &&
                         !callee.drops_its_frame && !function_->drops_its_frame;
  site.frame_distance = has_frame ? path.height() - *path.base : 0;
  const int top = path.height() - (site.frame_distance == 1 ? 1 : 0);
  const int result = top - callee.result_depth;
  site.has_blank_for_result = callee.result_depth > 0 && result >= 0 && path.at(result).is_blank();
  callee.sites[index] = site;

  if (site.frame_distance == 1) {
    path.stack.back().call = index;
  }
  if (round_->is_last && site.frame_distance <= 1 && site.frame_distance == callee.frame_distance &&
      !check_arguments(index, path, callee, site)) {
    return false;
  }
  switch (callee.returning) {
    case Function::Return::with_growth:
      return come_back(index, path, callee.growth);
    case Function::Return::never:
      return false;
    case Function::Return::not_yet_known:
      has_waited_ = true;
      return round_->is_last ? give_up() : false;
    default:
      return give_up();
  }
}

/// Nothing says which function it calls, so it is followed only if all that it could call return alike.
bool Walker::call_popped_address(Index index, Path& path) {
  if (!pop_values(index, path, 1)) {
    return false;
  }
  return round_->growth_by_address ? come_back(index, path, *round_->growth_by_address) : give_up();
}

bool Walker::come_back(Index index, Path& path, int growth) {
  if (growth >= 0) {
    return push(index, path, Kind::value, growth);
  }
  const bool takes_linkage = -growth > path.height() || std::any_of(path.stack.end() + growth, path.stack.end(),
                                                                    [](const Slot& slot) { return slot.is_linkage(); });
  if (takes_linkage) {
    return give_up();
  }
  path.stack.erase(path.stack.end() + growth, path.stack.end());
  return true;
}

bool Walker::check_arguments(Index index, Path& path, const Function& callee, const CallSite& site) {
  const int top = path.height() - site.frame_distance;
  const bool owns_its_variables = code_->does(function_->entry, Does::links);
  int available = 0;
  for (; available < std::min(top, callee.deepest); ++available) {
    const Slot& slot = path.at(top - 1 - available);
    if (slot.is_linkage() ||
        (owns_its_variables && slot.kind == Kind::reserved && is_variable(path, top - 1 - available))) {
      break;
    }
  }
  if (available < callee.deepest) {
    // A callee may reach past its arguments on purpose, but then it has no result's cell as the deepest.
    const bool is_meant = callee.deepest > available + 2 && callee.deepest != callee.result_depth;
    return is_meant || fail_for_want_of_cells(blame_.call_lacks_cells(path, index, available));
  }
  if (callee.growth != 0 || callee.returning != Function::Return::with_growth) {
    return true;
  }
  if (callee.result_depth > 0) {
    mark_arguments(index, path, callee, site, top);
  } else if (site.popped == callee.deepest - 1) {
    // The caller may go on to use its first argument, as it does a constructor's new object.
    path.at(top - callee.deepest).part = Part::argument;
    path.at(top - callee.deepest).call = index;
  } else if (site.popped < callee.deepest) {
    path.too_many.consider({Why::leaves_arguments, index, nowhere, site.popped});
  }
  if (const std::optional<CallSite>& usual = callee.usual_site;
      usual && callee.result_depth == 0 && site.popped != usual->popped) {
    (site.popped < usual->popped ? path.too_many : path.too_few)
        .consider({Why::unlike_other_calls, index, usual->call, site.popped});
  }
  return true;
}

/// For a callee that stores a result under its arguments, which end at the position `top`.
void Walker::mark_arguments(Index index, Path& path, const Function& callee, const CallSite& site, int top) {
  const int depth = callee.result_depth;
  const int result = top - depth;
  const bool is_read = callee.reads.contains(depth);
  const bool has_blank_below = result > 0 && path.at(result - 1).is_blank() && !is_variable(path, result - 1);
  const Index middle = depth > 2 ? path.at(result + depth / 2).pusher : nowhere;
  const Index first = path.at(result).call == nowhere ? path.at(result).pusher : path.at(result).call;

  if (site.popped < depth - 1) {
    path.too_many.consider({Why::leaves_arguments, index, nowhere, site.popped});
  } else if (site.popped > depth) {
    path.too_few.consider({Why::pops_too_many, index, nowhere, site.popped});
  }
  // A value that the callee overwrites without reading it was not meant for its result.
  if (first != nowhere && ((!path.at(result).is_blank() && !is_read) || is_variable(path, result))) {
    const Index above = depth > 1 ? path.at(result + 1).pusher : index;
    path.too_few.consider({Why::pushes_too_few, index, above, 0, middle});
    if (has_blank_below) {
      path.too_many.consider({Why::pushes_too_many, index, path.at(result - 1).pusher, 0, middle});
    }
  }

  const auto mark = [&](int position, Part part) {
    path.at(position).part = part;
    path.at(position).call = index;
  };
  const bool is_unfilled_above = depth > 1 && site.popped == depth - 2 && path.at(result + 1).is_blank() &&
                                 !callee.reads.contains(depth - 1) && !callee.stored_depths.contains(depth - 1) &&
                                 !path.at(result).is_blank();
  // With as many cells popped as the callee has, the one under them is taken for the result.
  if (site.popped == depth && is_read && has_blank_below && !path.at(result).is_blank()) {
    mark(result - 1, Part::unfilled);
  }
  for (int position = result + 1; position < top; ++position) {
    mark(position, position == result + 1 && is_unfilled_above ? Part::unfilled : Part::argument);
  }
  mark(result, Part::result);
}

}  // namespace samvm::check
