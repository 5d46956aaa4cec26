#include "common/verifier/operations.hpp"

#include <algorithm>
#include <cctype>
#include <optional>
#include <sstream>

#include "samvm/definition.hpp"

namespace samvm::check {
namespace {

using Action = StackEffect::Action;
using Base = StackEffect::Base;
using Does = Operation::Does;

/// A definition that is longer than this, with all that it uses written out, is taken by its stack picture.
constexpr std::size_t longest_expansion = 64;
/// No stack that the verifier follows has more cells, so a larger count need not be exact.
constexpr std::int64_t most_cells = 1 << 24;

/// The number of cells on one side of a stack picture. Nothing for a picture such as `a + b` or `cells...`.
std::optional<std::int32_t> count_cells(const std::string& side) {
  std::istringstream words(side);
  std::int32_t count = 0;
  for (std::string word; words >> word; ++count) {
    const bool has_name = std::ranges::any_of(word, [](unsigned char each) { return std::isalnum(each) != 0; });
    const bool is_whole = std::ranges::count(word, '(') == std::ranges::count(word, ')');
    if (!has_name || !is_whole || word.find("..") != std::string::npos || word.ends_with(',')) {
      return std::nullopt;
    }
  }
  return count;
}

Operation from_picture(const Instruction& instruction) {
  const std::size_t dashes = instruction.stack.find("--");
  if (dashes == std::string::npos || instruction.flow != Flow::onward) {
    return {};
  }
  const auto pops = count_cells(instruction.stack.substr(0, dashes));
  const auto pushes = count_cells(instruction.stack.substr(dashes + 2));
  // With an integer operand, a picture such as `--` may leave out cells that the operand counts.
  const bool may_count = std::ranges::count(instruction.operands, OperandKind::integer) > 0 && pops == 0 && pushes == 0;
  return pops && pushes && !may_count ? Operation{Does::works, 0, *pops, *pushes} : Operation();
}

/// For an instruction that leaves the straight line. Its `operand` is then the address that it goes to.
Operation from_flow(const Instruction& instruction, const StackEffect& effect, std::int32_t operand) {
  const bool has_label = !instruction.operands.empty() && instruction.operands.front() == OperandKind::label;
  const bool pops_target = effect.pops == 1 && effect.uses[0] == Use::target;
  if (instruction.flow == Flow::jumps && has_label && effect.pushes == 0) {
    return {effect.pops == 0 ? Does::jumps : Does::branches, operand, effect.pops};
  }
  if (instruction.flow == Flow::calls && effect.pushes == 1 && (pops_target || (has_label && effect.pops == 0))) {
    return {pops_target ? Does::calls_popped_address : Does::calls, operand, effect.pops};
  }
  return {instruction.flow == Flow::returns && pops_target && effect.pushes == 0 ? Does::returns : Does::unknown};
}

Does from_action(const Instruction& instruction, const StackEffect& effect) {
  const bool moves_one_cell = effect.cells_per_operand == 0 && effect.pops + effect.pushes == 1;
  const bool is_load = effect.action == Action::loads;
  if ((is_load || effect.action == Action::stores) && moves_one_cell && effect.base == Base::frame_base) {
    return is_load ? Does::loads_local : Does::stores_local;
  }
  if ((is_load || effect.action == Action::stores) && moves_one_cell && effect.base == Base::stack_pointer) {
    return is_load ? Does::loads_near_top : Does::stores_near_top;
  }
  switch (effect.action) {
    case Action::duplicates:
      return effect.pops == 1 && effect.pushes == 2 ? Does::duplicates : Does::works;
    case Action::swaps:
      return Does::swaps;
    case Action::pushes_frame_base:
      return Does::pushes_frame_base;
    case Action::restores_frame_base:
      return Does::unlinks;
    case Action::sets_frame_base:
      return Does::sets_frame_base;
    case Action::moves_stack_pointer:
      return effect.pops == 0 && effect.cells_per_operand == 1 ? Does::adjusts : Does::unknown;
    case Action::sets_stack_pointer:
    case Action::sets_registers:
      return Does::unknown;
    case Action::halts:
      return Does::halts;
    default:
      break;
  }
  const bool pushes_operand = effect.action == Action::other && effect.base == Base::none && moves_one_cell &&
                              effect.pushes == 1 && !instruction.operands.empty();
  if (pushes_operand) {
    return instruction.operands.front() == OperandKind::label ? Does::pushes_label : Does::pushes_constant;
  }
  return Does::works;
}

class Reader {
 public:
  Reader(const Customs& customs, std::vector<Operation>& operations) : customs_(&customs), operations_(&operations) {}

  void add(const Instruction& instruction, const Operand& operand, std::int32_t second) {
    const std::size_t start = operations_->size();
    if (!add_exactly(instruction, operand, second, start)) {
      operations_->resize(start);
      operations_->push_back(from_picture(instruction));
    }
  }

 private:
  bool add_exactly(const Instruction& instruction, const Operand& operand, std::int32_t second, std::size_t start) {
    if (instruction.effect) {
      if (!customs_->special || !customs_->special(instruction, operand.bits, second, *operations_)) {
        add_effect(instruction, *instruction.effect, operand.bits, second);
      }
      return operations_->size() - start <= longest_expansion;
    }
    const auto* definition = dynamic_cast<const Definition*>(instruction.behaviour.get());
    const auto parts = definition == nullptr ? std::vector<Definition::Part>() : definition->expansion(operand);
    return !parts.empty() && std::ranges::all_of(parts, [&](const Definition::Part& part) {
      // A definition ends at its first jump, so only its last part may be one that goes on afterwards.
      const bool may_end_early = part.instruction->flow == Flow::calls && &part != &parts.back();
      return !part.target && !may_end_early && part.instruction->operands.size() <= 1 &&
             add_exactly(*part.instruction, part.operand, 0, start);
    });
  }

  void add_effect(const Instruction& instruction, const StackEffect& effect, std::int32_t first, std::int32_t second) {
    const std::int64_t counted =
        std::int64_t{effect.cells_per_operand} * (effect.counting_operand == 0 ? first : second);
    const auto more = static_cast<std::int32_t>(std::clamp(counted, -most_cells, most_cells));
    if (effect.action == Action::restores_frame_base && effect.base == Base::frame_base) {
      operations_->insert(operations_->end(), {{Does::drops_frame}, {Does::unlinks}});
    } else if (!effect.has_known_size) {
      operations_->emplace_back();
    } else if (instruction.flow != Flow::onward) {
      operations_->push_back(from_flow(instruction, effect, first));
    } else if (effect.action == Action::starts_frame) {
      operations_->push_back({Does::links});
      if (more != 0) {
        operations_->push_back({Does::adjusts, more});
      }
    } else {
      const Does does = from_action(instruction, effect);
      operations_->push_back({does, does == Does::adjusts ? more : first, effect.pops + std::max(-more, 0),
                              effect.pushes + std::max(more, 0)});
    }
  }

  const Customs* customs_;
  std::vector<Operation>* operations_;
};

/// `starts` has the first operation of each statement.
Index index_at(std::int32_t address, const Program& program, const std::vector<Index>& starts) {
  const Statement* statement = program.statement_at(address);
  return statement == nullptr ? nowhere : starts[static_cast<std::size_t>(statement - program.statements.data())];
}

void connect(Code& code, const Program& program, const std::vector<Index>& starts) {
  code.arrivals.resize(code.operations.size());
  for (const Symbol& symbol : program.symbols) {
    if (const Index index = index_at(symbol.address, program, starts); index != nowhere) {
      code.arrivals[static_cast<std::size_t>(index)].has_label = true;
    }
  }
  for (Operation& operation : code.operations) {
    const bool is_jump = operation.does == Does::jumps || operation.does == Does::branches;
    // Where code is in memory, any constant may be a label's address.
    const bool takes_address =
        operation.does == Does::pushes_label ||
        (operation.does == Does::pushes_constant && !program.words.empty() && operation.operand > 0);
    if (!is_jump && !takes_address && operation.does != Does::calls) {
      continue;
    }
    operation.target = index_at(operation.operand, program, starts);
    if (operation.target != nowhere) {
      Arrivals& arrivals = code.arrivals[static_cast<std::size_t>(operation.target)];
      arrivals.is_jumped_to = arrivals.is_jumped_to || is_jump;
      arrivals.is_called = arrivals.is_called || operation.does == Does::calls;
      arrivals.is_address_taken = arrivals.is_address_taken || (takes_address && arrivals.has_label);
    } else if (!takes_address) {
      operation.does = Does::unknown;
    }
  }
}

}  // namespace

const Operation& Code::operator[](Index index) const {
  static const Operation outside;
  return index >= 0 && index < size() ? operations[static_cast<std::size_t>(index)] : outside;
}

Arrivals Code::arrivals_at(Index index) const {
  return index >= 0 && index < size() ? arrivals[static_cast<std::size_t>(index)] : Arrivals();
}

bool Code::goes_on(Index index) const {
  return index >= 0 && !does(index, Does::jumps) && !does(index, Does::returns) && !does(index, Does::halts);
}

Code read_code(const Program& program, const Customs& customs) {
  Code code;
  code.operations.reserve(program.statements.size());
  Reader reader(customs, code.operations);
  std::vector<Index> starts;
  starts.reserve(program.statements.size());
  for (const Statement& statement : program.statements) {
    starts.push_back(code.size());
    const auto second_word = static_cast<std::size_t>(statement.address) + 2;
    const bool has_second = statement.instruction->operands.size() > 1 && second_word < program.words.size();
    reader.add(*statement.instruction, {statement.operand}, has_second ? program.words[second_word] : 0);
    for (auto added = code.operations.begin() + starts.back(); added != code.operations.end(); ++added) {
      added->place = statement.address;
      added->is_added = statement.column == 0;
    }
  }
  connect(code, program, starts);
  return code;
}

}  // namespace samvm::check
