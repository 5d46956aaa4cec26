// The observer behind --trace: a line for each step, or for each of the last few.
#include <algorithm>

#include "record.hpp"
#include "samvm/plugin.hpp"
#include "support/program_lines.hpp"

namespace samvm::trace {
namespace {

/// One step may write a whole string. A line of text has room for a few of its cells, and records that are held until
/// the end must stay small.
constexpr std::size_t most_writes_in_text = 6;
constexpr std::size_t most_writes_held = 64;
constexpr std::size_t most_heap_events = 16;

class Tracer final : public Observer {
 public:
  explicit Tracer(Machine& machine)
      : machine_(&machine), destination_(machine), registers_(machine.processor().registers()) {
    const Setting& settings = machine.settings();
    const bool is_text = settings["trace.format"].text() == "text";
    format_ = is_text ? text_format(machine) : json_format(machine);
    held_ = static_cast<std::size_t>(settings["trace.last"].integer());
    if (is_text) {
      most_writes_ = most_writes_in_text;
    } else if (held_ > 0) {
      most_writes_ = most_writes_held;
    }
  }

  void on_heap(const HeapEvent& event) override {
    const bool is_shown = event.kind != HeapEvent::Kind::collecting && event.kind != HeapEvent::Kind::moved;
    if (is_shown && heap_.size() < most_heap_events) {
      heap_.push_back(event);
    }
  }

  void on_step(const Step& step) override {
    if (destination_.has_failed()) {
      return;
    }
    if (next_ == records_.size()) {
      records_.emplace_back();
    }
    Record& record = records_[next_];
    fill(record, step);
    if (held_ == 0) {
      format_->write(record, destination_);
      destination_.stop_if_reader_has_left();
    } else if (++next_ == held_) {
      next_ = 0;
    }
  }

  void on_end() override {
    for (std::size_t count = 0; held_ > 0 && count < records_.size(); ++count) {
      format_->write(records_[(next_ + count) % records_.size()], destination_);
    }
    destination_.close();
  }

 private:
  void fill(Record& record, const Step& step) {
    record.number = step.number;
    record.address = step.address;
    record.instruction = &step.instruction;
    record.is_rewritten = is_rewritten(step);
    record.heap.swap(heap_);
    heap_.clear();

    record.writes.clear();
    record.more_writes = 0;
    for (const Access& access : step.accesses) {
      if (!access.is_write || access.use == Use::bookkeeping) {
        continue;
      }
      // The last write is always kept, since it is usually the result.
      if (record.writes.size() == most_writes_) {
        record.writes.pop_back();
        ++record.more_writes;
      }
      record.writes.push_back({access.address, access.after});
    }

    record.registers.clear();
    std::vector<Register> registers = machine_->processor().registers();
    for (std::size_t index = 0; index < registers.size(); ++index) {
      if (registers[index].value != registers_[index].value) {
        record.registers.push_back(registers[index]);
      }
    }
    registers_ = std::move(registers);
  }

  [[nodiscard]] bool is_rewritten(const Step& step) const {
    const Program& program = machine_->program();
    if (static_cast<std::size_t>(step.address) >= program.words.size()) {
      return false;
    }
    const auto end = std::min({support::address_after(program, step.address), machine_->memory().size(),
                               static_cast<std::int32_t>(program.words.size())});
    for (std::int32_t address = step.address; address < end; ++address) {
      // An instruction that overwrites itself ran as it was before.
      const auto first_access = std::ranges::find(step.accesses, address, &Access::address);
      const Cell cell =
          first_access != step.accesses.end() ? first_access->before : machine_->memory().cells()[address];
      if (cell.as_int() != program.words[static_cast<std::size_t>(address)]) {
        return true;
      }
    }
    return false;
  }

  Machine* machine_;
  Destination destination_;
  std::unique_ptr<Format> format_;
  std::size_t held_ = 0;  ///< How many of the last steps are shown at the end. With 0, each is shown at once.
  std::size_t most_writes_ = SIZE_MAX;
  std::vector<Register> registers_;  ///< As the last step left them.
  std::vector<HeapEvent> heap_;      ///< Of the present step.
  std::vector<Record> records_;      ///< A ring, in which `next_` is the oldest once it is full.
  std::size_t next_ = 0;
};

}  // namespace
}  // namespace samvm::trace

SAMVM_PLUGIN(registry) {
  using samvm::Key;
  registry.observer<samvm::trace::Tracer>(
      "trace",
      {Key::choice("trace.format", {"text", "jsonl"}, "Lines for people, or JSON Lines."),
       Key::integer("trace.last", 0, 0, 100'000, "Show only this many steps, the last of the run. 0 shows them all."),
       Key::path("trace.file", "The file to write the trace to. By default, standard error.")});
}
