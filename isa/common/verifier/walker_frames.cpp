// The part of the Walker that pushes, pops, and reaches the cells of frames.

#include <algorithm>

#include "common/verifier/walker.hpp"

namespace samvm::check {
namespace {

/// A cell further above the stack than this is not a variable that lacks its room, but a global at a fixed place.
constexpr int furthest_slip = 3;

/// The cells that the operations from `index` on drop, if a return follows them at once.
std::optional<int> cells_dropped_before_return(const Code& code, Index index) {
  constexpr int longest_epilogue = 32;
  int cells = 0;
  Index next = index;
  for (; next < index + longest_epilogue && code.does(next, Operation::Does::adjusts) && code[next].operand <= 0;
       ++next) {
    cells -= code[next].operand;
  }
  return code.does(next, Operation::Does::returns) ? std::optional(cells) : std::nullopt;
}

/// Some compilers fill a frame first, and then move the stack's top over it.
bool makes_room_soon(const Code& code, Index index) {
  constexpr int furthest = 64;
  for (Index next = index + 1; next < index + furthest && code.goes_on(next - 1); ++next) {
    if (code.does(next, Operation::Does::adjusts) || code.does(next, Operation::Does::calls)) {
      return code.does(next, Operation::Does::adjusts) && code[next].operand > 0;
    }
  }
  return false;
}

}  // namespace

bool Walker::is_variable(const Path& path, int position) const {
  const Slot& slot = path.at(position);
  // A single reserved cell may be for the result of a first call.
  const bool is_from_prologue = slot.kind == Kind::reserved &&
                                (*code_)[slot.pusher].place == (*code_)[function_->entry].place &&
                                ((*code_)[slot.pusher].operand > 1 || code_->does(function_->entry, Does::links));
  return (is_from_prologue && !function_->is_start) ||
         (function_->variables.contains(position) && slot.part != Part::argument);
}

bool Walker::push(Index index, Path& path, Kind kind, int count) {
  round_->cells_left -= count;
  if (round_->cells_left < 0) {
    return give_up();
  }
  path.stack.insert(path.stack.end(), static_cast<std::size_t>(count), Slot{kind, Part::none, index});
  return true;
}

bool Walker::can_pop(Index index, const Path& path, int count) {
  if (count <= path.height()) {
    return true;
  }
  return function_->is_start && round_->customs.halts_with_one_cell
             ? fail_for_want_of_cells(blame_.pops_too_much(path, index, "more than the stack holds"))
             : give_up();
}

bool Walker::pop_values(Index index, Path& path, int count) {
  if (!can_pop(index, path, count)) {
    return false;
  }
  for (int position = path.height() - 1; position >= path.height() - count; --position) {
    const Slot& slot = path.at(position);
    // A function may keep its return address elsewhere, and then it stores that first of all.
    const bool is_put_away = slot.kind == Kind::return_address && count == 1 && path.from == nowhere;
    if (is_put_away || (slot.kind == Kind::saved_frame && slot.pusher == nowhere)) {
      return give_up();
    }
    if (slot.kind == Kind::return_address) {
      return fail_for_want_of_cells(blame_.pops_too_much(path, index, "the return address"));
    }
    if (slot.kind == Kind::saved_frame) {
      const bool is_own_frame = slot.pusher == function_->entry;
      return slot.call != nowhere || (path.too_few.why == Suspect::Why::nothing && !is_own_frame)
                 ? fail_for_want_of_cells(blame_.link_not_ended(index, slot))
                 : fail_for_want_of_cells(
                       blame_.pops_too_much(path, index, std::string("the saved ") + round_->customs.frame_base));
    }
    if (slot.part == Part::unfilled && path.too_many.why == Suspect::Why::nothing) {
      return fail(blame_.result_not_filled(index, slot));
    }
    // Where a frame is too small, the values of expressions lie where variables should, and are rightly popped.
    const bool is_idle = slot.was_reached || (slot.is_blank() && slot.pusher != path.from);
    const bool is_from_prologue = slot.pusher == function_->entry && slot.is_blank() && slot.part == Part::none;
    if (is_idle && (is_from_prologue || is_variable(path, position))) {
      path.too_few.consider({Suspect::Why::pops_variable, index, path.last_drop});
    }
  }
  path.stack.resize(static_cast<std::size_t>(path.height() - count));
  return true;
}

bool Walker::adjust(Index index, Path& path) {
  const int count = (*code_)[index].operand;
  if (count > 0) {
    return push(index, path, Kind::reserved, count);
  }
  // A whole epilogue is judged at its start, while the cells that it fails to drop can still be told from the rest.
  const std::optional<int> dropped = function_->is_start ? std::nullopt : cells_dropped_before_return(*code_, index);
  const int own = path.height() - 1 - callers_cells;
  if (dropped && own > *dropped && path.at(callers_cells).kind == Kind::return_address &&
      std::none_of(path.stack.end() - own, path.stack.end(), [](const Slot& slot) { return slot.is_linkage(); })) {
    return fail(blame_.left_behind(path, index, callers_cells + 1 + *dropped, own - *dropped));
  }
  if (!can_pop(index, path, -count)) {
    return false;
  }
  for (int position = path.height() - 1; position >= path.height() + count; --position) {
    const Slot& slot = path.at(position);
    if (slot.kind == Kind::saved_frame && slot.pusher != nowhere && path.base == position) {
      return fail_for_want_of_cells(blame_.link_not_ended(index, slot));
    }
    if (slot.kind == Kind::return_address && position == callers_cells &&
        std::ranges::count(path.stack, Kind::return_address, &Slot::kind) == 1) {
      return fail_for_want_of_cells(blame_.pops_too_much(path, index, "the return address"));
    }
  }
  path.stack.erase(path.stack.end() + count, path.stack.end());
  if (count < 0 && !dropped) {
    path.last_drop = index;
  }
  return true;
}

/// For the three operations that end a frame, or that move its base.
bool Walker::unlink(Index index, Path& path) {
  const Operation& operation = (*code_)[index];
  if (operation.does == Does::sets_frame_base) {
    const std::int64_t position = std::int64_t{path.height()} - 1 - operation.operand;
    if (position < 0 || position >= path.height()) {
      return give_up();
    }
    path.base = static_cast<int>(position);
    if (Slot& slot = path.at(*path.base); slot.kind == Kind::frame_copy) {
      slot.kind = Kind::saved_frame;
    }
    return true;
  }
  if (operation.does == Does::drops_frame) {
    const bool is_own =
        path.base && *path.base >= 0 && *path.base < path.height() && path.at(*path.base).pusher != nowhere;
    if (is_own) {
      path.stack.resize(static_cast<std::size_t>(*path.base) + 1);
      return true;
    }
    // The frame may be one that the caller started.
    const bool has_no_frame =
        !function_->is_start && !function_->makes_frames_by_hand && round_->is_last && !function_->sites.empty() &&
        std::ranges::none_of(function_->sites,
                             [&](const auto& site) { return code_->does(site.first - 1, Does::links); });
    return has_no_frame && !path.base ? fail(blame_.unlink_without_link(path, index)) : give_up();
  }
  const Slot top = path.stack.empty() ? Slot{Kind::callers} : path.stack.back();
  if ((top.kind == Kind::saved_frame || top.kind == Kind::frame_copy) && top.pusher != nowhere) {
    path.base = top.saved_base;
    path.stack.pop_back();
    return true;
  }
  const bool follows_call = code_->does(path.from, Does::calls) || code_->does(path.from, Does::calls_popped_address);
  const bool is_in_inner_frame =
      path.base && *path.base >= 0 && *path.base < path.height() && path.at(*path.base).pusher != nowhere;
  const bool is_by_hand = function_->makes_frames_by_hand || (top.pusher == path.from && !is_in_inner_frame) ||
                          (!follows_call && (top.kind == Kind::callers || top.kind == Kind::saved_frame));
  return is_by_hand ? give_up() : fail(blame_.unlink_without_link(path, index));
}

bool Walker::reach_local(Index index, Path& path) {
  constexpr int furthest = 1 << 24;
  const Operation& operation = (*code_)[index];
  const bool is_load = operation.does == Does::loads_local;
  if (!path.base) {
    return is_load ? push(index, path, Kind::value) : pop_values(index, path, 1);
  }
  const int position = *path.base + std::clamp(operation.operand, -furthest, furthest);
  if (!function_->is_start && position < callers_cells) {
    learn_callers_cell(index, position);
  } else if (position < path.height() - (is_load ? 0 : 1) && path.base < callers_cells + 2) {
    function_->variables.insert(position);
  }
  return (!round_->is_last || check_local(index, path, position)) && move(index, path, position, is_load);
}

void Walker::learn_callers_cell(Index index, int position) {
  const int depth = callers_cells - position - (function_->frame_distance == 1 ? 1 : 0);
  if (depth <= 0 || function_->frame_distance > 1) {
    return;
  }
  if (depth > function_->deepest) {
    function_->deepest = depth;
    function_->deepest_use = index;
  }
  if (code_->does(index, Does::loads_local)) {
    function_->reads[depth].insert(index);
  } else if (!leads_to_return(*code_, index + 1)) {
    function_->stored_depths.insert(depth);
  } else if (depth > function_->result_depth) {
    function_->result_depth = depth;
    function_->result_store = index;
  }
}

bool Walker::check_local(Index index, const Path& path, int position) {
  const bool is_load = code_->does(index, Does::loads_local);
  const int height = path.height() - (is_load ? 0 : 1);
  if (position >= height) {
    const bool is_meant = position >= height + furthest_slip || makes_room_soon(*code_, index) ||
                          (function_->is_start && (!is_load || code_->does(index + 1, Does::halts)) && position == 0);
    return is_meant || fail_for_want_of_cells(blame_.above_frame(path, index, height - 1 - *path.base));
  }
  if (position < 0) {
    return true;
  }
  const Slot& slot = path.at(position);
  if (slot.is_linkage()) {
    // A program may move its linkage about, as for a tail call, and the outermost code may give its own up.
    const bool is_moved = is_load ? code_->does(index + 1, Does::stores_local) && (*code_)[index + 1].operand < 0 &&
                                        !leads_to_return(*code_, index + 2)
                                  : path.stack.back().is_linkage();
    const bool is_used = is_load && (code_->does(index + 1, Does::returns) || code_->does(index + 1, Does::unlinks) ||
                                     (slot.kind == Kind::saved_frame && round_->reads_saved_frames));
    const bool halts_soon = !is_load && function_->returning == Function::Return::never;
    return is_moved || is_used || halts_soon || fail(blame_.on_linkage(path, index, slot));
  }
  const int depth = callers_cells - position - (function_->frame_distance == 1 ? 1 : 0);
  const bool is_result_cell =
      !function_->is_start && depth > 1 && depth == function_->result_depth && function_->always_gets_blank;
  const bool is_only_read =
      is_result_cell && is_load && function_->reads[depth].size() == 1 && !function_->stored_depths.contains(depth);
  // The one return stores the result, so an earlier store there is lost.
  const bool is_lost = is_result_cell && !is_load && index < function_->result_store &&
                       !function_->reads.contains(depth) && !leads_to_return(*code_, index + 1) &&
                       function_->returns == 1 && !code_->does(index - 1, Does::pushes_constant) &&
                       !code_->arrivals_at(function_->result_store + 1).is_jumped_to;
  return !(is_only_read || is_lost) || fail(blame_.misuses_result_cell(index));
}

/// A copy of linkage stays linkage, since the program may go on to use that copy.
bool Walker::move(Index index, Path& path, int position, bool is_load) {
  const bool is_on_stack = position >= 0 && position < path.height() - (is_load ? 0 : 1);
  if (is_on_stack) {
    path.at(position).was_reached = true;
  }
  if (is_load) {
    const Kind kind = is_on_stack ? path.at(position).kind : Kind::value;
    round_->saved_frame_reads += kind == Kind::saved_frame ? 1 : 0;
    return kind == Kind::return_address ? give_up() : push(index, path, Kind::value);
  }
  if (is_on_stack && path.stack.back().kind == Kind::return_address) {
    path.at(position) = path.stack.back();
    path.stack.pop_back();
    return true;
  }
  if (!pop_values(index, path, 1)) {
    return false;
  }
  if (is_on_stack && !path.at(position).is_linkage()) {
    Slot& slot = path.at(position);
    slot.part = Part::none;
    slot.call = nowhere;
    if (slot.kind == Kind::blank) {
      slot.kind = Kind::value;
    }
  }
  return true;
}

}  // namespace samvm::check
