// Each function has the table at index 1 of Lua's stack, and keeps to the rule at the top of session.hpp.
#include "key_order.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>

#include "session.hpp"

namespace samvm::lua {
namespace {

bool has_order(int type) { return type == LUA_TNUMBER || type == LUA_TSTRING || type == LUA_TBOOLEAN; }

int refuse_key(lua_State* lua, int type) {
  return luaL_error(lua, "keys that are %ss have no order that repeats from run to run; keep them in a list",
                    lua_typename(lua, type));
}

/// Compares two keys on the stack. It raises no error, since it compares only like with like.
bool comes_before(lua_State* lua, int left, int right) {
  const int left_type = lua_type(lua, left);
  const int right_type = lua_type(lua, right);
  if (left_type != right_type) {
    return left_type == LUA_TNUMBER || right_type == LUA_TBOOLEAN;
  }
  if (left_type == LUA_TBOOLEAN) {
    return lua_toboolean(lua, left) < lua_toboolean(lua, right);
  }
  return lua_compare(lua, left, right, LUA_OPLT) != 0;
}

/// Raises an error if a key has no order. Of several such keys, it names the same type whichever comes first.
std::uint64_t count_keys(lua_State* lua) {
  std::uint64_t count = 0;
  int refused_type = LUA_TNONE;
  for (lua_pushnil(lua); lua_next(lua, 1) != 0; lua_pop(lua, 1)) {
    ++count;
    if (const int type = lua_type(lua, -2); !has_order(type)) {
      refused_type = std::max(refused_type, type);
    }
  }
  if (refused_type != LUA_TNONE) {
    refuse_key(lua, refused_type);
  }
  return count;
}

}  // namespace

int sorted_keys(lua_State* lua) {
  const std::uint64_t count = count_keys(lua);
  Session::of(lua).charge(count * static_cast<std::uint64_t>(std::bit_width(count)));

  lua_createtable(lua, static_cast<int>(count), 0);
  const int unsorted = lua_gettop(lua);
  lua_Integer place = 0;
  for (lua_pushnil(lua); lua_next(lua, 1) != 0; lua_pop(lua, 1)) {
    lua_pushvalue(lua, -2);
    lua_rawseti(lua, unsorted, ++place);
  }

  // Lua owns this array, so an error leaks nothing.
  const std::span<int> places(static_cast<int*>(lua_newuserdatauv(lua, count * sizeof(int), 0)), count);
  std::iota(places.begin(), places.end(), 1);
  std::ranges::sort(places, [&](int left, int right) {
    lua_rawgeti(lua, unsorted, left);
    lua_rawgeti(lua, unsorted, right);
    const bool is_before = comes_before(lua, -2, -1);
    lua_pop(lua, 2);
    return is_before;
  });

  lua_createtable(lua, static_cast<int>(count), 0);
  place = 0;
  for (const int unsorted_place : places) {
    lua_rawgeti(lua, unsorted, unsorted_place);
    lua_rawseti(lua, -2, ++place);
  }
  return 1;
}

int next_key(lua_State* lua) {
  constexpr int previous = 2;
  constexpr int least = 3;
  lua_settop(lua, least);
  const bool wants_first = lua_isnil(lua, previous);
  if (!wants_first && !has_order(lua_type(lua, previous))) {
    return refuse_key(lua, lua_type(lua, previous));
  }
  Session::of(lua).charge(count_keys(lua));
  for (lua_pushnil(lua); lua_next(lua, 1) != 0; lua_pop(lua, 1)) {
    if ((wants_first || comes_before(lua, previous, -2)) && (lua_isnil(lua, least) || comes_before(lua, -2, least))) {
      lua_copy(lua, -2, least);
    }
  }
  return 1;
}

}  // namespace samvm::lua
