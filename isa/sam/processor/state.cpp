#include "processor/state.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam {

using detail::Problem;

State::State(Machine& owner) : dialect_(owner.settings()["sam.version"].text() == "2.2" ? version_2_2 : version_2_6) {
  machine = &owner;
  memory = &owner.memory();
  const std::int32_t size = memory->size();
  const auto stack = static_cast<std::int32_t>(owner.settings()["memory.stack"].integer());
  memory_size = static_cast<std::uint32_t>(size);
  stack_size = static_cast<std::uint32_t>(stack);
  frame_limit = dialect_.frames_in_heap ? memory_size : stack_size;
  data_offset = dialect_.sized_objects ? 1 : 0;
  if (dialect_.fresh_memory != Cell()) {
    std::fill_n(memory->cells(), size, dialect_.fresh_memory);
  }
  memory->add_zone("stack", {0, stack});
  memory->add_zone("heap", {stack, size});
  memory->open_heap({{stack, size}, [this](const auto& visit) { visit_roots(visit); }});
}

void State::visit_roots(const std::function<void(Cell&)>& visit) {
  for (std::int64_t address = 0; address < root_count_; ++address) {
    visit(memory->cells()[address]);
  }
  Cell frame = Cell::address(static_cast<std::int32_t>(fbr));
  visit(frame);
  fbr = frame.as_int();
  for (Cell& cell : held) {
    visit(cell);
  }
}

/// An object with its size cell, if it has one, and its data not yet set.
SAMVM_INLINE std::int32_t State::make_room(std::int32_t cells, std::int64_t live_sp) {
  root_count_ = live_sp;
  const std::int32_t address = memory->allocate(cells < INT32_MAX ? cells + data_offset : cells);
  if (dialect_.sized_objects) {
    memory->write(address, Cell::integer(cells));
  }
  return address;
}

/// Small amounts are covered by the count of steps.
SAMVM_INLINE void State::note_work(std::int64_t cells) const {
  if (cells > 64) {
    machine->spend(static_cast<std::uint64_t>(cells));
  }
}

std::int32_t State::allocate(std::int32_t cells, std::int64_t live_sp) {
  if (cells < 0) {
    fail(Problem::negative_size, cells);
  }
  const std::int32_t address = make_room(cells, live_sp);
  if (dialect_.sized_objects) {
    clear(address + 1, address + 1 + cells);
  }
  return address;
}

void State::clear(std::int64_t begin, std::int64_t end) {
  if (begin < 0 || end > memory_size) {
    fail(Problem::address, begin < 0 ? begin : end - 1);
  }
  for (std::int64_t address = begin; address < end; ++address) {
    memory->write(static_cast<std::int32_t>(address), Cell(), Use::bookkeeping);
  }
  note_work(end - begin);
}

std::int32_t State::new_string(std::string_view utf8, std::int64_t live_sp) {
  // Nearly every string is ASCII, and needs no decoding.
  if (std::ranges::all_of(utf8, [](char byte) { return static_cast<unsigned char>(byte) < 0x80; })) {
    return place_string(utf8, live_sp);
  }
  return place_string(support::to_code_points(utf8), live_sp);
}

template <class Characters>
std::int32_t State::place_string(const Characters& characters, std::int64_t live_sp) {
  const auto length = static_cast<std::int32_t>(characters.size());
  const std::int32_t address = make_room(dialect_.sized_objects ? length : length + 1, live_sp);
  std::int32_t next = address + data_offset;
  for (const auto character : characters) {
    memory->write(next++, Cell::character(static_cast<char32_t>(character)));
  }
  if (!dialect_.sized_objects) {
    memory->write(next, Cell::character(0));
  }
  note_work(length);
  return address;
}

Cell State::read(std::int64_t address) const {
  if (address < 0 || address >= memory_size) {
    fail(Problem::address, address);
  }
  const Cell cell = memory->cells()[address];
  if (memory->watched()) {
    memory->record(static_cast<std::int32_t>(address), false, false, Use::integer, cell);
  }
  return cell;
}

std::string State::read_string(std::int32_t address) const {
  const std::int64_t length = dialect_.sized_objects ? read(address).as_int() : INT64_MAX;
  if (length < 0) {
    throw Fault("bad-string", fmt::format("there is no string at {}: its size would be {}", address, length));
  }
  std::string text;
  for (std::int64_t index = 0; index < length; ++index) {
    const char32_t character = read(address + index + data_offset).as_char();
    if (character == 0 && !dialect_.sized_objects) {
      break;
    }
    support::append_utf8(text, character);
  }
  note_work(static_cast<std::int64_t>(text.size()));
  return text;
}

std::optional<std::string> State::find_string(std::int32_t address) const {
  const Cell* cells = memory->cells();
  if (address < static_cast<std::int64_t>(stack_size) || address >= memory->size()) {
    return std::nullopt;
  }
  const std::int64_t begin = address + data_offset;
  const std::int64_t end = dialect_.sized_objects ? begin + cells[address].as_int() : INT64_MAX;
  std::string text;
  for (std::int64_t next = begin; next != end; ++next) {
    if (next >= memory_size || cells[next].type() != Type::character) {
      return std::nullopt;
    }
    if (!dialect_.sized_objects && cells[next].as_char() == 0) {
      break;
    }
    support::append_utf8(text, cells[next].as_char());
  }
  return text;
}

Fault State::describe(Problem problem, std::int64_t value) const {
  const Statement* statement = machine->program().statement_at(slot->address);
  const std::string what = statement == nullptr ? "this instruction" : machine->program().spell(*statement);
  const std::string more_stack = "if the program really needs more, raise memory.stack, and memory.size with it";
  switch (problem) {
    case Problem::underflow:
      return {"stack-underflow",
              sp == 0 ? fmt::format("stack underflow: {} needs a value, but the stack is empty", what)
                      : fmt::format("stack underflow: {} needs more values than the {} on the stack", what, sp)};
    case Problem::overflow:
      return {"stack-overflow",
              fmt::format("stack overflow: {} finds the stack full, at {}", what, support::count_of(value - 1, "cell")),
              {more_stack}};
    case Problem::sp:
      if (value < 0) {
        return {"stack-underflow", fmt::format("stack underflow: {} would take SP from {} to {}", what, sp, value)};
      }
      return {"stack-overflow",
              fmt::format("stack overflow: {} would take SP from {} to {}, and its most is {}", what, sp, value,
                          stack_size - 1),
              {more_stack}};
    case Problem::fbr:
      return {"bad-frame",
              fmt::format("{} would set FBR to {}, but it must be from 0 to {}", what, value, frame_limit - 1)};
    case Problem::address:
      return {"bad-address",
              fmt::format("{} uses the address {}, but memory runs from 0 to {}", what, value, memory_size - 1)};
    case Problem::negative_size:
      return {"bad-size", fmt::format("{} cannot allocate {} cells: the size is negative", what, value)};
    case Problem::jump:
      return {"bad-jump", fmt::format("{} jumps to {}, but the program's addresses run from 0 to {}", what, value,
                                      program_length - 1)};
    default:
      return {
          "stale-address",
          fmt::format("{} allocates after taking a pointer with pop(), and a collection would leave that stale", what),
          {"this is a mistake in the plugin, not in the program: it should use pop_held()"}};
  }
}

}  // namespace samvm::sam
