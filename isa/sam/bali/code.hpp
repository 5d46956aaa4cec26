// The SaM code that the compiler writes: instructions, labels, and the Bali line that each came from.
#pragma once

#include <map>
#include <string>
#include <unordered_set>

#include "common/error_list.hpp"
#include "samvm/program.hpp"
#include "syntax.hpp"

namespace samvm::bali {

/// A place in the code, which may be jumped to before it is known.
enum class Target : std::size_t {};

class Code {
 public:
  /// Instructions that the machine lacks or has disabled are reported to `errors`.
  Code(const AssemblyRequest& request, common::ErrorList& errors);

  /// Says which source the places from now on are in.
  void enter_source(std::int32_t index) { source_ = index; }
  [[nodiscard]] Location locate(Place place) const;

  /// A new label, of this name if it is free and else of one like it.
  Target label(std::string name);
  /// Puts a label before the next instruction.
  void place(Target label);

  void add(Place place, std::string_view instruction);
  void add(Place place, std::string_view instruction, std::int32_t operand);
  void add(Place place, std::string_view instruction, Target operand);

  /// Names the function that starts at the next instruction, and then each of its variables.
  void name_function(std::string_view name);
  void name_variable(std::string_view name, std::int32_t offset);

  /// Says that every instruction so far is start-up code.
  void mark_as_start_up();

  /// The program, once every label that is used has been placed.
  std::shared_ptr<const Program> finish();

 private:
  struct Use {
    std::size_t statement;
    Target label;
  };

  void add_statement(Place place, std::string_view name, std::size_t operands);

  const AssemblyRequest* request_;
  common::ErrorList* errors_;
  std::shared_ptr<Program> program_;
  std::int32_t source_ = 0;
  std::map<std::string_view, const Instruction*> instructions_;  ///< Those looked up so far.
  std::vector<Symbol> labels_;
  std::unordered_set<std::string> label_names_;
  std::vector<Use> uses_;
};

}  // namespace samvm::bali
