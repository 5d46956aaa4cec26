#include "parser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "lexer.hpp"
#include "support/format.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::bali {
namespace {

/// The parser recurses only into brackets and the bodies of statements, and no deeper than this. Chains of operators
/// and of `else if` are read by loops, and may have any length.
constexpr int deepest_nesting = 1000;

struct Operator {
  std::string_view symbol;
  int precedence;
  std::string_view instruction;
};
constexpr std::array<Operator, 10> binary_operators = {{
    {"|", 1, "OR"},
    {"&", 2, "AND"},
    {"=", 3, "EQUAL"},
    {"==", 3, "EQUAL"},
    {"<", 4, "LESS"},
    {">", 4, "GREATER"},
    {"+", 5, "ADD"},
    {"-", 5, "SUB"},
    {"*", 6, "TIMES"},
    {"/", 6, "DIV"},
}};
constexpr int prefix_precedence = 7;

/// An operator whose right side is still being read.
struct Waiting {
  int precedence;
  Name instruction;
};

Operation constant(std::int32_t value, Place place) { return {Operation::Kind::constant, value, {"", place}}; }

class Parser {
 public:
  Parser(const std::shared_ptr<const Source>& source, Grammar grammar)
      : lexer_(source), token_(lexer_.next()), is_strict_(grammar == Grammar::strict) {}

  [[nodiscard]] bool at_end() const { return token_.kind == Token::Kind::end; }

  void parse_method(Method& method) {
    method.name = parse_typed_name("a method's name");
    expect("(");
    if (!at(")")) {
      do {
        method.parameters.push_back(parse_typed_name("a parameter's name"));
      } while (accept(","));
    }
    expect(")");
    expect("{");
    while (accept("int")) {
      parse_locals(method.locals);
    }
    parse_until_brace(method.body, 0);
    method.end = previous_.place;
  }

 private:
  [[nodiscard]] bool at(std::string_view text) const { return token_.text == text; }

  Name advance() {
    previous_ = std::exchange(token_, lexer_.next());
    return {previous_.text, previous_.place};
  }

  bool accept(std::string_view text) {
    const bool found = at(text);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(std::string_view symbol) {
    if (!accept(symbol)) {
      refuse_token(symbol, true);
    }
  }

  Name expect_name(std::string_view what) {
    if (token_.kind != Token::Kind::name) {
      refuse_token(what);
    }
    return advance();
  }

  /// For a name that no operator can follow, so that a '-' which touches it was meant as a part of it.
  Name expect_whole_name(std::string_view what) {
    const Name name = expect_name(what);
    if (at("-") && touches_previous() && lexer_.is_at_letter()) {
      refuse(token_.place, "a name cannot have a hyphen '-'; write '_' instead");
    }
    return name;
  }

  [[nodiscard]] bool touches_previous() const {
    return token_.place.line == previous_.place.line &&
           token_.place.column == previous_.place.column + static_cast<int>(previous_.text.size());
  }

  Name parse_typed_name(std::string_view what) {
    const bool has_type = accept("int");
    const Name name = expect_whole_name(what);
    if (is_strict_ && !has_type) {
      refuse_as_loose(name.place, fmt::format("'int' must stand before {}", what));
    }
    return name;
  }

  [[noreturn]] SAMVM_COLD void refuse_as_loose(Place place, std::string_view rule) const {
    lexer_.refuse(place, fmt::format("with bali.strict, {}", rule));
  }

  /// In the strict grammar, a pair of parentheses holds one operator at most, and no operator stands outside one.
  SAMVM_NOINLINE void count_operator(const Name& symbol, int& operators_allowed) const {
    if (symbol.text == "==") {
      refuse_as_loose(symbol.place, "equality is written '=', not '=='");
    }
    if (--operators_allowed < 0) {
      refuse_as_loose(symbol.place,
                      "each operation needs its own parentheses, as in ((a + b) * (-c)) and if ((a < b))");
    }
  }

  [[noreturn]] SAMVM_COLD void refuse(Place place, std::string_view message) const {
    lexer_.refuse(place, std::string(message));
  }

  /// A symbol that is missing from the end of a line is reported there, and not at whatever comes next.
  [[noreturn]] SAMVM_COLD void refuse_token(std::string_view wanted, bool is_symbol = false) const {
    const bool is_after_line = at_end() || (is_symbol && token_.place.line > previous_.place.line);
    const Place after_previous{previous_.place.line, previous_.place.column + static_cast<int>(previous_.text.size())};
    refuse(is_after_line ? after_previous : token_.place,
           fmt::format("expected {}, found {}", is_symbol ? support::quote(wanted) : wanted,
                       at_end() ? "the end of the file" : support::quote(token_.text)));
  }

  SAMVM_NOINLINE void check_depth(int depth, Place place) const {
    if (depth > deepest_nesting) {
      lexer_.refuse(place, fmt::format("the nesting here is deeper than the limit of {}", deepest_nesting), "nesting");
    }
  }

  void parse_locals(std::vector<Local>& locals) {
    do {
      Local& local = locals.emplace_back(Local{expect_whole_name("a variable's name"), {}});
      if (accept("=")) {
        parse_expression(local.value, 0);
      } else {
        local.value.push_back(constant(0, local.name.place));
      }
    } while (accept(","));
    expect(";");
  }

  void parse_until_brace(std::vector<Statement>& statements, int depth) {
    while (!at("}") && !at_end()) {
      parse_statement(statements.emplace_back(), depth);
    }
    expect("}");
  }

  /// `depth` counts the statements around this one.
  void parse_statement(Statement& statement, int depth) {
    statement.name = {token_.text, token_.place};
    if (at("{") || at("if") || at("while")) {
      check_depth(depth + 1, token_.place);
    }
    if (accept("{")) {
      parse_until_brace(statement.body, depth + 1);
    } else if (at("if")) {
      parse_conditional(statement, depth + 1);
    } else if (accept("while")) {
      statement.kind = Statement::Kind::loop;
      parse_condition(statement.value);
      parse_body(statement.body.emplace_back(), depth + 1);
    } else if (!accept(";")) {
      parse_simple_statement(statement);
      expect(";");
    }
  }

  /// The braces of an `if` or a `while` are no further level of nesting.
  void parse_body(Statement& body, int depth) { parse_statement(body, at("{") ? depth - 1 : depth); }

  void parse_condition(Expression& condition) {
    expect("(");
    parse_expression(condition, 0);
    expect(")");
  }

  void parse_conditional(Statement& statement, int depth) {
    statement.kind = Statement::Kind::conditional;
    while (at("if")) {
      Branch& branch = statement.branches.emplace_back();
      branch.place = advance().place;
      parse_condition(branch.condition);
      parse_body(branch.body.emplace_back(), depth);
      if (!accept("else")) {
        if (is_strict_) {
          refuse_as_loose(branch.place, "every 'if' needs an 'else'; one that does nothing is 'else ;'");
        }
        return;
      }
    }
    parse_body(statement.body.emplace_back(), depth);
  }

  void parse_simple_statement(Statement& statement) {
    if (accept("break")) {
      statement.kind = Statement::Kind::break_loop;
      return;
    }
    if (at("int")) {
      refuse(token_.place, "variables are declared at the start of a method, before its first statement");
    }
    if (accept("return")) {
      statement.kind = Statement::Kind::return_value;
    } else {
      statement.kind = Statement::Kind::assignment;
      const Name variable = expect_whole_name("a statement");
      if (!at("=") && (variable.text == "for" || variable.text == "do" || variable.text == "switch")) {
        refuse(variable.place, "Bali has no '" + std::string(variable.text) + "'; it has 'while' and 'if'");
      }
      if (at("(")) {
        refuse(variable.place, "a call is not a statement in Bali; assign its result, as in x = f();");
      }
      expect("=");
    }
    parse_expression(statement.value, 0);
  }

  /// Dijkstra's shunting yard: each operator waits until one comes that binds no tighter.
  /// `operators_allowed` matters only in the strict grammar.
  void parse_expression(Expression& expression, int depth, int operators_allowed = 0) {
    std::vector<Waiting> waiting;
    while (true) {
      parse_prefixed(expression, waiting, depth, operators_allowed);
      const auto* next = std::ranges::find(binary_operators, token_.text, &Operator::symbol);
      const int precedence = next == binary_operators.end() ? 0 : next->precedence;
      for (; !waiting.empty() && waiting.back().precedence >= precedence; waiting.pop_back()) {
        expression.push_back({Operation::Kind::instruction, 0, waiting.back().instruction});
      }
      if (next == binary_operators.end()) {
        return;
      }
      const Name symbol = advance();
      if (is_strict_) {
        count_operator(symbol, operators_allowed);
      }
      waiting.push_back({precedence, {next->instruction, symbol.place}});
    }
  }

  void parse_prefixed(Expression& expression, std::vector<Waiting>& waiting, int depth, int& operators_allowed) {
    for (int prefixes = 1; at("-") || at("!"); ++prefixes) {
      const Name prefix = advance();
      check_depth(prefixes, prefix.place);
      // The strict grammar's numbers may have a sign, so -5 is no operation.
      const bool is_sign = prefix.text == "-" && token_.kind == Token::Kind::number && touches_previous();
      if (is_strict_ && !is_sign) {
        count_operator(prefix, operators_allowed);
      }
      if (prefix.text == "!") {
        waiting.push_back({prefix_precedence, {"NOT", prefix.place}});
      } else if (token_.kind == Token::Kind::number) {
        return expression.push_back(constant(parse_number("-"), prefix.place));
      } else {
        // SaM cannot negate, so -x is 0 - x.
        expression.push_back(constant(0, prefix.place));
        waiting.push_back({prefix_precedence, {"SUB", prefix.place}});
      }
    }
    parse_operand(expression, depth);
  }

  void parse_operand(Expression& expression, int depth) {
    const Place place = token_.place;
    if (token_.kind == Token::Kind::number) {
      expression.push_back(constant(parse_number(""), place));
    } else if (at("true") || at("false")) {
      expression.push_back(constant(advance().text == "true" ? 1 : 0, place));
    } else if (accept("(")) {
      check_depth(depth + 1, place);
      parse_expression(expression, depth + 1, 1);
      expect(")");
    } else if (const Name name = expect_name("an expression"); accept("(")) {
      check_depth(depth + 1, place);
      parse_call(expression, name, depth + 1);
    } else {
      expression.push_back({Operation::Kind::variable, 0, name});
    }
  }

  void parse_call(Expression& expression, const Name& method, int depth) {
    expression.push_back(constant(0, method.place));
    std::int32_t arguments = 0;
    if (!at(")")) {
      do {
        parse_expression(expression, depth);
        ++arguments;
      } while (accept(","));
    }
    expect(")");
    expression.push_back({Operation::Kind::call, arguments, method});
  }

  /// The sign is read with the digits, since the least integer has no positive counterpart.
  SAMVM_NOINLINE std::int32_t parse_number(const char* sign) {
    const std::string text = sign + std::string(token_.text);
    const std::optional<std::int32_t> value = support::parse_int32(text);
    if (!value) {
      refuse(token_.place, fmt::format("the number {} does not fit in 32 bits", support::quote(text)));
    }
    advance();
    return *value;
  }

  Lexer lexer_;
  Token token_;
  Token previous_;
  bool is_strict_;
};

}  // namespace

void parse(const std::shared_ptr<const Source>& source, std::int32_t index, Grammar grammar,
           std::vector<Method>& methods) {
  Parser parser(source, grammar);
  while (!parser.at_end()) {
    Method& method = methods.emplace_back();
    method.source = index;
    parser.parse_method(method);
  }
}

}  // namespace samvm::bali
