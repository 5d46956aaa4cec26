// The part of the sandbox that needs C++. The rest is sandbox.lua.
#include "sandbox.hpp"

#include <algorithm>
#include <array>

#include "cells.hpp"
#include "key_order.hpp"
#include "pattern_work.hpp"
#include "session.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::lua {
namespace {

constexpr std::string_view sandbox_text =
#include "sandbox_text.inc"
    ;

constexpr std::array<luaL_Reg, 5> libraries = {{
    {LUA_GNAME, luaopen_base},
    {LUA_MATHLIBNAME, luaopen_math},
    {LUA_STRLIBNAME, luaopen_string},
    {LUA_TABLIBNAME, luaopen_table},
    {LUA_UTF8LIBNAME, luaopen_utf8},
}};

constexpr auto left_out = std::to_array(
    {"collectgarbage", "coroutine", "debug", "dofile", "io", "load", "loadfile", "os", "package", "require", "warn"});

/// Matching a character is much less work than an instruction of Lua's.
constexpr double matches_per_step = 16;

std::uint64_t to_steps(double work) {
  constexpr double most = 0x1p62;
  return work < most ? static_cast<std::uint64_t>(std::max(work, 0.0)) : static_cast<std::uint64_t>(most);
}

/// charge(steps)
int charge(lua_State* lua) {
  Session::of(lua).charge(to_steps(luaL_checknumber(lua, 1)));
  return 0;
}

/// charge_match(subject, pattern, start, may_anchor), with `start` as string.find takes it.
int charge_match(lua_State* lua) {
  const std::string_view subject = check_text(lua, 1);
  const std::string_view pattern = check_text(lua, 2);
  const auto length = static_cast<lua_Integer>(subject.size());
  const lua_Integer start = lua_tointeger(lua, 3);
  const auto skipped = std::clamp<lua_Integer>(start < 0 ? length + start : start - 1, 0, length);
  const bool may_anchor = lua_toboolean(lua, 4) != 0;
  Session& session = Session::of(lua);
  session.outside([&] {
    const auto count = [&](double work) { session.context().count_inner_steps(to_steps(work / matches_per_step)); };
    count_pattern_work(subject.substr(static_cast<std::size_t>(skipped)), pattern, may_anchor, count);
  });
  return 0;
}

/// tell(line)
int tell(lua_State* lua) {
  const std::string_view line = check_text(lua, 1);
  Session& session = Session::of(lua);
  session.charge(line.size() + 100);
  session.outside([&] { session.machine().terminal().tell(support::printable(line) + "\n"); });
  return 0;
}

/// As Lua's pcall, except that a fault or a limit is never caught.
int protected_call(lua_State* lua) {
  luaL_checkany(lua, 1);
  const int status = lua_pcall(lua, lua_gettop(lua) - 1, LUA_MULTRET, 0);
  luaL_checkstack(lua, 2, nullptr);
  Session::of(lua).pass_on_if_fatal(status);
  lua_pushboolean(lua, status == LUA_OK ? 1 : 0);
  lua_insert(lua, 1);
  return lua_gettop(lua);
}

}  // namespace

void open_sandbox(lua_State* lua, lua_Integer seed) {
  for (const luaL_Reg& library : libraries) {
    luaL_requiref(lua, library.name, library.func, 1);
    lua_pop(lua, 1);
  }
  // To name a function in an error, Lua may search the libraries, in an order that differs from run to run. A script's
  // globals can give one function several names, so they are left out of that search.
  lua_getfield(lua, LUA_REGISTRYINDEX, LUA_LOADED_TABLE);
  lua_pushnil(lua);
  lua_setfield(lua, -2, LUA_GNAME);
  lua_pop(lua, 1);
  for (const char* name : left_out) {
    lua_pushnil(lua);
    lua_setglobal(lua, name);
  }
  lua_register(lua, "pcall", protected_call);
  // No instruction's name starts with a digit, so these lines are never taken for a script's.
  if (luaL_loadbufferx(lua, sandbox_text.data(), sandbox_text.size(), "=0", "t") != LUA_OK) {
    lua_error(lua);
  }
  lua_pushinteger(lua, seed);
  lua_pushcfunction(lua, charge);
  lua_pushcfunction(lua, charge_match);
  lua_pushcfunction(lua, tell);
  lua_pushcfunction(lua, sorted_keys);
  lua_pushcfunction(lua, next_key);
  lua_call(lua, 6, 0);
}

std::vector<std::string> advice_on(const std::string& message) {
  for (const char* name : left_out) {
    if (message.ends_with(fmt::format("a nil value (global '{}')", name))) {
      return {fmt::format(
          "an instruction's Lua has no '{}': it has m, the basic functions, math, string, table and utf8", name)};
    }
  }
  return {};
}

}  // namespace samvm::lua
