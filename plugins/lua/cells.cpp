#include "cells.hpp"

#include <array>
#include <functional>
#include <new>

#include "session.hpp"
#include "support/text.hpp"

namespace samvm::lua {
namespace {

constexpr const char* object_name = "cell";

/// A CH, MA or PA cell.
struct Object {
  Type type = Type::character;
  std::int32_t bits = 0;     ///< If an address is held, the distance from that one.
  std::uint64_t serial = 0;  ///< For an address, the activation that took it.
  bool is_held = false;      ///< It comes from an address in the heap, and follows that one's object.
  std::size_t ticket = 0;    ///< From DefinitionContext::hold.
};

std::int32_t wrapping_sum(std::int64_t left, std::int64_t right) { return static_cast<std::int32_t>(left + right); }

void push_object(lua_State* lua, const Object& object) {
  new (lua_newuserdatauv(lua, sizeof(Object), 0)) Object(object);
  luaL_setmetatable(lua, object_name);
}

void push_address(lua_State* lua, Cell address) {
  Session& session = Session::of(lua);
  Object object{Type::memory_address, address.as_int(), session.activation().serial};
  if (session.may_move(address.as_int())) {
    object.bits = 0;
    object.is_held = true;
    object.ticket = session.outside([&] { return session.context().hold(address); });
  }
  push_object(lua, object);
}

Type type_for(OperandKind kind) {
  switch (kind) {
    case OperandKind::real:
      return Type::real;
    case OperandKind::character:
      return Type::character;
    case OperandKind::label:
      return Type::program_address;
    default:
      return Type::integer;
  }
}

const Object* find_object(lua_State* lua, int index) {
  return static_cast<const Object*>(luaL_testudata(lua, index, object_name));
}

Cell cell_of(lua_State* lua, const Object& object) {
  if (object.type != Type::memory_address) {
    return {object.type, object.bits};
  }
  Session& session = Session::of(lua);
  const bool may_be_stale = object.is_held || session.may_move(object.bits);
  if (may_be_stale && object.serial != session.activation().serial) {
    luaL_error(lua,
               "this address was kept from an earlier instruction, and its object may have moved or gone; "
               "keep addresses in the machine's memory, where the collector sees them");
  }
  if (!object.is_held) {
    return Cell::address(object.bits);
  }
  const Cell held = session.outside([&] { return session.context().held(object.ticket); });
  return Cell::address(wrapping_sum(held.as_int(), object.bits));
}

/// An object plus a number is an object of the same type; two objects give a number.
int add(lua_State* lua) {
  const Object* left = find_object(lua, 1);
  const Object* right = find_object(lua, 2);
  if (left != nullptr && right != nullptr) {
    lua_pushinteger(lua, wrapping_sum(check_bits(lua, 1), check_bits(lua, 2)));
    return 1;
  }
  Object sum = left != nullptr ? *left : *right;
  sum.bits = wrapping_sum(sum.bits, check_exact(lua, left != nullptr ? 2 : 1));
  push_object(lua, sum);
  return 1;
}

int subtract(lua_State* lua) {
  const Object* left = find_object(lua, 1);
  if (left == nullptr || find_object(lua, 2) != nullptr) {
    lua_pushinteger(lua, wrapping_sum(check_bits(lua, 1), -std::int64_t{check_bits(lua, 2)}));
    return 1;
  }
  Object difference = *left;
  difference.bits = wrapping_sum(difference.bits, -std::int64_t{check_exact(lua, 2)});
  push_object(lua, difference);
  return 1;
}

template <class Comparison>
int compare(lua_State* lua) {
  lua_pushboolean(lua, Comparison()(check_bits(lua, 1), check_bits(lua, 2)) ? 1 : 0);
  return 1;
}

int to_string(lua_State* lua) {
  const Cell cell = check_cell(lua, 1);
  Session& session = Session::of(lua);
  push_text(lua, session.outside([&] { return session.keep(to_text(cell)); }));
  return 1;
}

int concatenate(lua_State* lua) {
  for (const int index : {1, 2}) {
    if (find_object(lua, index) == nullptr) {
      luaL_checkstring(lua, index);
    }
    luaL_tolstring(lua, index, nullptr);
  }
  lua_concat(lua, 2);
  return 1;
}

int read_field(lua_State* lua) {
  const std::string_view field = check_text(lua, 2);
  if (field == "type") {
    push_text(lua, type_name(check_cell(lua, 1).type()));
  } else if (field == "value") {
    push_bits(lua, check_cell(lua, 1));
  } else {
    luaL_error(lua, "a cell has the fields 'type' and 'value', and no '%s'", lua_tostring(lua, 2));
  }
  return 1;
}

}  // namespace

void open_cells(lua_State* lua) {
  static constexpr std::array<luaL_Reg, 9> operators = {{
      {"__add", add},
      {"__sub", subtract},
      {"__eq", compare<std::equal_to<>>},
      {"__lt", compare<std::less<>>},
      {"__le", compare<std::less_equal<>>},
      {"__tostring", to_string},
      {"__concat", concatenate},
      {"__index", read_field},
      {nullptr, nullptr},
  }};
  luaL_newmetatable(lua, object_name);
  luaL_setfuncs(lua, operators.data(), 0);
  // This hides the operators from scripts, so they are only ever called with an object.
  lua_pushboolean(lua, 0);
  lua_setfield(lua, -2, "__metatable");
  lua_pop(lua, 1);
}

void push_cell(lua_State* lua, Cell cell) {
  if (cell.type() == Type::integer) {
    lua_pushinteger(lua, cell.as_int());
  } else if (cell.type() == Type::real) {
    lua_pushnumber(lua, cell.as_float());
  } else if (cell.type() == Type::memory_address) {
    push_address(lua, cell);
  } else {
    push_object(lua, {cell.type(), cell.as_int()});
  }
}

void push_bits(lua_State* lua, Cell cell) {
  if (cell.type() == Type::memory_address && Session::of(lua).may_move(cell.as_int())) {
    Session::of(lua).activation().has_bare_address = true;
  }
  lua_pushinteger(lua, cell.as_int());
}

void push_operand(lua_State* lua, std::optional<OperandKind> kind, const Operand& operand) {
  if (!kind) {
    lua_pushnil(lua);
  } else if (kind == OperandKind::string) {
    push_text(lua, operand.text);
  } else {
    push_cell(lua, {type_for(*kind), operand.bits});
  }
}

void push_text(lua_State* lua, std::string_view text) { lua_pushlstring(lua, text.data(), text.size()); }

Cell check_cell(lua_State* lua, int index) {
  if (lua_isinteger(lua, index) != 0) {
    return Cell::integer(static_cast<std::int32_t>(lua_tointeger(lua, index)));
  }
  const int type = lua_type(lua, index);
  if (type == LUA_TNUMBER) {
    return Cell::real(static_cast<float>(lua_tonumber(lua, index)));
  }
  if (type == LUA_TBOOLEAN) {
    const bool is_true = lua_toboolean(lua, index) != 0;
    Session& session = Session::of(lua);
    return session.outside([&] { return session.context().truth_value(is_true); });
  }
  if (const Object* object = find_object(lua, index)) {
    return cell_of(lua, *object);
  }
  if (type == LUA_TSTRING) {
    luaL_argerror(lua, index, "a cell cannot hold a string; use m:new_string(), m:push_string() or m:push_char()");
  }
  luaL_typeerror(lua, index, "number, boolean or cell");
  return {};
}

std::int32_t check_bits(lua_State* lua, int index) {
  const Object* object = lua_type(lua, index) == LUA_TUSERDATA ? find_object(lua, index) : nullptr;
  return object != nullptr ? cell_of(lua, *object).as_int() : static_cast<std::int32_t>(luaL_checkinteger(lua, index));
}

std::int32_t check_exact(lua_State* lua, int index) {
  const std::int32_t bits = check_bits(lua, index);
  if (lua_type(lua, index) != LUA_TUSERDATA && lua_tointeger(lua, index) != bits) {
    luaL_argerror(lua, index, "the number does not fit in 32 bits");
  }
  return bits;
}

std::int32_t check_address(lua_State* lua, int index) {
  const std::int32_t address = check_exact(lua, index);
  const Session& session = Session::of(lua);
  // A stale address would go wrong only when a collection happened to fall here. This goes wrong every time.
  if (session.activation().bare_address_is_stale && session.may_move(address) &&
      lua_type(lua, index) != LUA_TUSERDATA) {
    luaL_error(lua,
               "an address was taken as a plain number before an allocation, which may move its object; "
               "take it with m:pop() or m:pop_address(), and it will follow");
  }
  return address;
}

char32_t check_character(lua_State* lua, int index) {
  if (lua_type(lua, index) != LUA_TSTRING) {
    return static_cast<char32_t>(check_bits(lua, index));
  }
  const std::string_view text = check_text(lua, index);
  std::size_t length = 0;
  const char32_t character = text.empty() ? 0 : support::next_code_point(text, length);
  luaL_argcheck(lua, length > 0 && length == text.size(), index, "the string must be exactly one character");
  return character;
}

std::string_view check_text(lua_State* lua, int index) {
  std::size_t length = 0;
  const char* text = luaL_checklstring(lua, index, &length);
  return {text, length};
}

Operand check_operand(lua_State* lua, int index, OperandKind kind) {
  switch (kind) {
    case OperandKind::real:
      return {Cell::real(static_cast<float>(luaL_checknumber(lua, index))).as_int()};
    case OperandKind::character:
      return {static_cast<std::int32_t>(check_character(lua, index))};
    case OperandKind::string:
      return {0, check_text(lua, index)};
    default:
      return {check_exact(lua, index)};
  }
}

}  // namespace samvm::lua
