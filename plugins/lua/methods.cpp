// Each method has `m` at index 1 of Lua's stack, and keeps to the rule at the top of session.hpp.
#include "methods.hpp"

#include <algorithm>
#include <array>

#include "cells.hpp"
#include "session.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::lua {
namespace {

/// Lua's strings may be any bytes, and the machine's are UTF-8.
std::string to_utf8(std::string_view bytes) { return support::decode_bytes(bytes, support::Malformed::replace); }

Cell pop(Session& session, Use use) {
  return session.outside([&] { return session.context().pop_for(use); });
}

void push(Session& session, Cell cell) {
  session.outside([&] { session.context().push(cell); });
}

/// Pushes on Lua's stack the string that `work` returns.
template <class Work>
void give_text(lua_State* lua, Session& session, Work work) {
  push_text(lua, session.outside([&] { return session.keep(work()); }));
}

void before_objects_may_move(Session& session) {
  session.activation().bare_address_is_stale = session.activation().has_bare_address;
}

Cell new_string(lua_State* lua, Session& session) {
  const std::string_view text = check_text(lua, 2);
  session.charge(text.size());
  before_objects_may_move(session);
  return session.outside([&] { return session.context().new_string(to_utf8(text)); });
}

void string_at(lua_State* lua, Session& session, std::int32_t address) {
  give_text(lua, session, [&] { return session.context().string_at(address); });
  session.charge(lua_rawlen(lua, -1));
}

void allocate(lua_State* lua, Session& session) {
  const std::int32_t cells = check_exact(lua, 2);
  before_objects_may_move(session);
  push_cell(lua, session.outside([&] { return session.context().allocate(cells); }));
}

void make_cell(lua_State* lua, Session& /*session*/) {
  static constexpr std::array<const char*, 6> names = {"INT", "FLOAT", "CH", "MA", "PA", nullptr};
  const auto type = static_cast<Type>(luaL_checkoption(lua, 2, nullptr, names.data()));
  switch (type) {
    case Type::real:
      return push_cell(lua, {type, check_operand(lua, 3, OperandKind::real).bits});
    case Type::character:
      return push_cell(lua, Cell::character(check_character(lua, 3)));
    case Type::memory_address:
      return push_cell(lua, Cell::address(check_address(lua, 3)));
    default:
      return push_cell(lua, {type, check_bits(lua, 3)});
  }
}

void find_label(lua_State* lua, Session& session) {
  const std::string_view name = check_text(lua, 2);
  if (const auto address = session.outside([&] { return session.machine().program().address_of(name); })) {
    push_cell(lua, Cell::code(*address));
  } else {
    lua_pushnil(lua);
  }
}

void run_instruction(lua_State* lua, Session& session) {
  const std::string_view name = check_text(lua, 2);
  const Instruction* used = session.outside([&] { return session.activation().script->find_used(name); });
  if (used == nullptr) {
    luaL_error(lua, "m:run needs the name written out in this definition, as in m:run(\"%s\")", lua_tostring(lua, 2));
    return;
  }
  if (used->bare && lua_isnoneornil(lua, 3)) {
    used = used->bare.get();
  }
  const Operand operand = used->operands.empty() ? Operand() : check_operand(lua, 3, used->operands.front());
  before_objects_may_move(session);
  const bool jumped = session.outside([&] {
    const std::string text = to_utf8(operand.text);
    const auto target = session.context().run(*used, {operand.bits, text});
    if (target) {
      session.context().jump(*target);
    }
    return target.has_value();
  });
  lua_pushboolean(lua, jumped ? 1 : 0);
}

void raise_fault(lua_State* lua, Session& session) {
  const std::string_view message = check_text(lua, 2);
  const char* kind = luaL_optstring(lua, 3, "instruction");
  session.outside([&] { throw Fault(to_utf8(kind), to_utf8(message)); });
}

Pixels& pixels_of(Session& session) {
  auto* pixels = session.machine().video().ability<Pixels>();
  if (pixels == nullptr) {
    throw Fault("no-screen", "this machine's video device has no pixels", {"use 'video: {device: screen}'"});
  }
  return *pixels;
}

struct Method {
  const char* name;
  void (*call)(lua_State* lua, Session& session);  ///< What it adds to Lua's stack is its results.
};

// clang-format off
constexpr auto methods = std::to_array<Method>({
  {"pop", [](lua_State* lua, Session& session) {
    push_cell(lua, pop(session, Use::any));
  }},
  {"pop_int", [](lua_State* lua, Session& session) {
    push_bits(lua, pop(session, Use::integer));
  }},
  {"pop_float", [](lua_State* lua, Session& session) {
    lua_pushnumber(lua, pop(session, Use::real).as_float());
  }},
  {"pop_char", [](lua_State* lua, Session& session) {
    const char32_t character = pop(session, Use::integer).as_char();
    give_text(lua, session, [&] { return support::to_utf8(character); });
  }},
  {"pop_address", [](lua_State* lua, Session& session) {
    push_cell(lua, Cell::address(pop(session, Use::address).as_int()));
  }},
  {"pop_string", [](lua_State* lua, Session& session) {
    string_at(lua, session, pop(session, Use::address).as_int());
  }},
  {"push", [](lua_State* lua, Session& session) {
    // With no value at all, check_cell says what is missing.
    const int last = std::max(lua_gettop(lua), 2);
    for (int index = 2; index <= last; ++index) {
      push(session, check_cell(lua, index));
    }
  }},
  {"push_int", [](lua_State* lua, Session& session) {
    push(session, Cell::integer(check_bits(lua, 2)));
  }},
  {"push_float", [](lua_State* lua, Session& session) {
    push(session, Cell::real(static_cast<float>(luaL_checknumber(lua, 2))));
  }},
  {"push_char", [](lua_State* lua, Session& session) {
    push(session, Cell::character(check_character(lua, 2)));
  }},
  {"push_string", [](lua_State* lua, Session& session) {
    push(session, new_string(lua, session));
  }},
  {"cell", make_cell},

  {"load", [](lua_State* lua, Session& session) {
    const std::int32_t address = check_address(lua, 2);
    push_cell(lua, session.outside([&] { return session.context().load(address); }));
  }},
  {"store", [](lua_State* lua, Session& session) {
    const std::int32_t address = check_address(lua, 2);
    const Cell cell = check_cell(lua, 3);
    session.outside([&] { session.context().store(address, cell); });
  }},
  {"allocate", allocate},
  {"free", [](lua_State* lua, Session& session) {
    const std::int32_t address = check_address(lua, 2);
    session.outside([&] { session.machine().memory().free(address); });
  }},
  {"new_string", [](lua_State* lua, Session& session) {
    push_cell(lua, new_string(lua, session));
  }},
  {"string_at", [](lua_State* lua, Session& session) {
    string_at(lua, session, check_address(lua, 2));
  }},

  {"register", [](lua_State* lua, Session& session) {
    const std::string_view name = check_text(lua, 2);
    lua_pushinteger(lua, session.outside([&] { return session.context().read_register(name); }));
  }},
  {"set_register", [](lua_State* lua, Session& session) {
    const std::string_view name = check_text(lua, 2);
    const std::int32_t value = check_exact(lua, 3);
    session.outside([&] { session.context().write_register(name, value); });
  }},
  {"jump", [](lua_State* lua, Session& session) {
    const std::int32_t address = check_exact(lua, 2);
    session.outside([&] { session.context().jump(address); });
  }},
  {"label", find_label},
  {"run", run_instruction},
  {"fault", raise_fault},

  {"read_int", [](lua_State* lua, Session& session) {
    lua_pushinteger(lua, session.outside([&] { return session.machine().video().read_int(); }));
  }},
  {"read_float", [](lua_State* lua, Session& session) {
    lua_pushnumber(lua, session.outside([&] { return session.machine().video().read_float(); }));
  }},
  {"read_char", [](lua_State* lua, Session& session) {
    give_text(lua, session, [&] { return support::to_utf8(session.machine().video().read_char()); });
  }},
  {"read_string", [](lua_State* lua, Session& session) {
    give_text(lua, session, [&] { return session.machine().video().read_string(); });
  }},
  {"write_int", [](lua_State* lua, Session& session) {
    const std::int32_t value = check_bits(lua, 2);
    session.outside([&] { session.machine().video().write_int(value); });
  }},
  {"write_float", [](lua_State* lua, Session& session) {
    const auto value = static_cast<float>(luaL_checknumber(lua, 2));
    session.outside([&] { session.machine().video().write_float(value); });
  }},
  {"write_char", [](lua_State* lua, Session& session) {
    const char32_t value = check_character(lua, 2);
    session.outside([&] { session.machine().video().write_char(value); });
  }},
  {"write_string", [](lua_State* lua, Session& session) {
    const std::string_view text = check_text(lua, 2);
    session.charge(text.size());
    session.outside([&] { session.machine().video().write_string(to_utf8(text)); });
  }},
  {"pixel", [](lua_State* lua, Session& session) {
    const std::int32_t x = check_exact(lua, 2);
    const std::int32_t y = check_exact(lua, 3);
    lua_pushinteger(lua, session.outside([&] { return pixels_of(session).get(x, y); }));
  }},
  {"set_pixel", [](lua_State* lua, Session& session) {
    const std::int32_t x = check_exact(lua, 2);
    const std::int32_t y = check_exact(lua, 3);
    const std::int32_t level = check_exact(lua, 4);
    luaL_argcheck(lua, level >= 0 && level <= UINT8_MAX, 4, "a grey level is from 0 to 255");
    session.outside([&] { pixels_of(session).set(x, y, static_cast<std::uint8_t>(level)); });
  }},
});
// clang-format on

/// Every method is this function, with its index in `methods` as an upvalue.
int call_method(lua_State* lua) {
  const Method& method = methods[static_cast<std::size_t>(lua_tointeger(lua, lua_upvalueindex(1)))];
  Session& session = Session::of(lua);
  if (!session.is_machine(1)) {
    return luaL_error(lua, "write m:%s(...), with a colon", method.name);
  }
  const int arguments = lua_gettop(lua);
  method.call(lua, session);
  return lua_gettop(lua) - arguments;
}

int refuse_unknown_method(lua_State* lua) {
  const std::string_view name = check_text(lua, 2);
  give_text(lua, Session::of(lua), [&] {
    std::vector<std::string> names;
    names.reserve(methods.size());
    for (const Method& method : methods) {
      names.emplace_back(method.name);
    }
    return "m has no method " + support::quote(name) + support::did_you_mean(name, names);
  });
  return lua_error(lua);
}

}  // namespace

void push_machine_table(lua_State* lua) {
  lua_newtable(lua);
  for (std::size_t index = 0; index < methods.size(); ++index) {
    lua_pushinteger(lua, static_cast<lua_Integer>(index));
    lua_pushcclosure(lua, call_method, 1);
    lua_setfield(lua, -2, methods[index].name);
  }
  lua_newtable(lua);
  lua_pushcfunction(lua, refuse_unknown_method);
  lua_setfield(lua, -2, "__index");
  lua_setmetatable(lua, -2);
}

}  // namespace samvm::lua
