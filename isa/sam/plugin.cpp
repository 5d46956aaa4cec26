// The SaM plugin: the instructions, assembler and processor of SaM 2.2 and 2.6.

#include "assembler/assembler.hpp"
#include "instructions/all.hpp"
#include "processor/processor.hpp"
#include "support/format.hpp"

namespace {

constexpr int default_stack = 1000;

void check_memory(const samvm::Setting& settings) {
  const samvm::Setting& stack = settings["memory.stack"];
  const samvm::Setting& size = settings["memory.size"];
  if (stack && stack.integer() > size.integer()) {
    (stack.integer() == default_stack ? size : stack)
        .reject(fmt::format("memory.size ({}) includes the stack, so it cannot be less than memory.stack ({})",
                            size.scalar, stack.scalar));
  }
}

}  // namespace

SAMVM_PLUGIN(registry) {
  using samvm::Key;
  sam::instructions::declare_sets(registry);
  registry.assembler("sam", std::make_shared<sam::SamAssembler>());
  registry.processor<sam::SamProcessor>(
      "sam",
      {
          Key::integer("memory.stack", default_stack, 1, 1 << 28, "How many of the first cells are the stack."),
          Key::choice("sam.version", {"2.2", "2.6"}, "Whose layout of objects, strings and fresh memory to use."),
          Key::boolean("sam.fuse", true, "Run common sequences of instructions as one. Only the speed differs."),
      });
  registry.validate(check_memory);
}
