// An assembled program, and the interface that makes one from sources.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "samvm/debug_info.hpp"
#include "samvm/diagnostic.hpp"
#include "samvm/instruction.hpp"
#include "samvm/setting.hpp"

namespace samvm {

/// One instruction of a program, and where it came from.
struct Statement {
  const Instruction* instruction = nullptr;
  std::int32_t address = 0;
  std::int32_t operand = 0;  ///< The first operand's bits; for a string, its index in Program::strings.
  std::int32_t source = 0;   ///< An index into Program::sources.
  std::int32_t line = 0;
  std::int32_t column = 0;
  bool is_start_up = false;  ///< A compiler added it to start the program, so it stands for nothing in the source.
};

/// A label. Several may share an address.
struct Symbol {
  std::string name;
  std::int32_t address = 0;
};

/// Immutable once assembled, so threads may share it. It keeps alive the Blueprint that made it.
/// An assembler may derive from it to hand its processor more.
class SAMVM_API Program {
 public:
  virtual ~Program();

  std::vector<std::shared_ptr<const Source>> sources;
  std::vector<Statement> statements;  ///< In order of address.
  std::vector<Symbol> symbols;        ///< In order of address.
  std::vector<std::string> strings;   ///< String operands, as UTF-8.
  std::vector<std::int32_t> words;    ///< The image to load at address 0, on a machine that keeps code in memory.
  DebugInfo debug;                    ///< Empty unless the program's compiler has said where its code came from.

  /// A statement as assembly, such as `JSR fact`.
  [[nodiscard]] virtual std::string spell(const Statement& statement) const = 0;
  /// The whole program as text that assembles to the same code.
  [[nodiscard]] virtual std::string listing() const = 0;

  /// The statement that starts at an address, or null.
  [[nodiscard]] const Statement* statement_at(std::int32_t address) const;
  /// Where the statement at an address was written. Without a source if none starts there.
  [[nodiscard]] Location locate(std::int32_t address) const;
  /// The last label at or before an address (of several on one address, the first), or null.
  [[nodiscard]] const Symbol* symbol_before(std::int32_t address) const;
  /// The address of a label.
  [[nodiscard]] std::optional<std::int32_t> address_of(std::string_view label) const;
};

/// What an assembler is asked to do. Valid only during the call.
struct AssemblyRequest {
  std::vector<std::shared_ptr<const Source>> sources;  ///< At least one; together they are one program.
  const InstructionSet& instructions;
  const Setting& settings;  ///< The whole machine file.
  std::string files;        ///< The folder that the user granted, or empty.
  bool portable = false;    ///< Also refuse what the machine's original tools would.
};

/// A program, or else the reasons why there is none.
struct Assembly {
  std::shared_ptr<const Program> program;
  std::vector<Diagnostic> errors;
  std::vector<Diagnostic> warnings = {};  ///< What is likely a mistake in the text, though it has a meaning.
};

/// One assembler serves many threads at once, so it keeps no state.
class SAMVM_API Assembler {
 public:
  virtual ~Assembler();
  /// Sources are untrusted: any text must give a program or errors, in time proportional to its size.
  [[nodiscard]] virtual Assembly assemble(const AssemblyRequest& request) const = 0;
};

}  // namespace samvm
