#include "returns.hpp"

#include <cstdlib>
#include <utility>

#include "support/format.hpp"
#include "support/text.hpp"
#include "values.hpp"

namespace samvm::check {

using Kind = Tag::Kind;

namespace {

Tag tag_of_call(std::size_t depth, const CallStack::Call& call) {
  return Tag(Kind::return_address, static_cast<std::int32_t>(depth),
             static_cast<std::int32_t>(call.number & Tag::none));
}

/// The one among `calls` that pushed a value, or null.
const CallStack::Call* call_of(Tag tag, std::span<const CallStack::Call> calls) {
  const auto depth = static_cast<std::size_t>(tag.first());
  return depth < calls.size() && tag_of_call(depth, calls[depth]) == tag ? &calls[depth] : nullptr;
}

}  // namespace

void Returns::enter(std::int32_t slot) {
  const Call& call = calls_->innermost();
  // An added instruction may declare that it calls, and then not do so.
  if (call.slot != slot) [[unlikely]] {
    (*shadow_)[slot] = plain;
    return;
  }
  (*shadow_)[slot] = tag_of_call(calls_->depth() - 1, call);

  // Without LINK, a frame is made by pushing FBR and then pointing FBR at that cell.
  Tag& base = (*shadow_)[call.frame_base];
  if (base == Tag(Kind::pushed_frame, call.frame_base) && call.frame_base < slot) {
    base = Tag(Kind::saved_frame, call.frame_base);
  }
}

void Returns::leave(std::int32_t place, const Access& pop) {
  const Tag tag = (*shadow_)[pop.address];
  check_target(place, pop, tag);
  restore_frame(pop.address);
  if (const Call* call = call_of(tag, calls_->before_return())) {
    const bool is_usual = pop.address == call->slot && processor_->frame_base() == call->frame_base;
    if (!is_usual && !is_own_convention(*call, pop.address)) [[unlikely]] {
      report_return(place, *call, pop.address);
    }
  }
}

/// A function that has moved its return address did so on purpose: to leave a result, or to remove its arguments and
/// perhaps its caller's frame. That is sound as long as it does the same each time.
bool Returns::is_own_convention(const Call& call, std::int32_t slot) {
  const std::int32_t moved = slot - call.slot;
  return moved != 0 && processor_->frame_base() <= call.frame_base &&
         moves_.try_emplace(call.entry, moved).first->second == moved;
}

void Returns::report_return(std::int32_t place, const Call& call, std::int32_t slot) {
  if (!findings_->wanted(Mistake::bad_return, place)) {
    return;
  }
  std::string wrong;
  std::vector<std::string> notes = {"the call was " + findings_->cite(call.site)};
  if (slot != call.slot) {
    wrong = fmt::format("SP = {}, where the call left it at {}", slot + 1, call.slot + 1);
    notes.push_back(fmt::format("the caller will find {} too {} on the stack",
                                support::count_of(std::abs(slot - call.slot), "cell"),
                                slot > call.slot ? "many" : "few"));
  }
  if (const std::int32_t frame_base = processor_->frame_base(); frame_base != call.frame_base) {
    wrong += fmt::format("{}FBR = {}, where the call left it at {}", wrong.empty() ? "" : ", and with ", frame_base,
                         call.frame_base);
    notes.emplace_back("does each LINK in the function have its POPFBR?");
  }
  findings_->report(Mistake::bad_return, place, fmt::format("{} returns with {}", findings_->spell(place), wrong),
                    std::move(notes));
}

void Returns::report_target(std::int32_t place, const Access& pop, Tag tag, bool is_done) {
  if (pop.before.type() == Type::program_address) {
    return report_unwritten(*findings_, place, tag, "a jump");
  }
  if (tag.kind() == Kind::added || !findings_->wanted(Mistake::bad_target, place)) {
    return;
  }
  std::vector<std::string> notes;
  const std::span<const Call> calls = is_done ? calls_->before_return() : calls_->in_progress();
  if (!calls.empty() && machine_->program().statement_at(place)->instruction->flow == Flow::returns) {
    const Call& call = calls.back();
    notes.push_back(explain_stray_return(findings_->cite(call.site), pop.address - call.slot));
  }
  findings_->report(Mistake::bad_target, place,
                    fmt::format("{} jumps to {}{}, which is no program address", findings_->spell(place),
                                tag.is_written() ? "" : "a never-written cell's ", describe(pop.before)),
                    std::move(notes));
}

void Returns::check_store(std::int32_t place, const Access& store, Tag stored) {
  const Tag overwritten = (*shadow_)[store.address];
  const Call* call = call_of(overwritten, calls_->in_progress());
  const bool is_return_address = call != nullptr && call->slot == store.address;
  const bool is_saved_frame = overwritten == Tag(Kind::saved_frame, store.address);
  // A tail call moves its caller's return address down, over another's.
  if ((!is_return_address && !is_saved_frame) || store.before == store.after || stored.kind() == Kind::return_address ||
      !findings_->wanted(Mistake::frame_overwritten, place)) {
    return;
  }
  if (store.address == 0) {
    // A main function that halts without returning puts its result here, over whatever called it.
    result_store_ = {place, store};
  } else if (is_return_address) {
    report_store({place, store}, "the return address", "it was pushed by " + findings_->cite(call->site));
  } else {
    report_store({place, store}, "the saved FBR", "the caller's frame cannot be found again without it");
  }
}

void Returns::report_result_store() {
  const Store store = std::exchange(result_store_, {});
  // The cell may have been pushed anew since then.
  if (machine_->memory().cells()[0] == store.access.after) {
    report_store(store, store.access.before.type() == Type::program_address ? "the return address" : "the saved FBR",
                 "is a slot for the result missing before the first call?");
  }
}

void Returns::report_store(const Store& store, const std::string& overwritten, std::string note) {
  findings_->report(Mistake::frame_overwritten, store.place,
                    fmt::format("{} stores {} over {} in cell {}", findings_->spell(store.place),
                                describe(store.access.after), overwritten, store.access.address),
                    {std::move(note), frame_layout});
}

void Returns::check_halt(std::int32_t place) {
  const std::int32_t cells = processor_->stack().size();
  if (cells == 1) {
    return;
  }
  std::string message = fmt::format("the stack holds {} at {}, and should hold exactly one: the result",
                                    support::count_of(cells, "cell"), findings_->spell(place));
  std::vector<std::string> notes = {
      cells == 0 ? "something popped too much, or no slot was pushed for the result"
                 : "something pushed is never popped: look for arguments, locals or unused values with no ADDSP"};
  if (const std::int32_t maker = cells > 1 ? (*shadow_)[1].maker() : Tag::none; maker != Tag::none) {
    notes.push_back("the value in cell 1 was made by " + findings_->cite(maker));
  }
  if (cells > 1 && !findings_->has_warned()) {
    findings_->note(Mistake::stack_at_stop, place, std::move(message), std::move(notes));
  } else {
    findings_->report_in_calls(Mistake::stack_at_stop, place, std::move(message), std::move(notes));
  }
}

}  // namespace samvm::check
