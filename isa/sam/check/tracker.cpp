#include "tracker.hpp"

namespace samvm::check {

using Kind = Tag::Kind;

namespace {

/// The student may never have seen this mistake do harm, since the version that they run hides it.
std::string note_on_cleared_cell(const Machine& machine, const Instruction& maker) {
  const bool grows_stack = maker.effect && maker.effect->action == StackEffect::Action::moves_stack_pointer;
  if (grows_stack && machine.settings()["sam.version"].text() == "2.2") {
    return "it is 0 on SaM 2.2, but anything on 2.6; if the program is for 2.2, say so with -m sam-2.2";
  }
  return "";
}

}  // namespace

Tracker::Tracker(Machine& machine)
    : shadow(machine.memory().size()),
      findings(machine, note_on_cleared_cell),
      objects(machine, shadow, findings),
      returns(machine, shadow, findings) {}

Tag Tracker::load_unusual(std::int32_t place, std::int32_t address) const {
  const Tag tag = shadow[address];
  if (tag.kind() == Kind::untouched) {
    return Tag(Kind::unwritten, objects.allocator_of(address), place);
  }
  if (tag.kind() == Kind::unwritten) {
    return tag.second() == Tag::none ? Tag(Kind::unwritten, tag.first(), place) : tag;
  }
  return plain;  // A copy of a saved FBR is an ordinary address.
}

void Tracker::note_store_above_stack(std::int32_t address) {
  const auto index = static_cast<std::size_t>(address);
  stored_above_stack_.resize(std::max(stored_above_stack_.size(), index + 1));
  stored_above_stack_[index] = true;
}

void Tracker::grow_stack(std::int32_t place, Range cells, bool taking_back) {
  for (std::int32_t address = cells.begin; address < cells.end; ++address) {
    const auto index = static_cast<std::size_t>(address);
    const bool was_stored = index < stored_above_stack_.size() && stored_above_stack_[index];
    if (was_stored) {
      stored_above_stack_[index] = false;
    }
    if (was_stored || (taking_back && shadow[address].is_written())) {
      shadow.unlink(address);
    } else {
      shadow[address] = Tag(Kind::unwritten, place, Tag::none);
    }
  }
}

}  // namespace samvm::check
