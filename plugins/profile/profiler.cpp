// The observer behind --profile: where a run's steps and cost went.

#include <algorithm>
#include <map>

#include "functions.hpp"
#include "samvm/plugin.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/program_lines.hpp"
#include "tables.hpp"

namespace samvm::profile {
namespace {

class Profiler final : public Observer {
 public:
  explicit Profiler(Machine& machine)
      : machine_(&machine),
        functions_(machine),
        most_rows_(static_cast<std::size_t>(machine.settings()["profile.rows"].integer())) {
    const std::vector<Statement>& statements = machine.program().statements;
    places_.resize(statements.empty() ? 0 : static_cast<std::size_t>(statements.back().address) + 1);
    if (const Setting& file = machine.settings()["profile.folded"]) {
      folded_path_ = file.path();
      support::check_writable(folded_path_);
    }
  }

  void on_step(const Step& step) override {
    const auto index = static_cast<std::size_t>(step.address);
    Place& place = index < places_.size() ? places_[index] : elsewhere_;
    // Where code is in memory, one place may hold different instructions over time.
    if (place.instruction != &step.instruction) [[unlikely]] {
      add_to_sums(place);
      place.instruction = &step.instruction;
    }
    ++place.uncounted_steps;
    functions_.on_step(step);
  }

  void on_end() override {
    functions_.finish();
    add_to_sums(elsewhere_);
    for (Place& place : places_) {
      add_to_sums(place);
    }
    const Work run = functions_.all().front().total;
    const std::string tables = fmt::format("\nProfile of {}, which cost {}\n\n{}\n{}\n{}\n",
                                           support::count_of(static_cast<std::int64_t>(run.steps), "step"), run.cost,
                                           by_function(run), by_lines(run), by_instruction(run));
    // The tables or the file may fail to be written, and the other is still wanted.
    try {
      machine_->terminal().tell(tables);
    } catch (...) {
      save_folded();
      throw;
    }
    save_folded();
  }

 private:
  struct Place {
    const Instruction* instruction = nullptr;
    std::uint64_t uncounted_steps = 0;  ///< Of that instruction, and in no sum yet.
    Work work;
  };

  void save_folded() const {
    if (!folded_path_.empty()) {
      machine_->terminal().save(folded_path_, functions_.folded());
    }
  }

  void add_to_sums(Place& place) {
    if (place.uncounted_steps > 0) {
      const Work work = {place.uncounted_steps, place.uncounted_steps * place.instruction->cost};
      place.work += work;
      instructions_[place.instruction->name] += work;
      place.uncounted_steps = 0;
    }
  }

  [[nodiscard]] std::string by_function(Work run) const {
    Table table{{{"calls"}, {"total steps"}, {"total cost"}, {"function", true}}};
    for (const Function& function : functions_.all()) {
      table.rows.push_back(function.own);
    }
    table.cells = [&](std::size_t row) -> std::vector<std::string> {
      const Function& function = functions_.all()[row];
      return {std::to_string(function.calls), std::to_string(function.total.steps), std::to_string(function.total.cost),
              function.name};
    };
    return to_text(table, run, most_rows_);
  }

  /// A compiled program also gets a table of the lines that it was compiled from.
  [[nodiscard]] std::string by_lines(Work run) const {
    const Program& program = machine_->program();
    const bool is_compiled = std::ranges::any_of(program.debug.lines, [&](const DebugInfo::Line& line) {
      return line.origin.source && std::ranges::count(program.sources, line.origin.source) == 0;
    });
    return (is_compiled ? by_line(run, true) + "\n" : "") + by_line(run, false);
  }

  [[nodiscard]] std::string by_line(Work run, bool is_of_origins) const {
    const Program& program = machine_->program();
    Table table{{{is_of_origins ? "source line" : "line", true}, {"", true}}};
    std::vector<Location> lines;
    std::map<std::pair<const Source*, int>, std::size_t> rows;
    const auto add = [&](const Location& where, Work work) {
      const auto [row, is_new] = rows.try_emplace({where.source.get(), where.line}, lines.size());
      if (is_new) {
        lines.push_back(where);
        table.rows.emplace_back();
      }
      table.rows[row->second] += work;
    };
    for (std::size_t address = 0; address < places_.size(); ++address) {
      if (places_[address].work.steps > 0) {
        const Location where = program.locate(static_cast<std::int32_t>(address));
        add(is_of_origins ? Location{where.origin.source, where.origin.line} : where, places_[address].work);
      }
    }
    if (elsewhere_.work.steps > 0) {
      add({}, elsewhere_.work);
    }
    table.cells = [&](std::size_t row) -> std::vector<std::string> {
      return {lines[row].source ? support::printable(samvm::to_text(lines[row])) : "(no line)",
              support::abridged_line(lines[row])};
    };
    return to_text(table, run, most_rows_);
  }

  [[nodiscard]] std::string by_instruction(Work run) const {
    Table table{{{"instruction", true}}};
    std::vector<std::string> names;
    for (const auto& [name, work] : instructions_) {
      names.push_back(support::printable(name));
      table.rows.push_back(work);
    }
    table.cells = [&](std::size_t row) { return std::vector{names[row]}; };
    return to_text(table, run, most_rows_);
  }

  Machine* machine_;
  Functions functions_;
  std::size_t most_rows_;
  std::string folded_path_;
  std::vector<Place> places_;  ///< By address, up to the last statement's.
  Place elsewhere_;            ///< For all code beyond that, such as a program may make as it runs.
  std::map<std::string_view, Work> instructions_;
};

}  // namespace
}  // namespace samvm::profile

SAMVM_PLUGIN(registry) {
  using samvm::Key;
  registry.observer<samvm::profile::Profiler>(
      "profile", {Key::integer("profile.rows", 20, 1, INT32_MAX, "The most rows in each table of the profile."),
                  Key::path("profile.folded", "A file for the cost of each chain of calls, as folded stacks.")});
}
