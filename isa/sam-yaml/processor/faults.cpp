#include "processor/faults.hpp"

#include <algorithm>
#include <array>

#include "processor/stack_reader.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::sam_yaml {
namespace {

using support::count_of;

/// In the order of their codes, from -1 down.
constexpr std::array<std::string_view, 13> kinds = {
    "invalid-opcode", "invalid-address", "stack-underflow", "stack-overflow", "not-number",
    "not-int",        "not-float",       "not-code",        "bad-bracket",    "unpaired-float",
    "unpaired-push",  "invalid-swap",    "invalid-function"};

const StackReader& reader_of(Machine& machine) { return machine.state<StackReader>(); }

/// The usual reasons for finding this word where another type was wanted.
std::vector<std::string> why_wrong_type(const StackReader& stack, std::string_view kind, std::int64_t address) {
  const std::int32_t code = opcode_of(stack.at(address));
  if (stack.is_original(address)) {
    return {"that word is part of the program, which is at the bottom of the stack: nothing was pushed for this"};
  }
  if (stack.is_return_link(address)) {
    return {"a call leaves two return links on top of its arguments; copy the last argument with 'int -3, dup'"};
  }
  if (kind == "not-int" && code == opcode::real_end) {
    return {"nothing is converted: f2i makes an int of a float, and i2f a float of an int"};
  }
  if (kind == "not-float" && code == opcode::integer) {
    return {"nothing is converted: i2f makes a float of an int, and 'float 2' is the float two"};
  }
  return {};
}

Fault wrong_type_fault(Machine& machine, const char* kind, const char* wanted, std::int64_t address) {
  const StackReader& stack = reader_of(machine);
  return {kind, fmt::format("expected {}, but found {}", wanted, stack.describe(address)),
          why_wrong_type(stack, kind, address)};
}

const char* part_name(std::int32_t code) {
  switch (code) {
    case opcode::bra:
      return "start of a list";
    case opcode::ket:
      return "end of a list";
    case opcode::real:
      return "first word of a float";
    case opcode::real_end:
      return "second word of a float";
    case opcode::push:
      return "first word of a push";
    default:
      return "second word of a push";
  }
}

Fault unpaired_fault(Machine& machine, std::int64_t address, std::int32_t code) {
  const StackReader& stack = reader_of(machine);
  const std::string place = stack.place(address);
  if (code == opcode::bra || code == opcode::ket) {
    return {"bad-bracket",
            fmt::format("the {} at {} has no matching bracket where its length says", part_name(code), place),
            {"did a swap of items of different sizes slide the words inside it?"}};
  }
  const char* kind = code == opcode::real || code == opcode::real_end ? "unpaired-float" : "unpaired-push";
  if (ends_pair(code) && opcode_of(stack.at(address - 1)) == code - 1) {
    return {kind,
            fmt::format("{} is the {}, which is reached only through its first", place, part_name(code)),
            {"addresses from 0 up count words, and a float or a push takes two"}};
  }
  return {kind, fmt::format("the {} at {} is without its other half", part_name(code), place)};
}

}  // namespace

std::int32_t fault_code(std::string_view kind) {
  const auto index = static_cast<std::int32_t>(std::ranges::find(kinds, kind) - kinds.begin());
  // A plugin's or a device's own kind of fault counts as the last: a function that could not be done.
  return -std::min<std::int32_t>(index + 1, kinds.size());
}

std::string fault_name(std::int32_t code) {
  std::string name = support::ascii_upper(kinds.at(static_cast<std::size_t>(-code - 1)));
  std::ranges::replace(name, '-', '_');
  return name;
}

Fault describe_problem(Machine& machine, detail::Problem problem, std::int64_t address) {
  using detail::Problem;
  switch (problem) {
    case Problem::underflow:
      return {"stack-underflow", "the stack is empty: even the program has been popped"};
    case Problem::overflow: {
      const bool deep = machine.processor().call_depth() >= 20;
      return {"stack-overflow",
              fmt::format("the stack is full: all {} words are in use", address),
              {deep ? "the calls go very deep: does the recursion reach its base case?"
                    : "few calls are in progress: does a loop push more than it pops?",
               "if the program needs more room, raise memory.size"}};
    }
    case Problem::address:
      return {"invalid-address", fmt::format("address {} is not on the stack", address)};
    case Problem::not_int:
      return wrong_type_fault(machine, "not-int", "an int", address);
    case Problem::not_float:
      return wrong_type_fault(machine, "not-float", "a float", address);
    case Problem::torn_float:
      return unpaired_fault(machine, address + 1, opcode::real_end);
    case Problem::not_link:
      return wrong_type_fault(machine, "not-code", "a link", address);
    case Problem::no_display:
      break;
  }
  return {"no-display",
          fmt::format("this needs a display, and the device {} has none",
                      support::quote(machine.settings()["video.device"].text())),
          {"use '--set video.device=screen'"}};
}

namespace fail {

void wrong_type(Machine& machine, const char* kind, const char* wanted, std::int64_t address) {
  throw wrong_type_fault(machine, kind, wanted, address);
}

void unpaired(Machine& machine, std::int64_t address, std::int32_t code) {
  throw unpaired_fault(machine, address, code);
}

void partner_outside(Machine& machine, std::int64_t address, std::int32_t code, std::int64_t partner) {
  throw Fault("invalid-address", fmt::format("the {} at {} has its partner at address {}, which is out of reach",
                                             part_name(code), reader_of(machine).place(address), partner));
}

void no_item(Machine& machine, Item region, std::int64_t index, std::int64_t items) {
  const std::string owner = region.begin == 0 ? "the stack" : reader_of(machine).list_name(region.begin - 1);
  if (index >= 0) {
    throw Fault("stack-overflow",
                fmt::format("there is no word {}: {} has only {}", index, owner, count_of(region.size(), "word")),
                {"a position from 0 up counts words from the bottom, and a negative one counts items from the top"});
  }
  throw Fault("stack-underflow", fmt::format("there is no item {}: {} has only {}{}", index, owner,
                                             count_of(items, "item"), region.begin == 0 ? ", with the program" : ""));
}

void link_outside(Machine& /*machine*/, std::int64_t target, std::int64_t sp) {
  throw Fault("invalid-address",
              fmt::format("the link leads to address {}, but the stack has only {}", target, count_of(sp, "word")));
}

void link_not_to_list(Machine& machine, std::int64_t target) {
  const StackReader& stack = reader_of(machine);
  throw Fault("not-code", fmt::format("the link leads to {}, which holds {} and not a list", stack.place(target),
                                      stack.describe(target)));
}

void link_cycle(Machine& machine, std::int64_t address) {
  throw Fault("not-code", fmt::format("the links go round in a circle, through {}, and never reach a list",
                                      reader_of(machine).place(address)));
}

void overlap(Machine& machine, Item top, Item other) {
  throw Fault("invalid-swap",
              fmt::format("the item at {} overlaps the top item, which is words {} to {}",
                          reader_of(machine).place(other.begin), top.begin, top.end - 1),
              {"was a value pushed for this to store?"});
}

void unequal_sizes(Machine& machine, Item top, Item other) {
  const StackReader& stack = reader_of(machine);
  throw Fault("invalid-swap", fmt::format("{}, of {}, cannot overwrite {}, of {}, at {}", stack.describe(top.begin),
                                          count_of(top.size(), "word"), stack.describe(other.begin),
                                          count_of(other.size(), "word"), stack.place(other.begin)));
}

}  // namespace fail
}  // namespace samvm::sam_yaml
