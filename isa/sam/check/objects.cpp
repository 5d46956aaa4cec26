#include "objects.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::check {
namespace {

/// How many dead objects are remembered, so that a long run needs no more memory than a short one.
constexpr std::size_t most_retired = 16384;

/// An address this near to a live object is taken for an overrun of it.
constexpr std::int32_t near = 8;

}  // namespace

Objects::Objects(Machine& machine, const Shadow& shadow, Findings& findings)
    : machine_(&machine), shadow_(&shadow), findings_(&findings), heap_(machine.memory().heap_range()) {}

Tag Objects::allocate(std::int32_t place, Range range) {
  // A policy may reuse room without a word, so whatever was there is dead.
  auto next = live_.lower_bound(range.begin);
  while (next != live_.end() && (next->first < range.end || next->first == range.begin)) {
    next = retire(next, Tag::none);
  }
  if (next != live_.begin() && object(std::prev(next)->second).range.end > range.begin) {
    retire(std::prev(next), Tag::none);
  }

  auto index = static_cast<std::int32_t>(objects_.size());
  if (retired_.size() > most_retired) {
    index = retired_.front();
    retired_.pop_front();
  } else {
    objects_.emplace_back();
  }
  const std::int32_t generation = (object(index).generation + 1) & Tag::none;
  object(index) = {range, Tag(Tag::Kind::pointer, index, generation), generation, place};
  live_.emplace_hint(next, range.begin, index);
  latest_ = range;
  shadow_->forget(range);
  machine_->spend(static_cast<std::uint64_t>(range.size()));
  return object(index).pointer;
}

Objects::Live::iterator Objects::retire(Live::iterator live, std::int32_t freed_at) {
  object(live->second).pointer = Tag();
  object(live->second).freed_at = freed_at;
  retired_.push_back(live->second);
  latest_ = {};
  return live_.erase(live);
}

void Objects::free(std::int32_t place, std::int32_t address) {
  if (const auto live = live_.find(address); live != live_.end()) {
    retire(live, place);
  }
}

void Objects::finish_collection() {
  // All are lifted before any is put down, since one object may move to where another was.
  std::vector<Live::node_type> moved;
  std::vector<Tag> tags;
  for (const auto& [from, to] : moves_) {
    const auto live = live_.find(from);
    // A policy may be a student's exercise, and its mistakes must not become writes outside the shadow.
    if (live != live_.end() && to >= 0 && to <= machine_->memory().size() - object(live->second).range.size()) {
      Live::node_type node = live_.extract(live);
      Range& range = object(node.mapped()).range;
      tags.insert(tags.end(), &(*shadow_)[range.begin], &(*shadow_)[range.begin] + range.size());
      range = {to, to + range.size()};
      node.key() = to;
      moved.push_back(std::move(node));
    }
  }
  moves_.clear();
  latest_ = {};
  const Tag* next_tag = tags.data();
  for (Live::node_type& node : moved) {
    const Range range = object(node.mapped()).range;
    std::copy_n(next_tag, range.size(), &(*shadow_)[range.begin]);
    next_tag += range.size();
    if (const auto dead = live_.find(range.begin); dead != live_.end()) {
      retire(dead, Tag::none);
    }
    live_.insert(std::move(node));
  }

  const std::vector<Range> survivors = machine_->memory().heap()->objects();
  for (auto live = live_.begin(); live != live_.end();) {
    const bool survived = std::ranges::binary_search(survivors, live->first, {}, &Range::begin);
    live = survived ? std::next(live) : retire(live, Tag::none);
  }
}

const Objects::Object* Objects::around(std::int32_t address) const {
  const auto after = live_.upper_bound(address);
  const Object* found =
      after == live_.begin() ? nullptr : &objects_[static_cast<std::size_t>(std::prev(after)->second)];
  return found != nullptr && found->range.contains(address) ? found : nullptr;
}

/// The object that a pointer came from, live or freed. Null if it was collected, or is no longer remembered.
const Objects::Object* Objects::named_by(Tag pointer) const {
  if (pointer.kind() != Tag::Kind::pointer) {
    return nullptr;
  }
  const Object& found = objects_[static_cast<std::size_t>(pointer.first())];
  const bool is_known = found.pointer == pointer || found.freed_at != Tag::none;
  return is_known && found.generation == pointer.second() ? &found : nullptr;
}

std::int32_t Objects::allocator_of(std::int32_t address) const {
  const Object* found = around(address);
  return found == nullptr ? Tag::none : found->allocated_at;
}

Range Objects::range_of(Tag pointer) const {
  const Object* found = named_by(pointer);
  return found == nullptr ? Range() : found->range;
}

/// True if the address is written in the program: as the instruction's operand, or as a constant, perhaps with an
/// index.
bool Objects::is_fixed_address(std::int32_t place, Tag base) const {
  const std::optional<StackEffect>& effect = machine_->program().statement_at(place)->instruction->effect;
  if (!effect || base.kind() != Tag::Kind::plain) {
    return false;
  }
  return effect->base == StackEffect::Base::zero || effect->base == StackEffect::Base::frame_base ||
         (base.maker() != Tag::none && base.loader() == Tag::none);
}

bool Objects::check_address(std::int32_t place, const Access& access, Tag base) {
  if (const Object* found = around(access.address)) {
    latest_ = found->range;
    return true;
  }
  if (is_fixed_address(place, base)) {
    if (!findings_->has_noted(Mistake::outside_object)) {
      findings_->note(Mistake::outside_object, place,
                      fmt::format("{} uses cell {} as a global variable, at a fixed address in the heap",
                                  findings_->spell(place), access.address),
                      {"that is safe until an allocation is given the same cell; other such globals are not listed"});
    }
  } else if (findings_->wanted(Mistake::outside_object, place) && findings_->wanted(Mistake::use_after_free, place)) {
    report_miss(place, access, likely_object(access.address));
  }
  return false;
}

bool Objects::check_pointer(std::int32_t place, const Access& access, Tag base) {
  const Object* found = named_by(base);
  if (found == nullptr) {
    return check(place, access, plain);
  }
  report_miss(place, access, found);
  return false;
}

/// The object that an address in no live one was probably meant for: the last freed there, or else a live neighbour.
const Objects::Object* Objects::likely_object(std::int32_t address) const {
  for (auto index = retired_.rbegin(); index != retired_.rend(); ++index) {
    const Object& dead = objects_[static_cast<std::size_t>(*index)];
    if (dead.freed_at != Tag::none && dead.range.contains(address)) {
      return &dead;
    }
  }
  for (std::int32_t distance = 1; distance <= near; ++distance) {
    for (const std::int32_t neighbour : {address - distance, address + distance}) {
      if (const Object* found = around(neighbour)) {
        return found;
      }
    }
  }
  return nullptr;
}

std::vector<std::string> Objects::history_of(const Object& object) const {
  std::vector<std::string> notes = {"the object was allocated by " + findings_->cite(object.allocated_at)};
  if (object.freed_at != Tag::none) {
    notes.push_back("it was freed by " + findings_->cite(object.freed_at));
  }
  return notes;
}

void Objects::report_miss(std::int32_t place, const Access& access, const Object* object) {
  const bool was_freed = object != nullptr && object->freed_at != Tag::none;
  const Mistake mistake = was_freed ? Mistake::use_after_free : Mistake::outside_object;
  if (!findings_->wanted(mistake, place)) {
    return;
  }
  const std::string action = fmt::format("{} {}", findings_->spell(place), access.is_write ? "writes" : "reads");
  if (object == nullptr) {
    std::vector<std::string> notes;
    if (machine_->memory().heap()->statistics().collections > 0) {
      notes.emplace_back("a collection moves or drops objects, and follows only MA cells that point inside one");
    }
    findings_->report_in_calls(
        mistake, place, fmt::format("{} cell {}, which is outside every live heap object", action, access.address),
        std::move(notes));
    return;
  }
  const Range range = object->range;
  std::vector<std::string> notes = history_of(*object);
  if (!was_freed && range.size() > 0) {
    notes.push_back(fmt::format("it is at {}, and its offsets run from 0 to {}", range.begin, range.size() - 1));
  }
  findings_->report_in_calls(
      mistake, place,
      fmt::format("{} offset {}{} heap object of {}", action, access.address - range.begin,
                  was_freed ? " of a freed" : ", which is outside its", support::count_of(range.size(), "cell")),
      std::move(notes));
}

void Objects::check_free(std::int32_t place, Tag pointer) {
  const Object* found = named_by(pointer);
  if (found != nullptr && found->freed_at != Tag::none && findings_->wanted(Mistake::use_after_free, place)) {
    findings_->report_in_calls(Mistake::use_after_free, place,
                               findings_->spell(place) + " frees an object that was freed before", history_of(*found));
  }
}

/// The addresses of the object that the result points into, and of all that can be reached from it.
std::set<std::int32_t> Objects::objects_of_result() const {
  const Cell* cells = machine_->memory().cells();
  std::set<std::int32_t> found;
  std::vector<Range> pending = {{0, std::min(machine_->processor().stack().end, 1)}};
  while (!pending.empty()) {
    const Range range = pending.back();
    pending.pop_back();
    for (std::int32_t address = range.begin; address < range.end; ++address) {
      const Object* object = named_by((*shadow_)[address]);
      if (object != nullptr && cells[address].type() == Type::memory_address &&
          found.insert(object->range.begin).second) {
        pending.push_back(object->range);
      }
    }
  }
  return found;
}

void Objects::report_leaks(bool can_free) {
  const Heap* heap = machine_->memory().heap();
  if (heap == nullptr || !heap->needs_free()) {
    return;
  }
  struct Leak {
    std::int64_t objects = 0;
    std::int64_t cells = 0;
  };
  std::map<std::int32_t, Leak> leaks;
  const std::set<std::int32_t> results = objects_of_result();
  for (const auto& [address, index] : live_) {
    if (results.contains(address)) {
      continue;
    }
    Leak& leak = leaks[object(index).allocated_at];
    ++leak.objects;
    leak.cells += object(index).range.size();
  }
  for (const auto& [place, leak] : leaks) {
    std::string message =
        fmt::format("{} allocated here {} never freed: a leak of {}", support::count_of(leak.objects, "object"),
                    leak.objects == 1 ? "was" : "were", support::count_of(leak.cells, "cell"));
    if (can_free) {
      findings_->report(Mistake::leak, place, std::move(message));
    } else {
      findings_->note(
          Mistake::leak, place, std::move(message),
          {leaks.size() == 1 ? "the program has no FREE"
                             : fmt::format("the program has no FREE, so what {} other lines allocate is left too",
                                           leaks.size() - 1)});
    }
  }
}

}  // namespace samvm::check
