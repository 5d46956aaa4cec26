// Instructions for tests to define, as bodies and in Lua, with the same names on every shipped machine.
#pragma once

#include <string>
#include <vector>

namespace samvm::testing {

/// `settings`, and those that define these on a shipped machine:
///
///   TWICE     a body that doubles the top value           DRAIN     a body with a loop, which halves it until it is 0
///   SQUARE    Lua that squares it                         SMALL     Lua that compares it with 9
///   FILL n    Lua that pushes and pops n times            POKE n    Lua that copies the top value to the address n
///   BOX       Lua that moves it into a new object         AGAIN     Lua that runs TWICE twice
std::vector<std::string> with_definitions(const std::string& machine, std::vector<std::string> settings);

}  // namespace samvm::testing
