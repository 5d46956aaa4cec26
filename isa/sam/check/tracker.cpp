#include "tracker.hpp"

#include <cstdlib>
#include <map>

#include "support/format.hpp"

namespace samvm::check {

using Kind = Tag::Kind;

namespace {

bool stores_in_frame(const Statement& statement) {
  const std::optional<StackEffect>& effect = statement.instruction->effect;
  return effect && effect->action == StackEffect::Action::stores && effect->base == StackEffect::Base::frame_base;
}

/// A store whose offset is off by one leaves its own variable unwritten. It is the first that stores in a cell again.
std::string note_on_neighbour(const Program& program, const Findings& findings, const Statement& maker,
                              const Statement& reader) {
  constexpr std::ptrdiff_t furthest = 2000;
  std::map<std::int32_t, const Statement*> stores;
  const Statement* likeliest = nullptr;
  for (const Statement* each = &maker; each < &reader && each - &maker < furthest && each != &program.statements.back();
       ++each) {
    if (stores_in_frame(*each) && std::abs(std::int64_t{each->operand} - reader.operand) == 1) {
      const auto [earlier, is_first] = stores.emplace(each->operand, each);
      if (!is_first) {
        return fmt::format("was {} or the one at {} meant for it?", findings.cite(earlier->second->address),
                           findings.line(each->address));
      }
      likeliest = each;
    }
  }
  return likeliest == nullptr ? "" : fmt::format("was {} meant for it?", findings.cite(likeliest->address));
}

std::string note_on_cell(const Machine& machine, const Findings& findings, const Statement& maker,
                         const Statement* reader) {
  const std::optional<StackEffect>& effect = maker.instruction->effect;
  if (!effect || effect->action != StackEffect::Action::moves_stack_pointer) {
    return note_on_terminator(machine, findings, maker.address);
  }
  // The student may never have seen this mistake do harm, since the version that they run hides it.
  if (machine.settings()["sam.version"].text() == "2.2") {
    return "it is 0 on SaM 2.2, but anything on 2.6; if the program is for 2.2, say so with -m sam-2.2";
  }
  return reader == nullptr ? "" : note_on_neighbour(machine.program(), findings, maker, *reader);
}

}  // namespace

Tracker::Tracker(Machine& machine)
    : shadow(machine.memory().size()),
      findings(machine, note_on_cell),
      objects(machine, shadow, findings),
      pointers(machine, shadow, objects, findings),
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
