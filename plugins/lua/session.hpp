// The Lua interpreter of one run, with its limits.
//
// Lua raises an error by longjmp, which must skip no destructor, and a C++ exception must not unwind Lua's frames.
// So a function that Lua calls keeps only plain values, and does all that may throw inside Session::outside(), where
// it calls nothing of Lua's that may raise.
#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <lua.hpp>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

#include "samvm/machine.hpp"
#include "script.hpp"

namespace samvm::lua {

/// One execution of one instruction. With m:run they nest.
struct Activation {
  const Script* script = nullptr;
  DefinitionContext* context = nullptr;
  Operand operand;
  std::uint64_t serial = 0;       ///< Tells the addresses that it holds from those of any other.
  bool has_bare_address = false;  ///< An address in the heap has been made a number, which no collector can update.
  bool bare_address_is_stale = false;  ///< And since then, objects may have moved.
};

class Session {
 public:
  explicit Session(Machine& machine);

  /// The session that an interpreter belongs to.
  static Session& of(lua_State* lua) { return **static_cast<Session**>(lua_getextraspace(lua)); }

  /// Runs an instruction. Throws a Fault for an error of Lua's, and whatever the machine threw at the script.
  void run(const Script& script, DefinitionContext& context, const Operand& operand);

  // For the functions that Lua calls.

  [[nodiscard]] Machine& machine() const { return *machine_; }
  [[nodiscard]] Activation& activation() const { return *activation_; }
  [[nodiscard]] DefinitionContext& context() const { return *activation_->context; }
  /// True if an address is in the heap, where a collection may move its object or take it away.
  [[nodiscard]] bool may_move(std::int32_t address) const { return heap_range_.contains(address); }
  /// True if the value at an index of the stack is `m`.
  [[nodiscard]] bool is_machine(int index) const { return lua_topointer(lua_.get(), index) == machine_table_; }

  /// Does C++ work. If that throws, the script is ended, and run() throws the same.
  template <class Work>
  std::invoke_result_t<Work> outside(Work work) {
    using Result = std::invoke_result_t<Work>;
    static_assert(std::is_void_v<Result> || std::is_trivially_destructible_v<Result>, "For a string, use keep().");
    if (!ending_) {
      try {
        return work();
      } catch (...) {
        ending_ = std::current_exception();
        error_place_ = innermost_place();
      }
    }
    end_script();
  }
  /// Gives a string an owner outside Lua's frames, until the next call of this.
  std::string_view keep(std::string text) { return kept_ = std::move(text); }
  /// Counts work against `limits.inner_steps`, and ends the script if that is used up.
  void charge(std::uint64_t steps);
  /// Ends the script if a protected call failed in a way that the script may not survive: a fault or a limit.
  void pass_on_if_fatal(int status);

 private:
  /// A line of a script.
  struct Place {
    const Script* script = nullptr;
    int line = 1;
  };

  static void* reallocate(void* session, void* block, std::size_t old_size, std::size_t new_size);
  static void count_instructions(lua_State* lua, lua_Debug* event);
  static int enter(lua_State* lua);
  static int on_error(lua_State* lua);
  int push_call(const Script& script, const Operand& operand);
  [[noreturn]] void end_script();
  [[noreturn]] void throw_failure(int status, const Script& script);
  [[nodiscard]] Place innermost_place() const;
  [[nodiscard]] LimitReached out_of_memory() const;
  std::uint64_t take_allocation_steps();

  Machine* machine_;
  Range heap_range_;
  std::size_t memory_limit_;
  std::size_t memory_used_ = 0;
  std::uint64_t uncharged_bytes_ = 0;
  std::uint64_t activations_ = 0;
  Activation* activation_ = nullptr;
  const void* machine_table_ = nullptr;
  std::vector<const Script*> scripts_;  ///< Those compiled so far.
  std::exception_ptr ending_;           ///< Set while the script is being ended.
  Place error_place_;
  std::string kept_;
  std::unique_ptr<lua_State, void (*)(lua_State*)> lua_;  ///< Last, since closing it uses the members above.
};

}  // namespace samvm::lua
