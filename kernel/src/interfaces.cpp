// The default behaviour of the interfaces. Defining them here gives each one home, the kernel library.

#include <array>

#include "samvm/plugin.hpp"
#include "support/files.hpp"
#include "support/format.hpp"

namespace samvm {

Assembler::~Assembler() = default;
Behaviour::~Behaviour() = default;
InstructionSet::~InstructionSet() = default;
Registry::~Registry() = default;

std::string_view operand_name(OperandKind kind) {
  constexpr std::array<std::string_view, 5> names = {"integer", "float", "character", "string", "label"};
  return names.at(static_cast<std::size_t>(kind));
}

std::vector<Definition::Part> Definition::expansion(const Operand& /*operand*/) const { return {}; }

DefinitionContext::~DefinitionContext() = default;
Cell DefinitionContext::pop_for(Use /*use*/) { return pop(); }
Cell DefinitionContext::truth_value(bool is_true) const { return Cell::integer(is_true ? 1 : 0); }

void DefinitionContext::count_inner_steps(std::uint64_t steps) {
  inner_steps_ += steps;
  if (inner_steps_ > machine_->inner_step_limit()) {
    throw LimitReached("inner-steps",
                       fmt::format("this instruction's definition did not finish in {} steps of its own",
                                   machine_->inner_step_limit()),
                       {"if this is not an infinite loop, raise limits.inner_steps"});
  }
  machine_->spend(steps);
}

Heap::~Heap() = default;
bool Heap::free(std::int32_t /*address*/) { return false; }
bool Heap::needs_free() const { return false; }

Observer::~Observer() = default;
bool Observer::wants_steps() const { return true; }
void Observer::on_step(const Step& /*step*/) {}
void Observer::on_heap(const HeapEvent& /*event*/) {}
void Observer::on_end() {}

Processor::~Processor() = default;
bool Processor::stop_at(const std::vector<std::int32_t>& /*addresses*/) { return false; }
const CallStack* Processor::track_calls() { return nullptr; }
std::size_t Processor::call_depth() const { return frames().size() - 1; }
bool Processor::run_watched(std::uint64_t /*budget*/, Observer& /*observer*/) { return false; }
std::optional<std::string> Processor::string_at(std::int32_t /*address*/) const { return std::nullopt; }
void Processor::explain(Diagnostic& /*diagnostic*/) const {}

std::int32_t Processor::frame_base() const {
  for (const Register& each : registers()) {
    if (each.role == Register::Role::frame_base) {
      return each.value;
    }
  }
  return 0;
}

std::vector<CellView> Processor::view(const Cell* cells, Range range) const {
  std::vector<CellView> views;
  for (std::int32_t address = range.begin; address < range.end; ++address) {
    const Cell cell = cells[address];
    views.push_back({std::string(type_name(cell.type())), cell.as_int(), to_text(cell)});
  }
  return views;
}

Terminal::~Terminal() = default;
void Terminal::tell(std::string_view /*text*/) {}
void Terminal::tell_on_output(std::string_view text) { tell(text); }
bool Terminal::interactive() const { return false; }
bool Terminal::attended() const { return false; }
bool Terminal::interrupted() const { return false; }
void Terminal::save(const std::string& path, std::string_view contents) { support::write_file(path, contents); }

Video::~Video() = default;
void Video::on_halt() {}
void Video::on_end() {}
void* Video::find_ability(std::string_view /*name*/) { return nullptr; }

}  // namespace samvm
