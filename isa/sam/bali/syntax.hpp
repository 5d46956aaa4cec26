// A parsed Bali program. Only statements form a tree, and its depth is limited, so nothing that walks or destroys a
// program can use up the host's stack. Names view the source.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace samvm::bali {

struct Place {
  int line = 0;
  int column = 0;
};

/// A name, as written at one place.
struct Name {
  std::string_view text;
  Place place;
};

/// One step of an expression.
struct Operation {
  enum class Kind : std::uint8_t {
    constant,     ///< Pushes `number`.
    variable,     ///< Pushes the variable `name`.
    instruction,  ///< Applies an operator; `name` is SaM's instruction for it.
    call,         ///< Calls the method `name`, on a slot for its result and `number` arguments.
  };
  Kind kind = Kind::constant;
  std::int32_t number = 0;
  Name name;
};

/// In postfix order, which is the order that a stack machine wants.
using Expression = std::vector<Operation>;

struct Statement;

struct Branch {
  Place place;
  Expression condition;
  std::vector<Statement> body;  ///< One statement.
};

struct Statement {
  enum class Kind : std::uint8_t { block, assignment, return_value, conditional, loop, break_loop };
  Kind kind = Kind::block;
  Name name;                          ///< An assignment's variable, or else the first token.
  Expression value = {};              ///< What is assigned or returned, or a loop's condition.
  std::vector<Branch> branches = {};  ///< An `if` and each `else if` after it.
  std::vector<Statement> body = {};   ///< Of a block, a loop or the last `else`.
};

struct Local {
  Name name;
  Expression value;
};

struct Method {
  Name name;
  std::int32_t source = 0;  ///< The index of its file.
  std::vector<Name> parameters = {};
  std::vector<Local> locals = {};
  std::vector<Statement> body = {};
  Place end = {};  ///< Of the closing brace.
};

}  // namespace samvm::bali
