#include "pointers.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"
#include "values.hpp"

namespace samvm::check {
namespace {

using Action = StackEffect::Action;

bool does(const Statement& statement, Action action) {
  return statement.instruction->effect && statement.instruction->effect->action == action;
}

bool pushes_integer(const Statement& statement) {
  return does(statement, Action::other) && statement.instruction->operands == std::vector{OperandKind::integer};
}

/// True if a constant is loaded through at once, or a large one soon, as the start of an array.
bool loads_at_integers(const std::vector<Statement>& statements) {
  constexpr std::int32_t least_start_of_array = 64;
  constexpr std::size_t longest_index = 4;
  for (std::size_t index = 1; index < statements.size(); ++index) {
    const Statement& load = statements[index];
    if (!does(load, Action::loads) || load.instruction->effect->base != StackEffect::Base::popped_address) {
      continue;
    }
    const auto is_start_of_array = [](const Statement& each) {
      return pushes_integer(each) && each.operand >= least_start_of_array;
    };
    if (pushes_integer(statements[index - 1]) ||
        std::any_of(&load - std::min(index, longest_index), &load, is_start_of_array)) {
      return true;
    }
  }
  return false;
}

}  // namespace

Pointers::Pointers(Machine& machine, const Shadow& shadow, const Objects& objects, Findings& findings)
    : machine_(&machine), shadow_(&shadow), objects_(&objects), findings_(&findings) {
  const std::vector<Statement>& statements = machine.program().statements;
  // An instruction that declares no effect may do either.
  const auto has = [&](Action action) {
    return std::ranges::any_of(statements,
                               [&](const Statement& each) { return does(each, action) || !each.instruction->effect; });
  };
  can_free_ = has(Action::frees);
  has_integer_addresses_ = !has(Action::allocates) || loads_at_integers(statements);
}

std::vector<std::string> Pointers::history_of(Tag tag) const {
  std::vector<std::string> notes;
  if (tag.loader() != Tag::none) {
    notes.push_back("the value was loaded by " + findings_->cite(tag.loader()));
  }
  if (tag.maker() != Tag::none) {
    notes.push_back(
        fmt::format("{} made by {}", notes.empty() ? "the value was" : "it was first", findings_->cite(tag.maker())));
  }
  return notes;
}

void Pointers::check_address(std::int32_t place, const Access& pop, const Access* stored) {
  const Tag tag = (*shadow_)[pop.address];
  const std::int32_t address = pop.before.as_int();
  // A global has a fixed address, which is far above the stack. The other kinds of tag are no plain numbers.
  const bool may_be_global = pop.before.type() == Type::integer && objects_->in_heap(address);
  const bool is_custom = has_integer_addresses_ && pop.before.type() == Type::integer && address >= 0;
  if (tag.kind() != Tag::Kind::plain || may_be_global || is_custom || pop.before.type() == Type::real ||
      !findings_->wanted(Mistake::not_a_pointer, place)) {
    return;
  }
  std::vector<std::string> notes = history_of(tag);
  if (stored != nullptr && stored->before.type() == Type::memory_address) {
    notes.insert(notes.begin(),
                 "the value to store is a pointer: are the two swapped? the address must be pushed first");
  } else if (address == 0) {
    notes.emplace_back("is it a null pointer, or a variable that has not been set?");
  }
  findings_->report_in_calls(
      Mistake::not_a_pointer, place,
      fmt::format("{} uses {} as an address, but that is no pointer", findings_->spell(place), describe(pop.before)),
      std::move(notes));
}

/// True if arithmetic made the pointer, as it does the address of a field or an element.
bool Pointers::is_computed(Tag pointer) const {
  const Statement* maker = machine_->program().statement_at(pointer.maker());
  return maker != nullptr && does(*maker, Action::computes);
}

Tag Pointers::compute(const Step& step, Tag pointer) {
  const std::span<const Access> pops = step.accesses.first(step.accesses.size() - 1);
  const Cell result = step.accesses.back().after;
  const auto is_pointer = [&](const Access& pop) { return (*shadow_)[pop.address].kind() == Tag::Kind::pointer; };
  const Access& used = is_pointer(pops.back()) ? pops.back() : pops.front();
  const Access& other = is_pointer(pops.back()) ? pops.front() : pops.back();
  const Tag tag = (*shadow_)[used.address];
  if (pops.size() == 2 && is_pointer(other)) {
    // Two pointers may be compared or subtracted.
    if (std::int64_t{result.as_int()} == std::int64_t{used.before.as_int()} + other.before.as_int()) [[unlikely]] {
      report_number(step.address, is_computed(tag) ? used : other, "a number");
    }
  } else if (result.type() != Type::memory_address) {
    const bool is_test_for_null = pops.size() == 1 || other.before.as_int() == 0;
    const bool is_truth_value = other.before == Cell::integer(1) && result == Cell::integer(1) && !is_computed(tag);
    const bool is_number =
        other.before.type() != Type::memory_address && (*shadow_)[other.address].kind() == Tag::Kind::plain;
    // An address that has only just been worked out cannot be null.
    if (is_test_for_null ? is_computed(tag) && tag.loader() == Tag::none : is_number && !is_truth_value) [[unlikely]] {
      report_number(step.address, used, "a number");
    }
  }
  if (result.type() != Type::memory_address) {
    return Tag(Tag::Kind::derived).made_by(step.address);
  }
  // Of a chain of additions, the first is where a load is likeliest to be missing.
  return is_computed(tag) ? pointer.made_by(tag.maker()) : pointer.made_by(step.address);
}

void Pointers::report_number(std::int32_t place, const Access& pop, const std::string& what) {
  if (!findings_->wanted(Mistake::pointer_as_number, place)) {
    return;
  }
  std::vector<std::string> notes = history_of((*shadow_)[pop.address]);
  notes.emplace_back("to use what it points to, is a PUSHIND missing?");
  findings_->report_in_calls(
      Mistake::pointer_as_number, place,
      fmt::format("{} uses the pointer {} as {}", findings_->spell(place), describe(pop.before), what),
      std::move(notes));
}

void Pointers::check_result(std::int32_t place) {
  const Tag tag = (*shadow_)[0];
  const Cell* cells = machine_->memory().cells();
  if (tag.kind() != Tag::Kind::pointer) {
    return;
  }
  const std::int32_t address = cells[0].as_int();
  const Range object = objects_->range_of(tag);
  const bool is_text =
      object.contains(address) && cells[address].type() == Type::character && (*shadow_)[address].is_written();
  // On SaM 2.2 a string has its length, and needs no end.
  if (is_text && machine_->settings()["sam.version"].text() != "2.2") {
    check_string(place, tag, address);
  } else if (!is_text && is_computed(tag)) {
    findings_->report(
        Mistake::pointer_as_number, tag.maker(),
        fmt::format("the address that {} works out here becomes the program's result", findings_->spell(tag.maker())),
        {"to use what it points to, is a PUSHIND missing?"});
  }
}

void Pointers::check_string(std::int32_t place, Tag pointer, std::int32_t address) {
  const Cell* cells = machine_->memory().cells();
  const Range object = objects_->range_of(pointer);
  std::int32_t end = address;
  while (end < object.end && (*shadow_)[end].is_written() && cells[end].type() == Type::character &&
         cells[end].as_int() != 0) {
    ++end;
  }
  const bool is_written = end < object.end && (*shadow_)[end].is_written();
  if (is_written && cells[end].as_int() == 0) {
    return;
  }
  if (is_written) {
    // An object whose first field is a character is no string, so only the address of something counts here.
    if (const Tag stray = (*shadow_)[end]; stray.kind() == Tag::Kind::pointer && is_computed(stray)) {
      findings_->report(Mistake::pointer_as_number, stray.maker(),
                        fmt::format("the address that {} works out here is stored in the result, as a character",
                                    findings_->spell(stray.maker())),
                        {"to use what it points to, is a PUSHIND missing?"});
    }
    return;
  }
  const std::int32_t allocator = objects_->allocator_of(address);
  std::vector<std::string> notes = {fmt::format("it is the result at {}", findings_->cite(place))};
  if (std::string note = note_on_terminator(*machine_, *findings_, allocator); !note.empty()) {
    notes.insert(notes.begin(), std::move(note));
  }
  if (const std::int32_t loader = (*shadow_)[end - 1].loader(); loader != Tag::none) {
    notes.insert(notes.end() - 1, "its last character was copied by " + findings_->cite(loader));
  }
  findings_->report(Mistake::unterminated_string, allocator,
                    fmt::format("the string that is allocated here has no '\\0' after its {}",
                                support::count_of(end - address, "character")),
                    std::move(notes));
}

}  // namespace samvm::check
