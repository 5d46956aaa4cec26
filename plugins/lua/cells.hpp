// The machine's cells as Lua values. INT and FLOAT are Lua's numbers; CH, MA and PA are objects that keep their type.
// All of these are for functions that Lua calls, and may raise a Lua error.
#pragma once

#include <cstdint>
#include <lua.hpp>
#include <optional>
#include <string_view>

#include "samvm/cell.hpp"
#include "samvm/instruction.hpp"

namespace samvm::lua {

/// Registers the objects' operators. Called once for an interpreter.
void open_cells(lua_State* lua);

/// Pushes a cell. An address in the heap is held, so that it follows its object until the instruction ends.
void push_cell(lua_State* lua, Cell cell);
/// Pushes a cell's bits as an integer, whatever its type.
void push_bits(lua_State* lua, Cell cell);
/// Pushes an instruction's operand, or nil if it has none.
void push_operand(lua_State* lua, std::optional<OperandKind> kind, const Operand& operand);
void push_text(lua_State* lua, std::string_view text);

/// An argument that is a number, a boolean or one of the objects.
Cell check_cell(lua_State* lua, int index);
/// An argument that is a whole number, cut to 32 bits, or an object's bits.
std::int32_t check_bits(lua_State* lua, int index);
/// As check_bits, but a number beyond 32 bits is refused, since it is to be a size or a place.
std::int32_t check_exact(lua_State* lua, int index);
/// As check_exact, but a number is refused if it may have come from an address that has gone stale since.
std::int32_t check_address(lua_State* lua, int index);
/// An argument that is a string of one character, or else as check_bits.
char32_t check_character(lua_State* lua, int index);
/// An argument that is a string, which lasts as long as it stays on Lua's stack. It may be any bytes.
std::string_view check_text(lua_State* lua, int index);
/// An argument for an operand of a kind.
Operand check_operand(lua_State* lua, int index, OperandKind kind);

}  // namespace samvm::lua
