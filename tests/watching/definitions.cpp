#include "watching/definitions.hpp"

namespace samvm::testing {
namespace {

constexpr const char* in_lua = R"yaml(
  SQUARE: {lua: "local a = m:pop_int() m:push(a * a)"},
  SMALL: {lua: "m:push(m:pop_int() < 9)"},
  FILL: {operand: integer, lua: "for i = 1, operand do m:push(i) m:pop() end"},
  POKE: {operand: integer, lua: "local a = m:pop() m:push(a) m:store(operand, a)"},
  BOX: {lua: "local a = m:pop() local box = m:allocate(2) m:store(box + 1, a) m:push(box)"},
  AGAIN: {lua: "m:run('TWICE') m:run('TWICE')"})yaml";

std::string bodies_for(const std::string& machine) {
  if (machine == "ssm") {
    return R"(TWICE: {body: lds 0 add}, DRAIN: {body: "top: ldc 2 div lds 0 brt top"})";
  }
  if (machine == "sam-yaml") {
    // This machine has no instruction that jumps to a label, so a body has no loop.
    return "TWICE: {body: INT 2 MUL}, DRAIN: {body: POP INT 0}";
  }
  return R"(TWICE: {body: DUP ADD}, DRAIN: {body: "top: PUSHIMM 2 DIV DUP JUMPC top"})";
}

}  // namespace

std::vector<std::string> with_definitions(const std::string& machine, std::vector<std::string> settings) {
  settings.push_back("instructions.define={" + bodies_for(machine) + "," + in_lua + "}");
  settings.emplace_back("limits.inner_steps=5000");
  return settings;
}

}  // namespace samvm::testing
