#include "checker.hpp"

#include <algorithm>

#include "common/check/wording.hpp"
#include "common/verifier/verifier.hpp"
#include "customs.hpp"
#include "samvm/plugin.hpp"
#include "support/format.hpp"

namespace samvm::check {
namespace {

using Kind = Tag::Kind;

/// A longer block passes on no tags, since each cell of a block is looked for among the others.
constexpr std::size_t longest_block_followed = 32;

/// A value that was stored above the stack, perhaps for a frame that is about to be made there.
constexpr Tag stored_ahead(Kind::added);

}  // namespace

SsmChecker::SsmChecker(Machine& machine)
    : machine_(&machine),
      processor_(&machine.processor()),
      calls_(machine.track_calls()),
      shadow_(machine.memory().size()),
      findings_(machine),
      cleared_objects_count_(machine.settings()["check.zeros"].text() != "none"),
      cleared_slots_count_(machine.settings()["check.zeros"].text() == "all"),
      stack_(processor_->stack()),
      frame_base_(processor_->frame_base()) {
  for (std::int32_t address = 0; address < std::ssize(machine.program().words); ++address) {
    shadow_[address] = plain;
  }
  verify(machine.program(), ssm_customs(), findings_);
}

void SsmChecker::on_step(const Step& step) {
  if (suspect_) {
    check_use_of_frame(step);
  }
  follow(step.address, step.instruction, step.accesses);

  const auto is_push = [](const Access& access) { return access.is_write && access.by_stack; };
  const bool has_pushed = !step.accesses.empty() && is_push(step.accesses.back());
  if (has_pushed && step.instruction.flow == Flow::calls) {
    shadow_[step.accesses.back().address] = Tag(Kind::return_address);
  }
  const std::int32_t filled_to = std::max(stack_.end, has_pushed ? step.accesses.back().address + 1 : 0);
  const std::int32_t frame_base = processor_->frame_base();
  stack_ = processor_->stack();
  if (stack_.end > filled_to) {
    grow_stack(step.address, {filled_to, stack_.end}, has_pushed && frame_base != frame_base_);
  }
  frame_base_ = frame_base;
}

/// Follows an instruction that faulted, since what it popped may be the reason.
void SsmChecker::on_end() {
  // An instruction that could not be fetched has no accesses.
  const Instruction* instruction = processor_->next_instruction();
  if (machine_->status() == Status::fault && instruction != nullptr) {
    has_faulted_ = true;
    follow(processor_->progress().position, *instruction, machine_->memory().accesses());
  }
}

void SsmChecker::follow(std::int32_t place, const Instruction& instruction, std::span<const Access> accesses) {
  Tag least_number = plain;
  bool has_written = false;
  moved_.clear();
  for (const Access& access : accesses) {
    if (access.is_write) {
      write(place, access, least_number.is_written() ? tag_of_copy(access.after) : tainted_by(least_number));
      has_written = true;
      continue;
    }
    const Tag tag = tag_of(place, access);
    if (access.use == Use::any) {
      moved_.push_back({access.before, tag});
    } else if (access.use == Use::target && instruction.flow == Flow::returns) {
      leave(place, access, tag);
    } else if (access.use == Use::target) {
      check_target(place, access, tag, nullptr);
    } else if (access.use == Use::integer || access.use == Use::real) {
      least_number = std::min(least_number, tag);
    } else if (!tag.is_written()) {
      report_unwritten(findings_, place, tag, access.use == Use::address ? "an address" : "a jump");
    }
  }
  if (!least_number.is_written() && !has_written && instruction.effect &&
      instruction.effect->action == StackEffect::Action::uses_device) {
    report_unwritten(findings_, place, least_number, "an output");
  }
}

Tag SsmChecker::tag_of(std::int32_t place, const Access& read) const {
  const Tag tag = shadow_[read.address];
  if (tag.kind() == Kind::untouched) {
    return cleared_objects_count_ ? plain : Tag(Kind::unwritten, Tag::none, place);
  }
  if (tag.kind() == Kind::unwritten && tag.second() == Tag::none && !read.by_stack) {
    return Tag(Kind::unwritten, tag.first(), place);
  }
  return tag == stored_ahead ? plain : tag;
}

/// If several cells held this value, nothing says which was copied. The one least likely to cause a warning is taken.
Tag SsmChecker::tag_of_copy(Cell cell) const {
  std::optional<Tag> found;
  if (moved_.size() <= longest_block_followed) {
    for (const Moved& moved : moved_) {
      if (moved.cell == cell) {
        found = std::max(found.value_or(moved.tag), moved.tag);
      }
    }
  }
  return found.value_or(plain);
}

void SsmChecker::write(std::int32_t place, const Access& access, Tag tag) {
  Tag& overwritten = shadow_[access.address];
  if (!access.by_stack && overwritten.kind() == Kind::return_address) {
    if (const Call* call = calls_->at_slot(access.address)) {
      overwrites_[access.address] = {call->number, place};
    }
  }
  overwritten = tag == plain && !access.by_stack && access.address >= stack_.end ? stored_ahead : tag;
}

/// What an earlier frame left is no value of a new one's. But `ajs` may take back cells that were popped.
void SsmChecker::grow_stack(std::int32_t place, Range cells, bool is_new_frame) {
  for (std::int32_t address = cells.begin; address < cells.end; ++address) {
    Tag& tag = shadow_[address];
    if (tag == stored_ahead) {
      tag = plain;
    } else if (is_new_frame || (tag.kind() == Kind::untouched && !cleared_slots_count_)) {
      tag = Tag(Kind::unwritten, place, Tag::none);
    }
  }
  machine_->spend(static_cast<std::uint64_t>(cells.size()));
}

void SsmChecker::leave(std::int32_t place, const Access& pop, Tag tag) {
  const std::span<const Call> calls = has_faulted_ ? calls_->in_progress() : calls_->before_return();
  if (calls.empty()) {
    return check_target(place, pop, tag, nullptr);
  }
  const Call& call = calls.back();
  if (pop.before.as_int() == call.return_address) {
    if (frame_base_ != call.frame_base) {
      suspect_ = {place, call};
    }
    return;
  }
  const auto overwrite = overwrites_.find(pop.address);
  if (overwrite == overwrites_.end() || overwrite->second.call != call.number || tag.kind() == Kind::return_address) {
    return check_target(place, pop, tag, &call);
  }
  if (const std::int32_t store = overwrite->second.place; findings_.wanted(Mistake::frame_overwritten, store)) {
    findings_.report(Mistake::frame_overwritten, store,
                     fmt::format("{} stores {} over the return address in cell {}", findings_.spell(store),
                                 pop.before.as_int(), call.slot),
                     {"it was pushed by " + findings_.cite(call.site), "it was needed by " + findings_.cite(place),
                      ssm_customs().frame_layout});
  }
}

/// Any word may be a label's address, so a target is wrong only where no code is. A return to 0 is wrong too: that
/// is the likeliest value of a stray cell, and it starts the program again.
void SsmChecker::check_target(std::int32_t place, const Access& pop, Tag tag, const Call* call) {
  const std::int32_t target = pop.before.as_int();
  const bool is_made_code = target >= std::ssize(machine_->program().words) &&
                            target == processor_->progress().position && processor_->next_instruction() != nullptr;
  const bool is_code = is_made_code || tag.kind() == Kind::return_address ||
                       (machine_->program().statement_at(target) != nullptr && (target != 0 || call == nullptr));
  if (is_code && !tag.is_written()) {
    report_unwritten(findings_, place, tag, "a jump");
  } else if (!is_code && findings_.wanted(Mistake::bad_target, place)) {
    std::vector<std::string> notes;
    if (call != nullptr) {
      notes.push_back(explain_stray_return(findings_.cite(call->site), pop.address - call->slot));
    }
    findings_.report(Mistake::bad_target, place,
                     fmt::format("{} jumps to {}, {}", findings_.spell(place), target,
                                 target == 0 ? "the start of the program" : "where no instruction starts"),
                     std::move(notes));
  }
}

void SsmChecker::check_use_of_frame(const Step& step) {
  const Return suspect = *suspect_;
  const std::optional<StackEffect>& effect = step.instruction.effect;
  const bool uses_mp = effect && effect->base == StackEffect::Base::frame_base;
  if (uses_mp || processor_->frame_base() != frame_base_) {
    suspect_.reset();
  }
  if (uses_mp && findings_.wanted(Mistake::bad_return, suspect.place)) {
    findings_.report(Mistake::bad_return, suspect.place,
                     fmt::format("{} returns with MP = {}, where the call left it at {}",
                                 findings_.spell(suspect.place), frame_base_, suspect.call.frame_base),
                     {"the call was " + findings_.cite(suspect.call.site),
                      "that MP was then used by " + findings_.cite(step.address),
                      "does each link in the function have its unlink?"});
  }
}

}  // namespace samvm::check

SAMVM_PLUGIN(registry) {
  registry.observer<samvm::check::SsmChecker>("check-for-ssm");
  registry.validate([](const samvm::Setting& settings) { samvm::check::ignored_mistakes(settings); });
}
