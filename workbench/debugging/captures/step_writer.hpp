// Turns each step of a machine into a line of a capture, which holds only what changed.
#pragma once

#include <map>
#include <unordered_map>

#include "debugging/heap_objects.hpp"
#include "debugging/json/describe.hpp"

namespace samvm::debugger {

class StepWriter {
 public:
  /// All three must outlive it. It empties the transcript at each step.
  StepWriter(const Machine& machine, const HeapObjects& objects, Transcript& transcript);

  /// How a cell looks until a line says otherwise.
  [[nodiscard]] Json blank_cell() const;
  /// The line for the whole of the present state.
  std::string first_line();
  /// The line for a step that has just been taken.
  std::string next_line(const StepChanges& changes, bool is_last);

 private:
  struct Known {
    CellView view;
    Type type = Type::integer;
  };
  struct Object {
    std::int32_t end = 0;
    std::optional<std::string> string = {};
  };

  [[nodiscard]] Json begin_line() const;
  std::string end_line(Json& line);
  void add_cells(Range range, const std::vector<std::int32_t>& written, Json& line);
  void add_notes(Range stack, bool look_everywhere, Json& line);
  void add_frames(Json& line);
  void add_object(Range object, Json& line);
  void add_all_objects(Json& line);
  void add_heap_events(const std::vector<HeapEvent>& events, Json& line);
  void add_string(std::int32_t begin, Object& object, Json& line);
  void add_written_strings(const std::vector<std::int32_t>& written, Json& line);
  void add_pixels(Json& line);

  const Machine* machine_;
  const HeapObjects* heap_;
  Transcript* transcript_;
  std::int32_t blank_address_ = 0;
  Known blank_;
  std::unordered_map<std::int32_t, Known> cells_;
  std::map<std::int32_t, Object> objects_;
  std::vector<Frame> frames_;
  std::string levels_;
  std::optional<std::uint64_t> screen_revision_;
  std::size_t warnings_ = 0;
  std::int32_t stack_end_ = 0;
  std::int64_t view_budget_;
  std::int64_t frame_budget_;
};

}  // namespace samvm::debugger
