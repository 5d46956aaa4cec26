// Fuzz targets for the assemblers, and for running whatever they assemble.

#include <algorithm>

#include "samvm/sam_yaml.hpp"
#include "support/format.hpp"
#include "targets.hpp"
#include "watching/definitions.hpp"

namespace samvm::fuzz {
namespace {

using testing::WatchedMachine;

std::shared_ptr<WatchedMachine> load(const std::string& name, std::vector<std::string> settings = {}) {
  settings.emplace_back("limits.steps=1500");
  auto machine = std::make_shared<WatchedMachine>(MachineRequest{name, testing::with_definitions(name, settings)});
  machine->load_every_view();
  return machine;
}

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

/// Mostly small, and sometimes near an end of the range from `-largest - 1` to `largest`.
std::int64_t number_for(int byte, std::int64_t largest) {
  if (byte < 200) {
    return byte - 20;
  }
  return byte < 228 ? largest - (byte - 200) : -largest - 1 + (byte - 228);
}

/// Two bytes choose an instruction and its operand.
std::string spell_choices(const Blueprint& blueprint, const std::string& input) {
  const bool is_yaml = blueprint.name() == "sam-yaml";
  const auto& instructions = blueprint.instructions().all();
  std::string source;
  for (std::size_t index = 0; index + 1 < input.size(); index += 2) {
    const Instruction& instruction = *instructions[static_cast<unsigned char>(input[index]) % instructions.size()];
    const std::int64_t number =
        number_for(static_cast<unsigned char>(input[index + 1]), is_yaml ? 0x7FFFFF : INT32_MAX);
    if (is_yaml) {
      source += instruction.opcode.value_or(0) >= sam_yaml::trap(0) ? "- trap " : "- ";
    }
    source += instruction.name;
    for (const OperandKind kind : instruction.operands) {
      if (kind == OperandKind::string) {
        source += " \"ab\"";
      } else {
        source += kind == OperandKind::character ? " 'c'" : fmt::format(" {}", number);
      }
    }
    source += '\n';
  }
  return source;
}

}  // namespace

void compare_with_a_view(WatchedMachine& machine, const std::string& source, std::size_t choice) {
  const testing::View view = testing::every_view.at(choice % testing::every_view.size());
  const std::string plain = machine.run(source, testing::View::none);
  const std::string watched = machine.run(source, view);
  require(plain == watched,
          fmt::format("the run differs under {}:\n{}\n{}\n{}", name_of(view), source, plain, watched));
}

Target source_target(const std::string& name) {
  const std::shared_ptr<WatchedMachine> machine = load(name);
  const Blueprint blueprint = machine->blueprint();
  // A compiler's listing is in the language of the machine that it compiles for.
  const Blueprint lister = name == "bali" ? Blueprint({"sam-2.6"}) : blueprint;
  return [=](const std::string& input) {
    const Assembly assembly = blueprint.assemble({{"input", input, "/no such folder"}});
    require((assembly.program == nullptr) != assembly.errors.empty(), "neither a program nor errors");
    for (const Diagnostic& error : assembly.errors) {
      require(to_text(error).starts_with("input:"), "an error with no place: " + to_text(error));
    }
    if (assembly.program) {
      compare_with_a_view(*machine, input, input.size());
      check_listing(lister, *assembly.program);
    }
  };
}

Target run_target() {
  std::vector<std::shared_ptr<WatchedMachine>> machines;
  for (const std::string policy : {"copying", "mark-sweep", "mark-compact", "none", "explicit"}) {
    for (const char* name : {"sam-2.2", "sam-2.6"}) {
      machines.push_back(load(name, {"memory.size=170", "memory.stack=40", "heap.policy=" + policy}));
    }
  }
  machines.push_back(load("ssm", {"memory.size=700", "heap.start=620"}));
  machines.push_back(load("sam-yaml", {"memory.size=500"}));
  return [=](const std::string& input) {
    // The first byte chooses the machine and the view.
    const std::size_t choice = static_cast<unsigned char>(input[0]);
    WatchedMachine& machine = *machines[choice % machines.size()];
    const std::string source = spell_choices(machine.blueprint(), input.substr(input.empty() ? 0 : 1, 400));
    if (machine.blueprint().assemble({{"input", source, ""}}).program) {
      compare_with_a_view(machine, source, choice / machines.size());
    }
  };
}

}  // namespace samvm::fuzz
