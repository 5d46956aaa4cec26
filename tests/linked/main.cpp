// Runs a machine whose plugins come from a table, and checks that one which is not in it is refused.
#include <iostream>

#include "samvm/machine.hpp"

namespace {

std::string result_with(const std::vector<std::string>& plugins) {
  try {
    const samvm::Blueprint blueprint({"counter", {}, plugins});
    samvm::StringTerminal terminal;
    samvm::Machine machine(blueprint, blueprint.assemble({{"ten.letters", "IDDID", ""}}).program, terminal);
    machine.run();
    return machine.processor().result().value.value_or(samvm::CellView()).text;
  } catch (const samvm::Error& error) {
    return error.what();
  }
}

}  // namespace

int main() {
  const std::string result = result_with({});
  const std::string refusal = result_with({"gcd.so"});
  std::cout << result << '\n' << refusal << '\n';
  return result == "10" && refusal == "this samvm cannot load the C++ plugin 'gcd'" ? 0 : 1;
}
