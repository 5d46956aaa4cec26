// An instruction, declared once for the assembler, the processor, the manual and the debugger.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "samvm/diagnostic.hpp"
#include "samvm/effect.hpp"

namespace samvm {

enum class OperandKind : std::uint8_t { integer, real, character, string, label };

/// "integer", "float", "character", "string" or "label".
SAMVM_API std::string_view operand_name(OperandKind kind);

/// The parameter type by which a behaviour asks for a label operand.
struct Label {
  std::int32_t address = 0;
};

/// An operand of any kind: a string is in `text`, which is UTF-8, and everything else is in `bits`.
struct Operand {
  std::int32_t bits = 0;
  std::string_view text = {};
};

/// How an instruction moves through the program, so that call chains, profiles and "step over" need no names.
enum class Flow : std::uint8_t { onward, jumps, calls, returns };

/// What an instruction does. Each processor derives its own form, and Definition is the form that any may run.
class SAMVM_API Behaviour {
 public:
  virtual ~Behaviour();
};

struct Instruction {
  std::string name;
  std::string stack;    ///< The stack picture, `before -- after`, with the top on the right.
  std::string summary;  ///< One sentence.
  std::vector<OperandKind> operands = {};
  Flow flow = Flow::onward;
  std::string processor = {};  ///< Whose form `behaviour` has. Empty if it is a Definition.
  std::shared_ptr<const Behaviour> behaviour = {};
  std::optional<std::int32_t> opcode = {};  ///< Its number, on a machine that keeps code in memory.
  std::shared_ptr<Instruction> bare = {};   ///< What it means with the operand left out, where that is allowed.

  // The kernel fills in the rest.
  std::string set = {};    ///< Empty for an instruction that joins every machine that loads its plugin.
  std::string owner = {};  ///< The plugin or machine file that declared it.
  std::uint32_t cost = 1;
  bool disabled = false;  ///< Programs may not use it, though definitions may.

  std::optional<StackEffect> effect = {};  ///< What it does to the stack, if its plugin has said so with does().

  /// Declares what it pops and pushes.
  Instruction& does(const StackEffect& what) {
    effect = what;
    return *this;
  }
  /// True if `behaviour` is a Definition, and false if it is compiled for one processor.
  [[nodiscard]] bool is_definition() const { return processor.empty(); }

  /// Declares that it may jump.
  Instruction& jumps() { return moving(Flow::jumps); }
  /// Declares that it enters a function.
  Instruction& calls() { return moving(Flow::calls); }
  /// Declares that it leaves a function.
  Instruction& returns() { return moving(Flow::returns); }
  /// Gives it an opcode.
  Instruction& numbered(std::int32_t number) {
    opcode = number;
    return *this;
  }

 private:
  Instruction& moving(Flow how) {
    flow = how;
    return *this;
  }
};

/// The instructions of one machine. It lives as long as its Blueprint, and threads may share it.
class SAMVM_API InstructionSet {
 public:
  virtual ~InstructionSet();
  /// The instruction of this name, in any letter case, disabled or not. Null if there is none.
  [[nodiscard]] virtual const Instruction* find(std::string_view name) const = 0;
  /// All of them, disabled ones too, in the order of their declarations.
  [[nodiscard]] virtual const std::vector<const Instruction*>& all() const = 0;
  /// Tells a student why a name is refused: it is disabled, belongs to another set, or is a typo for another.
  [[nodiscard]] virtual Diagnostic refusal(std::string_view name, Location where) const = 0;
};

namespace detail {

/// The kind of operand that a behaviour's parameter declares.
template <class Parameter>
constexpr OperandKind operand_kind() {
  if constexpr (std::is_same_v<Parameter, Label>) {
    return OperandKind::label;
  } else if constexpr (std::is_same_v<Parameter, char32_t> || std::is_same_v<Parameter, char>) {
    return OperandKind::character;
  } else if constexpr (std::is_floating_point_v<Parameter>) {
    return OperandKind::real;
  } else if constexpr (std::is_integral_v<Parameter>) {
    return OperandKind::integer;
  } else {
    static_assert(std::is_constructible_v<Parameter, std::string_view>,
                  "An operand is an int, a float, a char32_t, a std::string_view or a samvm::Label.");
    return OperandKind::string;
  }
}

/// Converts an operand to the type of a behaviour's parameter.
template <class Parameter>
SAMVM_INLINE Parameter operand_as(const Operand& operand) {
  if constexpr (operand_kind<Parameter>() == OperandKind::label) {
    return Label{operand.bits};
  } else if constexpr (operand_kind<Parameter>() == OperandKind::real) {
    return __builtin_bit_cast(float, operand.bits);
  } else if constexpr (operand_kind<Parameter>() == OperandKind::string) {
    return Parameter(operand.text);
  } else {
    return static_cast<Parameter>(operand.bits);
  }
}

/// Takes a lambda's parameters apart: first the context, which names the processor, and then the operands.
template <class Lambda>
struct Signature : Signature<decltype(&Lambda::operator())> {};

template <class Lambda, class Result, class First, class... Rest, bool never_throws>
struct Signature<Result (Lambda::*)(First&, Rest...) const noexcept(never_throws)> {
  static_assert(std::is_empty_v<Lambda>,
                "An instruction may capture nothing, since machines share it. Keep its data in m.state<T>().");
  using Context = First;

  template <OperandKind kind>
  static constexpr bool takes = ((operand_kind<std::remove_cvref_t<Rest>>() == kind) || ...);
  static constexpr std::size_t operand_count = sizeof...(Rest);

  static std::vector<OperandKind> operands() { return {operand_kind<std::remove_cvref_t<Rest>>()...}; }

  /// Calls a behaviour that has at most one operand.
  static SAMVM_INLINE_LAMBDA void call(Context& context, [[maybe_unused]] const Operand& operand) {
    static_assert(sizeof...(Rest) <= 1, "An instruction of this processor has at most one operand.");
    Lambda{}(context, operand_as<std::remove_cvref_t<Rest>>(operand)...);
  }
};

}  // namespace detail
}  // namespace samvm
