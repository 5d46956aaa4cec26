// The order in which `pairs` and `next` give a table's keys: numbers, then strings, then booleans, each ascending.
//
// Lua's own order comes from the clock and from addresses. So these are in C++, where the work that depends on that
// order is not counted, and they charge inner steps by the number of keys alone.
#pragma once

#include <lua.hpp>

namespace samvm::lua {

/// For Lua: sorted_keys(table) returns a list of the table's keys.
int sorted_keys(lua_State* lua);

/// For Lua: next_key(table, previous) returns the first key after `previous`, or nil. With nil it returns the first.
int next_key(lua_State* lua);

}  // namespace samvm::lua
