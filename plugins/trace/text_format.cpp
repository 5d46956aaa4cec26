// A trace for people: the step's number, its place, the instruction, what changed, and the source line.

#include <algorithm>

#include "record.hpp"
#include "support/format.hpp"
#include "support/program_lines.hpp"

namespace samvm::trace {
namespace {

constexpr std::size_t longest_instruction = 40;

std::string describe(const HeapEvent& event) {
  if (event.kind == HeapEvent::Kind::allocated) {
    return fmt::format("allocates {} at {}", support::count_of(event.object.size(), "cell"), event.object.begin);
  }
  return event.kind == HeapEvent::Kind::freed ? fmt::format("frees {}", event.object.begin) : "collects garbage";
}

std::string describe(const CellView& cell) {
  if (cell.type == type_name(Type::character)) {
    return cell.type + " " + support::quote(cell.text);
  }
  const bool names_type = support::ascii_upper(cell.text).starts_with(cell.type);
  return support::printable(names_type ? cell.text : cell.type + " " + cell.text);
}

class TextFormat final : public Format {
 public:
  explicit TextFormat(Machine& machine) : Format(machine) {
    const Program& program = machine.program();
    for (const Statement& statement : program.statements) {
      const std::string& file = program.sources[static_cast<std::size_t>(statement.source)]->name();
      place_width_ = std::max(place_width_, file.size() + 1 + std::to_string(statement.line).size());
    }
  }

  void write(const Record& record, Destination& destination) override {
    const Location where = machine_->program().locate(record.address);
    const std::string place = where.source ? to_text(where) : fmt::format("address {}", record.address);
    const std::string instruction = support::abridge(spell(record), longest_instruction);
    std::string line = fmt::format("{:>6}  {:<{}}  {:<16}  {:<32}", record.number, support::printable(place),
                                   place_width_, instruction, changes(record));
    const std::string& source = source_at(where);
    if (!source.empty() && support::ascii_upper(source) != support::ascii_upper(instruction)) {
      line += (record.is_rewritten ? "  | was: " : "  | ") + source;
    }
    line.erase(line.find_last_not_of(' ') + 1);
    destination.write(line + '\n');
  }

 private:
  std::string changes(const Record& record) {
    std::string text;
    const auto add = [&](const std::string& change) { text += (text.empty() ? "" : ", ") + change; };
    for (const HeapEvent& event : record.heap) {
      add(describe(event));
    }
    const std::vector<CellView> cells = view_writes(record.writes);
    for (std::size_t index = 0; index < cells.size(); ++index) {
      if (index + 1 == cells.size() && record.more_writes > 0) {
        add(support::count_of(static_cast<std::int64_t>(record.more_writes), "more cell"));
      }
      add(fmt::format("[{}] = {}", record.writes[index].address, describe(cells[index])));
    }
    // That the program counter moves on to the next instruction goes without saying.
    const std::int32_t following = support::address_after(machine_->program(), record.address);
    for (const Register& changed : record.registers) {
      if (changed.role != Register::Role::program_address || changed.value != following) {
        add(fmt::format("{} = {}", changed.name, changed.value));
      }
    }
    return text;
  }

  std::size_t place_width_ = 0;
};

}  // namespace

std::unique_ptr<Format> text_format(Machine& machine) { return std::make_unique<TextFormat>(machine); }

}  // namespace samvm::trace
