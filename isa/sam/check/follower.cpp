#include "follower.hpp"

#include <utility>

namespace samvm::check {

using Kind = Tag::Kind;

Follower::Follower(Machine& machine, Tracker& tracker)
    : machine_(&machine),
      tracker_(&tracker),
      cleared_objects_count_(machine.settings()["check.zeros"].text() != "none"),
      cleared_slots_count_(machine.settings()["check.zeros"].text() == "all") {}

void Follower::finish(const Step& step, Role role) {
  so_far_.is_done = true;
  catch_up(step.address, role);
  // A definition that takes a number and leaves nothing has either written it or decided a jump with it.
  if (const Tag number = so_far_.operands.least_number; !number.is_written() && step.instruction.is_definition()) {
    report_unwritten(tracker_->findings, step.address, number,
                     step.instruction.flow == Flow::onward ? "an output" : "a jump");
  }
  so_far_ = {};
  if (step.instruction.flow == Flow::calls) {
    enter_if_like_jsr(step);
  }
}

/// An added call that does more after pushing its return address has a convention of its own, and is not judged.
void Follower::enter_if_like_jsr(const Step& step) {
  const auto is_push = [](const Access& access) { return access.is_write && access.by_stack; };
  if (step.accesses.empty() || !is_push(step.accesses.back()) ||
      step.accesses.back().after != Cell::code(step.address + 1)) {
    return;
  }
  const std::int32_t frame_base = machine_->processor().frame_base();
  for (const Access& access : step.accesses) {
    if (is_push(access) && access.address == frame_base && access.after.type() == Type::memory_address) {
      tracker_->shadow[frame_base] = Tag(Kind::pushed_frame, frame_base);
    }
  }
  tracker_->returns.enter(step.accesses.back().address);
}

void Follower::on_heap(std::int32_t place, Role role, const HeapEvent& event) {
  Objects& objects = tracker_->objects;
  // What the step has done so far, it did to the heap as it was before this event.
  catch_up(place, role);
  if (event.kind == HeapEvent::Kind::allocated) {
    so_far_.new_object = objects.allocate(place, event.object);
    so_far_.new_address = event.object.begin;
  } else if (event.kind == HeapEvent::Kind::freed) {
    objects.check_free(place, so_far_.base);
    objects.free(place, event.object.begin);
  } else if (event.kind == HeapEvent::Kind::moved) {
    objects.move(event.object.begin, event.destination);
  } else if (event.kind == HeapEvent::Kind::collected) {
    objects.finish_collection();
  }
}

void Follower::on_fault(std::int32_t place, Role role, const Diagnostic& fault) {
  // Running off the end is no fault of the last instruction's operands.
  if (fault.kind != "past-end") {
    catch_up(place, role);
  }
  if (fault.kind == "bad-free") {
    tracker_->objects.check_free(place, so_far_.base);
  }
}

void Follower::catch_up(std::int32_t place, Role role) {
  const Shadow& shadow = tracker_->shadow;
  const std::span<const Access> accesses = machine_->memory().accesses();
  for (const Access& access : accesses.subspan(std::exchange(so_far_.accesses, accesses.size()))) {
    if (access.use == Use::bookkeeping && tracker_->objects.in_heap(access.address)) {
      shadow[access.address] = cleared_objects_count_ ? plain : Tag();
    } else if (access.use == Use::bookkeeping) {
      shadow[access.address] = cleared_slots_count_ ? plain : Tag(Kind::unwritten, place, Tag::none);
    } else if (!access.is_write) {
      read(place, role, access);
    } else if (access.by_stack) {
      shadow[access.address] = tag_for(role, access.after).made_by(place);
      so_far_.operands = {};
    } else {
      // An added instruction may rewrite a frame on purpose, so no cell counts as the stack's.
      tracker_->store(place, access, tag_for(role, access.after), plain, 0);
      so_far_.operands = {};
    }
  }
}

void Follower::read(std::int32_t place, Role role, const Access& access) {
  const Tag tag = access.by_stack ? tracker_->shadow[access.address] : tracker_->load(place, access, so_far_.base);
  if (access.use == Use::integer || access.use == Use::real) {
    read_number(place, role, access, tag);
  } else if (access.use == Use::target) {
    tracker_->returns.check_target(place, access, tag, so_far_.is_done);
  } else if (access.use == Use::address) {
    if (access.before.type() != Type::memory_address && role != Role::added && role != Role::unlink &&
        role != Role::pop_sp) {
      const Access* stored = role == Role::store_indirect ? &access - 1 : nullptr;
      tracker_->pointers.check_address(place, access, stored);
    }
    tracker_->take_address(place, access);
    // An added instruction may pop several addresses, and nothing says which of them a load goes through.
    so_far_.base = role == Role::added ? plain : tag;
  } else if (access.use == Use::any) {
    ++so_far_.operands.others;
    so_far_.operands.other = access.before;
    so_far_.operands.other_tag = tag;
  } else if (!tag.is_written()) {
    report_unwritten(tracker_->findings, place, tag, "a jump");
  }
  if (access.by_stack) {
    tracker_->shadow.unlink(access.address);
  }
}

void Follower::read_number(std::int32_t place, Role role, const Access& access, Tag tag) {
  if (tag.kind() == Kind::pointer && role != Role::added && access.by_stack) {
    tracker_->pointers.report_number(place, access, role == Role::output ? "the number to write" : "a size");
  }
  if (is_mistyped(access.before, access.use)) {
    report_mistyped(tracker_->findings, place, access.before, tag, access.use);
  }
  if (role == Role::added) {
    so_far_.operands.least_number = std::min(so_far_.operands.least_number, tag);
  } else if (!tag.is_written()) {
    const bool is_size = role == Role::uses_heap || role == Role::add_to_sp;
    std::string_view what = "an operand";
    if (role == Role::output) {
      what = "an output";
    } else if (is_size) {
      what = "a size";
    }
    report_unwritten(tracker_->findings, place, tag, what);
  }
}

/// An added instruction passes a tag on only where it plainly computes with a value, or copies it.
Tag Follower::tag_for(Role role, Cell written) const {
  const Operands& operands = so_far_.operands;
  if (so_far_.new_object != plain && written == Cell::address(so_far_.new_address)) {
    return so_far_.new_object;
  }
  if (role != Role::added) {
    return plain;
  }
  if (!operands.least_number.is_written()) {
    return tainted_by(operands.least_number);
  }
  const bool is_copy = operands.others == 1 && operands.other == written;
  return is_copy && operands.other_tag.kind() <= Kind::return_address ? operands.other_tag : Tag(Kind::added);
}

}  // namespace samvm::check
