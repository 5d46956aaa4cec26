#include "common/verifier/walker.hpp"

#include <algorithm>
#include <utility>

namespace samvm::check {

Walker::Walker(Round& round, Function& function)
    : round_(&round),
      code_(&round.code),
      function_(&function),
      blame_(round.code, round.functions, function, round.customs, round.findings) {}

std::optional<Flaw> Walker::walk() {
  pending_.emplace(function_->entry, first_path());
  // In order of address, so that both branches of a choice have arrived before what follows them is walked.
  while (!pending_.empty()) {
    auto first = pending_.extract(pending_.begin());
    bool goes_on = arrive(first.key(), first.mapped());
    while (goes_on && !pending_.empty() && pending_.begin()->first == first.key()) {
      const auto other = pending_.extract(pending_.begin());
      goes_on = compare(first.key(), arrivals_.at(first.key()), other.mapped(), false);
    }
    if (goes_on) {
      follow(first.key(), std::move(first.mapped()));
    }
  }

  using Return = Function::Return;
  function_->growth = growth_;
  if (has_given_up_) {
    function_->returning = Return::unknowable;
  } else if (first_return_ != nowhere || flaw_) {
    // A function with a flaw is taken to leave the stack as it found it, so that its callers are not blamed too.
    function_->returning = Return::with_growth;
  } else {
    function_->returning = has_waited_ ? Return::not_yet_known : Return::never;
  }
  // Code that cannot be followed may take off again what a loop has pushed.
  return has_growing_loop_ && has_given_up_ ? std::nullopt : flaw_;
}

Path Walker::first_path() const {
  if (function_->is_start) {
    return {{}, round_->customs.first_frame_base};
  }
  Path path{std::vector(callers_cells, Slot{Kind::callers}), std::nullopt};
  if (const int distance = function_->frame_distance; distance > 0 && distance <= callers_cells) {
    path.base = callers_cells - distance;
    path.at(*path.base).kind = Kind::saved_frame;
  }
  path.stack.push_back({Kind::return_address});
  return path;
}

void Walker::send(Index to, Path path) {
  round_->cells_left -= path.height();
  // A jump into another function is a tail call, whose effect is not followed.
  if (round_->cells_left < 0 || (to != function_->entry && code_->arrivals_at(to).is_called)) {
    give_up();
  } else {
    pending_.emplace(to, std::move(path));
  }
}

bool Walker::arrive(Index index, const Path& path) {
  if (const auto first = arrivals_.find(index); first != arrivals_.end()) {
    compare(index, first->second, path, true);
    return false;
  }
  const std::vector<Slot> top(path.stack.end() - std::min(path.height(), 1), path.stack.end());
  arrivals_[index] = {path.height(),
                      {top, path.base, path.from, path.last_drop, path.unused_label, path.too_many, path.too_few}};
  return true;
}

bool Walker::compare(Index index, const Arrival& first, const Path& path, bool is_loop) {
  const int growth = path.height() - first.height;
  if (growth == 0) {
    return true;
  }
  // Where a frame is dropped whole, a value that is left in it does no harm.
  const bool is_harmless = function_->drops_its_frame || code_->does(index, Does::drops_frame);
  if (!is_loop && is_harmless) {
    return true;
  }
  if (!is_loop) {
    Flaw flaw = growth > 0 ? blame_.paths_differ(path, first.top, growth, index)
                           : blame_.paths_differ(first.top, path, growth, index);
    return has_growing_loop_ ? give_up() : fail(std::move(flaw));
  }
  const Suspect& suspect = growth > 0 ? path.too_many : path.too_few;
  const bool is_accused = suspect.why >= Suspect::Why::leaves_arguments;
  if (growth < 0) {
    // A loop may work through values that were pushed for it, such as the characters of a text.
    const bool has_supply =
        path.height() > 0 && !path.stack.back().is_linkage() && !is_variable(path, path.height() - 1);
    return has_supply && !is_accused ? give_up() : fail_for_want_of_cells(blame_.loop_changes(path, index, growth));
  }
  if (path.stack.back().is_linkage()) {
    return give_up();
  }
  if (!flaw_) {
    flaw_ = blame_.loop_changes(path, index, growth);
    flaw_->is_note = (is_harmless || function_->is_start) && !is_accused;
    has_growing_loop_ = !is_accused;
  }
  return false;
}

void Walker::follow(Index index, Path path) {
  while (true) {
    // Code that two functions share was walked with the other one's stack.
    if (round_->is_walked[static_cast<std::size_t>(index)]) {
      give_up();
      return;
    }
    round_->is_walked[static_cast<std::size_t>(index)] = true;
    if (!step(index, path)) {
      return;
    }
    path.from = index++;
    if (!run_on(index, path)) {
      return;
    }
    if (code_->arrivals_at(index).is_jumped_to) {
      pending_.emplace(index, std::move(path));
      return;
    }
  }
}

/// Checks going on to the next operation with no jump.
bool Walker::run_on(Index into, Path& path) {
  const Arrivals arrivals = code_->arrivals_at(into);
  const bool is_past_end = into >= code_->size() || ((*code_)[into].is_added && !function_->is_start);
  // After an epilogue, a label that nothing uses can only start a function that nothing calls.
  const bool has_ended = !function_->is_start && path.height() == callers_cells + 1 &&
                         ((code_->does(path.from, Does::adjusts) && code_->does(path.from - 1, Does::stores_local) &&
                           (*code_)[path.from - 1].operand < 0) ||
                          (code_->does(path.from, Does::unlinks) && function_->drops_its_frame));
  if (is_past_end || arrivals.is_called ||
      (arrivals.is_unused_label() && has_ended && !leads_to_return(*code_, into))) {
    return fail(blame_.runs_on(path, into));
  }
  if (arrivals.is_unused_label() && (path.unused_label == nowhere || !function_->is_start)) {
    path.unused_label = into;
  }
  return true;
}

bool Walker::step(Index index, Path& path) {
  const Operation& operation = (*code_)[index];
  switch (operation.does) {
    case Does::works:
      return pop_values(index, path, operation.pops) && push(index, path, Kind::value, operation.pushes);
    case Does::pushes_constant:
      return push(index, path, operation.operand == 0 ? Kind::blank : Kind::constant);
    case Does::pushes_label:
      return push(index, path, Kind::value);
    case Does::duplicates:
      if (path.height() > 0 && (path.stack.back().is_linkage() || is_variable(path, path.height() - 1))) {
        return move(index, path, path.height() - 1, true);
      }
      return pop_values(index, path, 1) && push(index, path, Kind::value, 2);
    case Does::swaps:
      if (!can_pop(index, path, 2)) {
        return false;
      }
      std::swap(path.at(path.height() - 1), path.at(path.height() - 2));
      return true;
    case Does::loads_local:
    case Does::stores_local:
      return reach_local(index, path);
    case Does::loads_near_top:
    case Does::stores_near_top:
      return move(index, path, path.height() - 1 + std::clamp(operation.operand, -path.height(), 1),
                  operation.does == Does::loads_near_top);
    case Does::adjusts:
      return adjust(index, path);
    case Does::links:
      path.stack.push_back({Kind::saved_frame, Part::none, index, nowhere, path.base});
      path.base = path.height() - 1;
      return true;
    case Does::pushes_frame_base:
      path.stack.push_back({Kind::frame_copy, Part::none, index, nowhere, path.base});
      return true;
    case Does::sets_frame_base:
    case Does::drops_frame:
    case Does::unlinks:
      return unlink(index, path);
    case Does::jumps:
    case Does::branches:
      if (!pop_values(index, path, operation.pops)) {
        return false;
      }
      path.from = index;
      send(operation.target, path);
      return operation.does == Does::branches;
    case Does::calls:
      return call(index, path);
    case Does::calls_popped_address:
      return call_popped_address(index, path);
    case Does::returns:
      return leave(index, path);
    case Does::halts:
      return halt(index, path);
    default:
      return give_up();
  }
}

bool Walker::leave(Index index, Path& path) {
  const Slot top = path.stack.empty() ? Slot{Kind::callers} : path.stack.back();
  // An address that was just worked out or loaded makes this a jump, and no return.
  const bool is_computed =
      top.kind == Kind::value && top.call == nowhere &&
      (top.pusher == path.from || code_->does(top.pusher, Does::pushes_label) || code_->does(path.from, Does::swaps));
  const bool may_be_label =
      top.pusher != nowhere && (code_->arrivals_at((*code_)[top.pusher].target).is_address_taken ||
                                (function_->is_start && top.pusher == path.from));
  if (is_computed || may_be_label || top.kind == Kind::callers) {
    return function_->is_start && path.unused_label != nowhere && !is_computed && !may_be_label
               ? fail(blame_.returns_without_call(path, index))
               : give_up();
  }
  if (function_->is_start) {
    return fail(blame_.returns_without_call(path, index));
  }
  if (top.kind != Kind::return_address) {
    const auto linkage =
        std::find_if(path.stack.rbegin(), path.stack.rend(), [](const Slot& slot) { return slot.is_linkage(); });
    if (linkage == path.stack.rend()) {
      return give_up();
    }
    if (linkage->kind == Kind::saved_frame && linkage->pusher == nowhere) {
      return fail_for_want_of_cells(blame_.pops_too_much(path, index, "a cell from under the return address"));
    }
    const auto extra = static_cast<int>(linkage - path.stack.rbegin());
    return fail(linkage->kind == Kind::saved_frame ? blame_.link_not_ended(index, *linkage)
                                                   : blame_.left_behind(path, index, path.height() - extra, extra));
  }
  const int growth = path.height() - 1 - callers_cells;
  if (first_return_ != nowhere && growth != growth_) {
    return fail(blame_.returns_differ(index, first_return_));
  }
  first_return_ = index;
  growth_ = growth;
  return false;
}

bool Walker::halt(Index index, Path& path) {
  if (!function_->is_start || !round_->customs.halts_with_one_cell) {
    return false;
  }
  if (path.stack.empty()) {
    return path.too_few.why == Suspect::Why::nothing && path.last_drop == nowhere
               ? false
               : fail_for_want_of_cells(blame_.pops_too_much(path, index, ""));
  }
  if (const auto link = std::ranges::find(path.stack, Kind::saved_frame, &Slot::kind);
      link != path.stack.end() && link->call != nowhere) {
    return fail(blame_.link_not_ended(index, *link));
  }
  // Spare cells with no cause in sight do no harm. A run notes them.
  if (path.height() > 1 && path.too_many.why >= Suspect::Why::pushes_too_many) {
    return fail(blame_.left_behind(path, index, 1, path.height() - 1));
  }
  return path.at(0).part == Part::unfilled ? fail(blame_.result_not_filled(index, path.at(0))) : false;
}

bool Walker::fail(Flaw flaw) {
  if (!flaw_) {
    flaw_ = std::move(flaw);
  }
  return false;
}

/// After a loop that grows the stack, this is where the program takes those cells off again.
bool Walker::fail_for_want_of_cells(Flaw flaw) { return has_growing_loop_ ? give_up() : fail(std::move(flaw)); }

bool Walker::give_up() {
  has_given_up_ = true;
  return false;
}

}  // namespace samvm::check
