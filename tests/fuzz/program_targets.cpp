// Fuzz targets for the assemblers, and for running whatever they assemble.
#include <fmt/core.h>

#include <algorithm>

#include "reports/report.hpp"
#include "targets.hpp"

namespace samvm::fuzz {
namespace {

constexpr const char* step_limit = "limits.steps=1500";

void check_listing(const Blueprint& blueprint, const Program& program) {
  const Assembly again = blueprint.assemble({{"listing", program.listing(), "/no such folder"}});
  require(again.program != nullptr,
          "the listing does not assemble:\n" + (again.program ? "" : to_text(again.errors.at(0))));
  const auto same = [](const Statement& left, const Statement& right) {
    return left.instruction->name == right.instruction->name && left.operand == right.operand;
  };
  require(again.program->words == program.words &&
              (!program.words.empty() || std::ranges::equal(again.program->statements, program.statements, same)),
          "the listing assembles to another program");
}

/// Two bytes choose an instruction and its operand, which is mostly small and sometimes extreme.
std::string spell_choices(const Blueprint& blueprint, const std::string& input) {
  const auto& instructions = blueprint.instructions().all();
  std::string source;
  for (std::size_t index = 0; index + 1 < input.size(); index += 2) {
    const Instruction& instruction = *instructions[static_cast<unsigned char>(input[index]) % instructions.size()];
    const int byte = static_cast<unsigned char>(input[index + 1]);
    const std::int64_t number = byte < 200   ? byte - 20
                                : byte < 228 ? INT32_MAX - (byte - 200)
                                             : INT32_MIN + (byte - 228);
    source += instruction.name;
    for (const OperandKind kind : instruction.operands) {
      source += kind == OperandKind::string      ? " \"ab\""
                : kind == OperandKind::character ? " 'c'"
                                                 : fmt::format(" {}", number);
    }
    source += '\n';
  }
  return source;
}

}  // namespace

std::string run_and_inspect(const Blueprint& blueprint, const std::shared_ptr<const Program>& program) {
  StringTerminal terminal("7\n-2.5\nword\n");
  Machine machine(blueprint, program, terminal);
  machine.run();
  const Processor& processor = machine.processor();
  require(!machine.error() || machine.error()->kind != "plugin", machine.error() ? to_text(*machine.error()) : "");
  require(!processor.frames().empty(), "there is no frame");
  const Range stack = processor.stack();
  require(stack.size() <= 0 || (stack.begin >= 0 && stack.end <= machine.memory().size()),
          "the stack is outside memory");
  std::string state =
      fmt::format("{} {} {}", status_name(machine.status()), processor.progress().steps, terminal.output());
  for (const CellView& cell : processor.view(machine.memory().cells(), stack)) {
    state += cell.type + cell.text;
  }
  for (const Register& each : processor.registers()) {
    state += fmt::format(" {}={}", each.name, each.value);
  }
  if (const Heap* heap = machine.memory().heap()) {
    state += fmt::format(" {} objects {}", heap->objects().size(), workbench::statistics_table(machine));
  }
  return state + processor.result().line + (machine.error() ? to_text(*machine.error()) : "");
}

Target source_target(const std::string& machine) {
  const Blueprint blueprint({machine, {step_limit}});
  // A compiler's listing is in the language of the machine that it compiles for.
  const Blueprint lister = machine == "bali" ? Blueprint({"sam-2.6"}) : blueprint;
  return [=](const std::string& input) {
    const Assembly assembly = blueprint.assemble({{"input", input, "/no such folder"}});
    require((assembly.program == nullptr) != assembly.errors.empty(), "neither a program nor errors");
    for (const Diagnostic& error : assembly.errors) {
      require(to_text(error).starts_with("input:"), "an error with no place: " + to_text(error));
    }
    if (assembly.program) {
      run_and_inspect(blueprint, assembly.program);
      check_listing(lister, *assembly.program);
    }
  };
}

Target run_target() {
  struct Pair {
    Blueprint plain;
    Blueprint watched;
  };
  std::vector<Pair> machines;
  const auto add = [&](const std::string& machine, std::vector<std::string> settings) {
    settings.emplace_back(step_limit);
    const Blueprint plain({machine, settings});
    settings.emplace_back("observers=[check, profile]");
    machines.push_back({plain, Blueprint({machine, settings})});
  };
  for (const std::string policy : {"copying", "mark-sweep", "mark-compact", "none", "explicit"}) {
    for (const char* machine : {"sam-2.2", "sam-2.6"}) {
      add(machine, {"memory.size=170", "memory.stack=40", "heap.policy=" + policy});
    }
  }
  add("ssm", {"memory.size=400", "heap.start=170"});
  return [=](const std::string& input) {
    const Pair& machine = machines[static_cast<unsigned char>(input[0]) % machines.size()];
    const std::string source = spell_choices(machine.plain, input.substr(input.empty() ? 0 : 1, 400));
    const auto run_on = [&](const Blueprint& blueprint) {
      const Assembly assembly = blueprint.assemble({{"input", source, ""}});
      return assembly.program ? run_and_inspect(blueprint, assembly.program) : "";
    };
    const std::string plain = run_on(machine.plain);
    const std::string watched = run_on(machine.watched);
    require(plain == watched, fmt::format("a watched run differs:\n{}\n{}\n{}", source, plain, watched));
  };
}

}  // namespace samvm::fuzz
