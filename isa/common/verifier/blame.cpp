#include "common/verifier/blame.hpp"

#include <cstdlib>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::check {
namespace {

using Does = Operation::Does;
using Why = Suspect::Why;

std::string cells(int count) { return support::count_of(std::abs(count), "cell"); }

}  // namespace

std::string Blame::describe_cells_of(const Function& callee) const {
  const std::string name = name_at(callee.entry);
  if (callee.result_depth == 0) {
    return fmt::format("{} uses {} of its caller's, as in {}", name, cells(callee.deepest), cite(callee.deepest_use));
  }
  return fmt::format("{} takes its result's cell and {} above that, going by {}", name,
                     support::count_of(callee.result_depth - 1, "argument"), cite(callee.result_store));
}

std::string Blame::note_on_frame() const {
  // On a machine where a frame starts with two operations, both are the same instruction.
  const bool reserves = code_->does(function_->entry, Does::adjusts) || code_->does(function_->entry, Does::links);
  return reserves ? "the function makes room for its variables with " + cite(function_->entry)
                  : "the function starts at " + line(function_->entry);
}

std::optional<Flaw> Blame::accuse(const Suspect& suspect, const std::string& symptom) const {
  if (suspect.why == Why::nothing) {
    return std::nullopt;
  }
  Flaw flaw{Mistake::call_mismatch, suspect.at, ""};
  if (suspect.why == Why::pops_variable) {
    flaw = {Mistake::stack_height, suspect.at,
            spell(suspect.at) + " pops a local variable: a value is missing from the stack"};
    if (suspect.other != nowhere) {
      flaw.notes.push_back("the last cells to be dropped were dropped by " + cite(suspect.other));
    }
    flaw.notes.insert(flaw.notes.end(), {note_on_frame(), symptom});
    return flaw;
  }
  const Function& callee = callee_of(suspect.at);
  const std::string call = "this call of " + name_at(callee.entry);
  if (suspect.why == Why::pushes_too_few || suspect.why == Why::pushes_too_many) {
    flaw.message = suspect.why == Why::pushes_too_few
                       ? call + " is given too few cells: an argument, or the cell for the result, is missing"
                       : call + " is given more arguments than it takes";
    flaw.notes.push_back(fmt::format("the cells for it are pushed from {} on{}", line(suspect.other),
                                     suspect.middle == nowhere ? "" : ", and at " + line(suspect.middle)));
  } else if (suspect.count == 0) {
    flaw.message = call + " never pops its arguments";
  } else {
    flaw.message = fmt::format("{} pops {} afterwards, which is {}", call, cells(suspect.count),
                               suspect.why == Why::unlike_other_calls ? "not what its other calls do"
                               : suspect.why == Why::pops_too_many    ? "too many"
                                                                      : "too few");
  }
  flaw.notes.push_back(
      suspect.why == Why::unlike_other_calls
          ? fmt::format("the call at {} pops {}", line(suspect.other), cells(callee.sites.at(suspect.other).popped))
          : describe_cells_of(callee));
  flaw.notes.push_back(symptom);
  return flaw;
}

Flaw Blame::accuse_leftover(const Slot& slot, int extra, const std::string& symptom) const {
  const std::string what = extra == 1 ? "a value" : cells(extra);
  if (slot.call == nowhere) {
    return {Mistake::stack_height,
            slot.pusher,
            fmt::format("{} leaves {} on the stack that nothing pops", spell(slot.pusher), what),
            {symptom}};
  }
  const std::string part = slot.part == Slot::Part::result ? "result" : "argument";
  return {Mistake::stack_height,
          slot.call,
          fmt::format("nothing uses or pops the {} of this call of {}", part, name_at(callee_of(slot.call).entry)),
          {"that cell was pushed by " + cite(slot.pusher), symptom}};
}

Flaw Blame::left_behind(const Path& path, Index at, int position, int extra) const {
  const bool halts = code_->does(at, Does::halts);
  const std::string symptom = halts
                                  ? fmt::format("so {} finds {} too many", cite(at), cells(extra))
                                  : fmt::format("so {} leaves {} on top of the return address", cite(at), cells(extra));
  if (std::optional<Flaw> flaw = accuse(path.too_many, symptom)) {
    return *flaw;
  }
  const Slot& slot = path.at(position);
  if (slot.kind == Slot::Kind::reserved && slot.call == nowhere && !halts) {
    return {Mistake::stack_height,
            at,
            fmt::format("the function returns with {} still on top of the return address", cells(extra)),
            {fmt::format("it must drop as many cells as it made room for, with {}", cite(slot.pusher))}};
  }
  Flaw flaw = accuse_leftover(slot, extra, symptom);
  if (!halts && slot.pusher != function_->entry) {
    flaw.notes.push_back(note_on_frame());
  }
  return flaw;
}

Flaw Blame::pops_too_much(const Path& path, Index at, const std::string& what) const {
  const std::string deed = what.empty() ? "finds no result" : "pops " + what;
  if (std::optional<Flaw> flaw = accuse(path.too_few, fmt::format("so {} {}", cite(at), deed))) {
    return *flaw;
  }
  Flaw flaw{Mistake::stack_height, at,
            fmt::format("{} {}: is a push missing, or is there a pop too many?", spell(at), deed)};
  if (!function_->is_start) {
    flaw.notes.push_back(note_on_frame());
  }
  if (path.last_drop != nowhere) {
    flaw.notes.push_back("before this, cells were last dropped by " + cite(path.last_drop));
  }
  return flaw;
}

Flaw Blame::paths_differ(const Path& higher, const Path& lower, int difference, Index at) const {
  const std::string symptom = fmt::format("so the two paths to {} differ by {}", line(at), cells(difference));
  // What both paths have passed cannot be what makes them differ.
  for (const auto& [own, others] :
       {std::pair{&higher.too_many, &lower.too_many}, std::pair{&lower.too_few, &higher.too_few}}) {
    if (std::optional<Flaw> flaw = own->at == others->at ? std::nullopt : accuse(*own, symptom)) {
      return *flaw;
    }
  }
  Flaw flaw{Mistake::stack_height, higher.from,
            fmt::format("the stack is unbalanced: it has {} more here than on the path from {}, and the two paths meet",
                        cells(difference), line(lower.from))};
  if (const Slot& top = higher.stack.back(); top.pusher != nowhere) {
    flaw.notes.push_back("the top cell here is from " + cite(top.call == nowhere ? top.pusher : top.call));
  }
  if (lower.last_drop != nowhere && lower.last_drop != higher.last_drop) {
    flaw.notes.push_back("on the other path, cells are dropped by " + cite(lower.last_drop));
  }
  flaw.notes.push_back(fmt::format("they meet at {}; is a pop or a jump missing, or is a label wrong?", line(at)));
  return flaw;
}

Flaw Blame::loop_changes(const Path& path, Index head, int growth) const {
  const std::string symptom = fmt::format("so each turn of the loop at {} {} {}, by way of {}", line(head),
                                          growth > 0 ? "adds" : "takes away", cells(growth), cite(path.from));
  if (std::optional<Flaw> flaw = accuse(growth > 0 ? path.too_many : path.too_few, symptom)) {
    return *flaw;
  }
  if (growth > 0 && path.stack.back().pusher != nowhere) {
    return accuse_leftover(path.stack.back(), growth, symptom);
  }
  Flaw flaw{Mistake::stack_height, path.from,
            fmt::format("each turn of the loop at {} pops {} more than it pushes", line(head), cells(growth))};
  if (path.last_drop != nowhere) {
    flaw.notes.push_back("cells were last dropped by " + cite(path.last_drop));
  }
  return flaw;
}

Flaw Blame::returns_differ(Index at, Index other) const {
  return {Mistake::stack_height, at,
          fmt::format("this return leaves the caller another number of cells than the one at {} does", line(other))};
}

Flaw Blame::above_frame(const Path& path, Index at, int highest_offset) const {
  const std::string problem = fmt::format("reaches above the top of the stack, which is at offset {}", highest_offset);
  if (std::optional<Flaw> flaw = accuse(path.too_few, fmt::format("so {} {}", cite(at), problem))) {
    return *flaw;
  }
  Flaw flaw{Mistake::bad_offset,
            at,
            fmt::format("{} {}", spell(at), problem),
            {"the offset is wrong, or the frame is too small: " + note_on_frame()}};
  if (path.last_drop != nowhere) {
    flaw.notes.push_back("cells were last dropped by " + cite(path.last_drop));
  }
  return flaw;
}

Flaw Blame::on_linkage(const Path& path, Index at, const Slot& slot) const {
  const std::string verb = code_->does(at, Does::loads_local) ? "reads" : "overwrites";
  const std::string what = slot.kind == Slot::Kind::return_address ? "the return address"
                                                                   : fmt::format("the saved {}", customs_->frame_base);
  if (std::optional<Flaw> flaw = accuse(path.too_few, fmt::format("so {} {} {}", cite(at), verb, what))) {
    return *flaw;
  }
  Flaw flaw{Mistake::bad_offset, at, fmt::format("{} {} {}, which is no variable", spell(at), verb, what)};
  flaw.notes.push_back(slot.pusher == nowhere || slot.pusher == function_->entry
                           ? customs_->frame_layout
                           : "it was pushed by " + cite(slot.pusher));
  return flaw;
}

Flaw Blame::misuses_result_cell(Index at) const {
  const bool is_load = code_->does(at, Does::loads_local);
  return {Mistake::bad_offset,
          at,
          fmt::format("{} {} the cell for the function's result, and not an argument", spell(at),
                      is_load ? "reads" : "writes"),
          {fmt::format("the result is stored there by {}", cite(function_->result_store))}};
}

Flaw Blame::link_not_ended(Index at, const Slot& link) const {
  if (link.call != nowhere) {
    return {Mistake::unpaired_link,
            link.call,
            fmt::format("this call has a {} before it, but no {} after it", customs_->link, customs_->unlink),
            {fmt::format("so {} pops the saved {}", cite(at), customs_->frame_base)}};
  }
  return {Mistake::unpaired_link,
          at,
          fmt::format("{} reaches the saved {} of a frame that has not been ended", spell(at), customs_->frame_base),
          {fmt::format("the frame was started by {}; is its {} missing, or a value above it?", cite(link.pusher),
                       customs_->unlink)}};
}

Flaw Blame::unlink_without_link(const Path& path, Index at) const {
  if (code_->does(at - 1, Does::calls) || code_->does(at - 1, Does::calls_popped_address)) {
    return {Mistake::unpaired_link, at - 1,
            fmt::format("this call has {} after it, but no {} just before it", spell(at), customs_->link)};
  }
  const auto link =
      std::find_if(path.stack.rbegin(), path.stack.rend(), [](const Slot& slot) { return slot.is_linkage(); });
  if (link == path.stack.rend() || link->kind != Slot::Kind::saved_frame) {
    return {Mistake::unpaired_link, at,
            fmt::format("{} ends a frame that no {} has started", spell(at), customs_->link)};
  }
  const auto extra = static_cast<int>(link - path.stack.rbegin());
  const std::string symptom =
      fmt::format("so {} finds {} on top of the saved {}", cite(at), cells(extra), customs_->frame_base);
  Flaw flaw = accuse(path.too_many, symptom).value_or(accuse_leftover(path.stack.back(), extra, symptom));
  flaw.notes.push_back("the frame was started by " + cite(link->pusher));
  return flaw;
}

Flaw Blame::call_lacks_cells(const Path& path, Index call, int available) const {
  const Function& callee = callee_of(call);
  if (std::optional<Flaw> flaw = accuse(path.too_few, fmt::format("so there are too few cells for {}", cite(call)))) {
    return *flaw;
  }
  Flaw flaw{Mistake::call_mismatch,
            call,
            fmt::format("this call of {} is given {}, but it uses {}", name_at(callee.entry), cells(available),
                        callee.deepest),
            {"the lowest of them is used by " + cite(callee.deepest_use)}};
  const int top = path.height() - (path.height() > 0 && path.stack.back().kind == Slot::Kind::saved_frame ? 1 : 0);
  if (available > 0 && path.at(top - available).pusher != nowhere) {
    flaw.notes.push_back(fmt::format("the cells for it are pushed from {} on", line(path.at(top - available).pusher)));
  }
  flaw.notes.emplace_back("is an argument missing, or the cell for the result, or is that offset wrong?");
  return flaw;
}

Flaw Blame::result_not_filled(Index at, const Slot& slot) const {
  const Function& callee = callee_of(slot.call);
  return {Mistake::call_mismatch,
          slot.call,
          fmt::format("this call of {} takes its result from another cell than the one that gets it",
                      name_at(callee.entry)),
          {describe_cells_of(callee),
           fmt::format("the cell from {} is never filled, and {} uses it", cite(slot.pusher), spell(at))}};
}

Flaw Blame::runs_on(const Path& path, Index into) const {
  const bool is_past_end = into >= code_->size() || (*code_)[into].is_added;
  const std::string where = is_past_end ? "past the end of the program" : "on into the function " + name_at(into);
  Flaw flaw{Mistake::falls_through,
            path.from,
            fmt::format("after {}, the program runs {}", spell(path.from), where),
            {function_->is_start ? "is a jump missing, or the instruction that halts the program?"
                                 : "is a return or a jump missing?"}};
  if (path.unused_label != nowhere && path.unused_label != into) {
    flaw.notes.push_back(fmt::format("on the way it passes {} at {}, which nothing calls or jumps to",
                                     name_at(path.unused_label), line(path.unused_label)));
  }
  return flaw;
}

Flaw Blame::returns_without_call(const Path& path, Index at) const {
  if (path.unused_label == nowhere) {
    return {Mistake::falls_through, at, spell(at) + " returns, but no function has been called"};
  }
  return {Mistake::falls_through,
          path.unused_label - 1,
          fmt::format("after {}, the program runs on into the function {}", spell(path.unused_label - 1),
                      name_at(path.unused_label)),
          {"is a jump missing, or the instruction that halts the program?"}};
}

}  // namespace samvm::check
