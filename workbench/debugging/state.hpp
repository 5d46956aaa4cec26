// What a front end shows of a live machine at one step. Its size is bounded, however large the memory is.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "debugging/navigator.hpp"

namespace samvm::debugger {

/// The most characters of a heap string that are shown.
inline constexpr std::size_t longest_string = 200;

struct ShownCell {
  std::int32_t address = 0;
  Type kind = Type::integer;
  CellView view;
};

struct Call {
  Frame frame;
  std::optional<std::int32_t> called_at;  ///< The address of the instruction that called it. The outermost has none.
};

/// The part of the stack that belongs to one call.
struct FrameCells {
  std::string name;
  Range range;
  std::size_t depth = 0;  ///< 1 for the outermost code.
};

/// Some cells, with the frames that they are in.
struct Slice {
  std::vector<ShownCell> cells;
  std::vector<FrameCells> frames;
};

struct ShownObject {
  Range range;
  std::optional<std::string> string;  ///< The start of the string that it holds, if it holds one.
  std::vector<ShownCell> cells;       ///< The first few.
};

/// A few dozen neighbouring objects.
struct HeapPage {
  std::size_t count = 0;                ///< Of the objects in the whole heap.
  std::size_t first = 0;                ///< How many come before this page.
  std::optional<std::int32_t> earlier;  ///< The address where the page before this one starts.
  std::optional<std::int32_t> later;    ///< The address where the next page starts.
  std::vector<ShownObject> objects;
};

struct Console {
  Transcript transcript;
  std::vector<std::string> unread;  ///< The next few lines of input.
  bool input_has_ended = false;
};

struct State {
  std::uint64_t step = 0;
  std::uint64_t furthest = 0;  ///< The latest step that has been reached.
  Status status = Status::paused;
  bool wants_input = false;
  Stop stop = Stop::none;
  std::int32_t position = 0;  ///< As Progress::position.
  std::vector<Register> registers;
  Range stack;
  Slice top;                ///< Of the stack.
  std::size_t depth = 0;    ///< How many calls there are, counting the outermost code.
  std::vector<Call> calls;  ///< The innermost of them, innermost first.
  HeapPage heap;
  std::vector<ShownCell> watched;
  std::optional<StepChanges> changes;  ///< What the last step did, once that is known.
  Console console;
  std::string screen;                ///< As screen_levels() gives it.
  std::vector<Diagnostic> warnings;  ///< The run's, and then one for a device's file that could not be saved.
  std::optional<Diagnostic> error;
  std::string result;  ///< As result_text() gives it.
};

/// The navigator must be showable. The heap's objects are listed from the address `heap_from` on.
State read_state(const Navigator& navigator, const TypedInput& input, const std::vector<std::int32_t>& watches,
                 std::int32_t heap_from);

/// The cells of a range, as far as it is inside memory.
Slice read_slice(const Machine& machine, Range range);

/// The start of the string at an address, if one is there.
std::optional<std::string> string_start(const Machine& machine, std::int32_t address);

/// One of the frames of call_stack().
Call call_at(const std::vector<Frame>& frames, std::size_t index);

/// The program's answer in words, or an empty string.
std::string result_text(const Machine& machine);

/// Each pixel's grey level, row by row. Empty on a machine with no display.
std::string screen_levels(const Machine& machine);

}  // namespace samvm::debugger
