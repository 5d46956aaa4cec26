// The sam-yaml plugin: the instructions, traps, assembler and processor of Reuben Thomas's SAM.

#include "assembler/assembler.hpp"
#include "instructions/all.hpp"
#include "processor/processor.hpp"
#include "support/format.hpp"

namespace {

void check_memory(const samvm::Setting& settings) {
  const samvm::Setting& size = settings["memory.size"];
  if (settings["processor"].name() == "sam-yaml" && size.integer() > sam_yaml::largest_stack) {
    size.reject(fmt::format("memory.size cannot be over {}, since sam-yaml's addresses are ints of 24 bits",
                            sam_yaml::largest_stack));
  }
}

void check_numbers(const samvm::Setting& settings, const samvm::InstructionSet& instructions) {
  if (settings["processor"].name() == "sam-yaml") {
    static_cast<void>(sam_yaml::Opcodes(instructions));
  }
}

}  // namespace

SAMVM_PLUGIN(registry) {
  registry.begin_set("sam-yaml");
  sam_yaml::declare_data(registry);
  sam_yaml::declare_control(registry);
  sam_yaml::declare_bits(registry);
  sam_yaml::declare_arithmetic(registry);
  sam_yaml::declare_traps(registry);
  registry.assembler("sam-yaml", std::make_shared<sam_yaml::YamlAssembler>());
  registry.processor<sam_yaml::YamlProcessor>("sam-yaml");
  registry.validate(check_memory);
  registry.validate_instructions(check_numbers);
}
