#include "debugging/captures/step_writer.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "debugging/call_stack.hpp"
#include "debugging/encoding.hpp"

namespace samvm::debugger {
namespace {

// A step reports the values that it writes, but notes, nesting and frames can only be found by looking at the whole
// stack. So that recording takes time in proportion to the steps, there is a budget of cells to look at, which starts
// large and grows with each step. Cells near the top are looked at every time.
constexpr std::int64_t first_view_budget = 2'000'000;
constexpr std::int64_t view_budget_each_step = 2;
constexpr std::int64_t first_frame_budget = 100'000'000;
constexpr std::int64_t frame_budget_each_step = 1000;
constexpr std::int32_t cells_near_top = 8;

/// Adds a step's share to a budget, and then takes `needed` from it if it has that many.
bool take_from(std::int64_t& budget, std::int64_t each_step, std::int64_t needed) {
  budget += each_step;
  if (budget < needed) {
    return false;
  }
  budget -= needed;
  return true;
}

bool look_alike(const CellView& one, const CellView& other) {
  return one.value == other.value && one.depth == other.depth && one.type == other.type && one.text == other.text &&
         one.note == other.note && one.colour == other.colour;
}

/// Compares the frames that are `depth` from the outermost.
bool is_same_frame(const std::vector<Frame>& one, const std::vector<Frame>& other, std::size_t depth) {
  const auto first = one.rbegin() + static_cast<std::ptrdiff_t>(depth);
  const auto second = other.rbegin() + static_cast<std::ptrdiff_t>(depth);
  return first->begin == second->begin && first->name == second->name &&
         (depth == 0 || (first - 1)->position == (second - 1)->position);
}

}  // namespace

StepWriter::StepWriter(const Machine& machine, const HeapObjects& objects, Transcript& transcript)
    : machine_(&machine),
      heap_(&objects),
      transcript_(&transcript),
      view_budget_(first_view_budget),
      frame_budget_(first_frame_budget) {
  const Memory& memory = machine.memory();
  // The very last cells may not be blank, since an allocator may keep its own data there.
  blank_address_ = memory.size() - 1;
  while (blank_address_ > 0 && memory.cells()[blank_address_] != Cell()) {
    --blank_address_;
  }
  blank_ = {machine.processor().view(memory.cells(), {blank_address_, blank_address_ + 1}).at(0),
            memory.cells()[blank_address_].type()};
}

Json StepWriter::blank_cell() const { return describe_cell(blank_address_, blank_.type, blank_.view); }

Json StepWriter::begin_line() const {
  const Processor& processor = machine_->processor();
  // An ordered object copies all that it holds whenever it grows, so it is given room for the usual fields.
  constexpr std::size_t usual_fields = 8;
  Json line = Json::object();
  line.get_ref<Json::object_t&>().reserve(usual_fields);
  line["at"] = processor.progress().position;
  line["regs"] = describe(processor.registers());
  line["stack"] = describe(processor.stack());
  return line;
}

std::string StepWriter::end_line(Json& line) {
  if (!transcript_->pieces().empty()) {
    line["console"] = describe(*transcript_);
    transcript_->clear();
  }
  for (; warnings_ < machine_->warnings().size(); ++warnings_) {
    line["warnings"].push_back(workbench::warning_to_json(machine_->warnings()[warnings_]));
  }
  add_pixels(line);
  return workbench::json_text(line) + '\n';
}

std::string StepWriter::first_line() {
  Json line = begin_line();
  const Memory& memory = machine_->memory();
  const Cell* cells = memory.cells();
  const Cell blank = cells[blank_address_];
  for (const Cell* next = cells; next != cells + memory.size();) {
    const Cell* begin = std::find_if(next, cells + memory.size(), [&](Cell cell) { return cell != blank; });
    next = std::find(begin, cells + memory.size(), blank);
    add_cells({static_cast<std::int32_t>(begin - cells), static_cast<std::int32_t>(next - cells)}, {}, line);
  }
  add_cells(machine_->processor().stack(), {}, line);
  add_frames(line);
  add_all_objects(line);
  return end_line(line);
}

std::string StepWriter::next_line(const StepChanges& changes, bool is_last) {
  Json line = begin_line();
  const std::vector<std::int32_t>& written = changes.written;
  for (std::size_t first = 0, last = 0; first < written.size(); first = ++last) {
    while (last + 1 < written.size() && written[last + 1] == written[last] + 1) {
      ++last;
    }
    add_cells({written[first], written[last] + 1}, written, line);
  }

  // A collector's writes go unreported, and so do those of an instruction that faults half way.
  const bool look_everywhere = is_last || changes.collection;
  const Range stack = machine_->processor().stack();
  add_notes(stack, look_everywhere, line);
  if (take_from(frame_budget_, frame_budget_each_step, stack.size()) || look_everywhere) {
    add_frames(line);
  }
  if (look_everywhere) {
    add_all_objects(line);
  } else {
    add_heap_events(changes.heap_events, line);
    add_written_strings(written, line);
  }
  if (changes.collection) {
    line["collection"] = describe(*changes.collection);
  }
  return end_line(line);
}

/// Looks for cells that were not written but have come to look different, such as one that lost its note in a pop.
void StepWriter::add_notes(Range stack, bool look_everywhere, Json& line) {
  // A heap with no policy is the program's own to lay out, and so to annotate.
  const bool has_plain_heap = machine_->memory().heap() == nullptr && !objects_.empty();
  const Range heap = has_plain_heap ? Range{objects_.begin()->first, objects_.rbegin()->second.end} : Range();
  const std::int32_t end = std::max(stack.end, std::exchange(stack_end_, stack.end));
  if (take_from(view_budget_, view_budget_each_step, end - stack.begin + heap.size()) || look_everywhere) {
    add_cells({stack.begin, end}, {}, line);
    add_cells(heap, {}, line);
  } else {
    add_cells({std::max(stack.begin, stack.end - cells_near_top), std::min(end, stack.end + cells_near_top)}, {}, line);
  }
}

/// Adds the cells of a range that were written, or that look different from when they were last added.
void StepWriter::add_cells(Range range, const std::vector<std::int32_t>& written, Json& line) {
  if (range.size() <= 0) {
    return;
  }
  const Cell* cells = machine_->memory().cells();
  std::int32_t address = range.begin;
  for (CellView& view : machine_->processor().view(cells, range)) {
    const auto found = cells_.find(address);
    const Known& known = found != cells_.end() ? found->second : blank_;
    const bool was_written = std::ranges::binary_search(written, address);
    if (was_written || known.type != cells[address].type() || !look_alike(known.view, view)) {
      line[was_written ? "wrote" : "cells"].push_back(describe_cell(address, cells[address].type(), view));
      cells_[address] = {std::move(view), cells[address].type()};
    }
    ++address;
  }
}

void StepWriter::add_frames(Json& line) {
  std::vector<Frame> frames = call_stack(*machine_);
  std::size_t kept = 0;
  while (kept < std::min(frames.size(), frames_.size()) && is_same_frame(frames, frames_, kept)) {
    ++kept;
  }
  if (kept < frames_.size()) {
    line["left"] = frames_.size() - kept;
  }
  for (std::size_t index = frames.size() - kept; index-- > 0;) {
    line["entered"].push_back(describe(call_at(frames, index)));
  }
  frames_ = std::move(frames);
}

void StepWriter::add_object(Range object, Json& line) {
  const auto [entry, is_new] = objects_.try_emplace(object.begin, Object{object.end});
  if (is_new) {
    line["new"].push_back(describe(object));
  }
  add_cells(object, {}, line);
  add_string(object.begin, entry->second, line);
}

void StepWriter::add_all_objects(Json& line) {
  const std::vector<Range> objects = heap_->list();
  for (auto known = objects_.begin(); known != objects_.end();) {
    const auto found = std::ranges::lower_bound(objects, known->first, {}, &Range::begin);
    if (found != objects.end() && found->begin == known->first && found->end == known->second.end) {
      ++known;
    } else {
      line["gone"].push_back(known->first);
      known = objects_.erase(known);
    }
  }
  for (const Range object : objects) {
    add_object(object, line);
  }
}

void StepWriter::add_heap_events(const std::vector<HeapEvent>& events, Json& line) {
  if (events.empty()) {
    return;
  }
  // Nearly every step that touches the heap adds or removes one plain object, and needs no list of them all.
  const HeapEvent& event = events.front();
  const auto above = objects_.lower_bound(event.object.begin);
  const bool is_clear =
      (above == objects_.end() || (machine_->memory().heap() != nullptr && above->first >= event.object.end)) &&
      (above == objects_.begin() || std::prev(above)->second.end <= event.object.begin);
  if (events.size() == 1 && event.kind == HeapEvent::Kind::allocated && event.object.size() > 0 && is_clear) {
    add_object(event.object, line);
  } else if (events.size() == 1 && event.kind == HeapEvent::Kind::freed && objects_.erase(event.object.begin) > 0) {
    line["gone"].push_back(event.object.begin);
  } else {
    add_all_objects(line);
  }
}

void StepWriter::add_string(std::int32_t begin, Object& object, Json& line) {
  std::optional<std::string> string = string_start(*machine_, begin);
  if (string != object.string) {
    line["strings"].push_back(Json::array({begin, string ? Json(*string) : Json()}));
    object.string = std::move(string);
  }
}

/// Looks again at each object that was written near its start, which is the part shown, or at its end.
void StepWriter::add_written_strings(const std::vector<std::int32_t>& written, Json& line) {
  std::int32_t seen_up_to = 0;
  for (const std::int32_t address : written) {
    auto owner = objects_.upper_bound(address);
    if (address < seen_up_to || owner == objects_.begin() || address >= (--owner)->second.end) {
      continue;
    }
    if (static_cast<std::size_t>(address - owner->first) <= longest_string + 1 || address == owner->second.end - 1) {
      add_string(owner->first, owner->second, line);
      seen_up_to = owner->second.end;
    }
  }
}

void StepWriter::add_pixels(Json& line) {
  const Pixels* pixels = machine_->video().ability<Pixels>();
  if (pixels == nullptr || std::exchange(screen_revision_, pixels->revision()) == pixels->revision()) {
    return;
  }
  const std::string levels = screen_levels(*machine_);
  levels_.resize(levels.size(), '\xFF');
  for (std::size_t begin = 0, end = 0; begin < levels.size(); begin = ++end) {
    while (end < levels.size() && levels[end] != levels_[end]) {
      ++end;
    }
    if (end > begin) {
      line["pixels"].push_back({begin, base64(std::string_view(levels).substr(begin, end - begin))});
    }
  }
  levels_ = levels;
}

}  // namespace samvm::debugger
