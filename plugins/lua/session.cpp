#include "session.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "cells.hpp"
#include "methods.hpp"
#include "sandbox.hpp"
#include "support/format.hpp"

namespace samvm::lua {
namespace {

/// Lua's instructions are counted this many at a time.
constexpr int counting_interval = 100;
/// Making a long string is one instruction, so its bytes count as steps too. No other allocation counts: when a table
/// grows, and whether a short string is made or found, depend on Lua's hashing, which differs from run to run.
constexpr std::uint64_t bytes_per_step = 256;
/// Lua makes every string of more than 40 bytes afresh. This is more than that with the string's header.
constexpr std::size_t smallest_counted_string = 128;
/// Roughly how many built-in instructions take as long as entering Lua does.
constexpr std::uint64_t work_of_entering = 256;
constexpr std::size_t longest_message = 2000;

}  // namespace

Session::Session(Machine& machine)
    : machine_(&machine),
      heap_range_(machine.memory().heap_range()),
      memory_limit_(static_cast<std::size_t>(machine.settings()["lua.memory"].integer())),
      lua_(lua_newstate(reallocate, this), lua_close) {
  if (!lua_) {
    throw out_of_memory();
  }
  lua_State* lua = lua_.get();
  *static_cast<Session**>(lua_getextraspace(lua)) = this;
  const lua_CFunction open = [](lua_State* lua) {
    open_sandbox(lua, lua_tointeger(lua, 1));
    open_cells(lua);
    push_machine_table(lua);
    of(lua).machine_table_ = lua_topointer(lua, -1);
    lua_rawsetp(lua, LUA_REGISTRYINDEX, &of(lua));
    return 0;
  };
  lua_pushcfunction(lua, open);
  lua_pushinteger(lua, machine.settings()["lua.seed"].integer());
  if (lua_pcall(lua, 1, 0, 0) != LUA_OK) {
    throw out_of_memory();
  }
  uncharged_bytes_ = 0;
}

void Session::run(const Script& script, DefinitionContext& context, const Operand& operand) {
  lua_State* lua = lua_.get();
  if (activation_ == nullptr) {
    // This restarts the count, so that an instruction is charged for no other's work.
    lua_sethook(lua, count_instructions, LUA_MASKCOUNT, counting_interval);
  }
  Activation activation{&script, &context, operand, ++activations_};
  Activation* const outer = std::exchange(activation_, &activation);
  const int top = lua_gettop(lua);
  lua_pushcfunction(lua, on_error);
  const int status = lua_pcall(lua, push_call(script, operand), 0, top + 1);
  activation_ = outer;
  if (status != LUA_OK) {
    throw_failure(status, script);
  }
  lua_settop(lua, top);
  try {
    context.count_inner_steps(1 + take_allocation_steps());
  } catch (const Error& error) {
    error.diagnostic().notes.push_back(definitions::definition_note(script.name(), script.locate(1)));
    throw;
  }
  machine_->spend(work_of_entering);
}

/// Pushes a function and its arguments, and returns the number of those. Nothing here may raise an error, so enter()
/// is the function whenever Lua must allocate: to compile the script, or to make its operand.
int Session::push_call(const Script& script, const Operand& operand) {
  lua_State* lua = lua_.get();
  const std::optional<OperandKind> kind = script.operand_kind();
  const bool is_compiled = lua_rawgetp(lua, LUA_REGISTRYINDEX, &script) != LUA_TNIL;
  if (!is_compiled || (kind && kind != OperandKind::integer)) {
    lua_pushcfunction(lua, enter);
    return 0;
  }
  lua_rawgetp(lua, LUA_REGISTRYINDEX, this);
  push_operand(lua, kind, operand);
  return 2;
}

int Session::enter(lua_State* lua) {
  Session& session = of(lua);
  const Script& script = *session.activation_->script;
  if (lua_rawgetp(lua, LUA_REGISTRYINDEX, &script) == LUA_TNIL) {
    session.outside([&] { session.scripts_.push_back(&script); });
    if (script.compile(lua) != LUA_OK) {
      return lua_error(lua);
    }
    lua_pushvalue(lua, -1);
    lua_rawsetp(lua, LUA_REGISTRYINDEX, &script);
  }
  lua_rawgetp(lua, LUA_REGISTRYINDEX, &session);
  push_operand(lua, script.operand_kind(), session.activation_->operand);
  lua_call(lua, 2, 0);
  return 0;
}

/// Called where the error is raised, while the stack still shows the line. It leaves a string in the error's place.
int Session::on_error(lua_State* lua) {
  Session& session = of(lua);
  if (!session.ending_) {
    session.error_place_ = session.innermost_place();
  }
  if (lua_isstring(lua, 1) == 0) {
    lua_pushfstring(lua, "error() was given a %s, and not a message", luaL_typename(lua, 1));
  }
  lua_tostring(lua, -1);
  return 1;
}

Session::Place Session::innermost_place() const {
  lua_Debug frame{};
  for (int level = 0; lua_getstack(lua_.get(), level, &frame) != 0; ++level) {
    lua_getinfo(lua_.get(), "Sl", &frame);
    const auto found = std::ranges::find(scripts_, std::string_view(frame.source), &Script::chunk_name);
    if (found != scripts_.end()) {
      return {*found, frame.currentline};
    }
  }
  return {};
}

void Session::throw_failure(int status, const Script& script) {
  // Lua calls no handler when memory runs out, so that has no line but the script's first.
  const bool has_place = error_place_.script != nullptr && (ending_ || status != LUA_ERRMEM);
  const Place place = has_place ? error_place_ : Place{&script};
  const Location where = place.script->locate(place.line);
  if (!ending_ && status != LUA_ERRMEM) {
    const std::string_view raised = lua_tostring(lua_.get(), -1);
    const std::string cause = split_message(raised.substr(0, longest_message)).text;
    throw Fault("lua", fmt::format("{} failed in its Lua, at {}: {}", script.name(), to_text(where), cause),
                advice_on(cause));
  }
  try {
    std::rethrow_exception(ending_ ? std::exchange(ending_, nullptr) : std::make_exception_ptr(out_of_memory()));
  } catch (const Error& error) {
    error.diagnostic().notes.push_back(definitions::definition_note(place.script->name(), where));
    throw;
  }
}

void Session::end_script() {
  lua_State* lua = lua_.get();
  // Unwinding calls the __close of each variable. From now on, not one instruction of theirs will run.
  lua_sethook(lua, count_instructions, LUA_MASKCOUNT, 1);
  lua_pushnil(lua);
  lua_error(lua);
  std::abort();  // lua_error does not return, but is not declared so.
}

void Session::pass_on_if_fatal(int status) {
  outside([&] {
    if (status == LUA_ERRMEM) {
      throw out_of_memory();
    }
  });
}

void Session::charge(std::uint64_t steps) {
  outside([&] { context().count_inner_steps(steps); });
}

void Session::count_instructions(lua_State* lua, lua_Debug* /*event*/) {
  Session& session = of(lua);
  session.charge(counting_interval + session.take_allocation_steps());
  // One instruction may compare two long strings, so steps alone are no guide to the time.
  session.outside([&] { session.machine_->check_clock(); });
}

std::uint64_t Session::take_allocation_steps() { return std::exchange(uncharged_bytes_, 0) / bytes_per_step; }

LimitReached Session::out_of_memory() const {
  return {"lua-memory",
          fmt::format("this machine's Lua needs more than its {} bytes of memory", memory_limit_),
          {"if this is not an infinite loop, raise lua.memory"}};
}

// NOLINTBEGIN(cppcoreguidelines-no-malloc): Lua asks for exactly realloc.
void* Session::reallocate(void* session, void* block, std::size_t old_size, std::size_t new_size) {
  auto& self = *static_cast<Session*>(session);
  const std::size_t before = block == nullptr ? 0 : old_size;
  const std::size_t growth = new_size > before ? new_size - before : 0;
  if (new_size == 0) {
    std::free(block);
    self.memory_used_ -= before;
    return nullptr;
  }
  if (growth > self.memory_limit_ - self.memory_used_) {
    return nullptr;
  }
  void* moved = std::realloc(block, new_size);
  if (moved == nullptr) {
    return nullptr;
  }
  self.memory_used_ = self.memory_used_ - before + new_size;
  // For a new block, Lua gives the type of the object in place of the old size.
  if (new_size >= smallest_counted_string && block == nullptr && old_size == LUA_TSTRING) {
    self.uncharged_bytes_ += new_size;
  }
  return moved;
}
// NOLINTEND(cppcoreguidelines-no-malloc)

}  // namespace samvm::lua
