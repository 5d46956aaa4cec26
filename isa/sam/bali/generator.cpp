// A frame, by offset from FBR, for a method of n parameters:
//   -(n + 1) the result;  -n to -1 the arguments;  0 the caller's FBR;  1 the return address;  2 and up the locals.
#include "generator.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "code.hpp"
#include "support/format.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::bali {
namespace {

constexpr std::int32_t first_local = 2;

template <class Meaning>
using Scope = std::map<std::string_view, Meaning>;

template <class Meaning>
std::vector<std::string> names_in(const Scope<Meaning>& scope) {
  std::vector<std::string> names;
  names.reserve(scope.size());
  for (const auto& entry : scope) {
    names.emplace_back(entry.first);
  }
  return names;
}

template <class Item>
std::int32_t count(const std::vector<Item>& items) {
  return static_cast<std::int32_t>(items.size());
}

class Generator {
 public:
  explicit Generator(const AssemblyRequest& request)
      : request_(&request), errors_(request.sources), code_(request, errors_) {}

  Assembly generate(const std::vector<Method>& methods) {
    // Methods get their labels first, so that each label is its method's name.
    for (const Method& method : methods) {
      declare_method(method);
    }
    write_start();
    for (const Method& method : methods) {
      write_method(method);
    }
    return errors_.empty() ? Assembly{code_.finish(), {}} : Assembly{nullptr, errors_.take()};
  }

 private:
  struct Callee {
    const Method* method;
    Target entry;
  };
  struct Variable {
    std::int32_t offset;
    Place place;
  };

  void report(std::string kind, std::string message, Place place) {
    errors_.add({std::move(kind), std::move(message), code_.locate(place)});
  }

  [[nodiscard]] std::string place_of(const Method& method) const {
    return to_text(Location{request_->sources[static_cast<std::size_t>(method.source)], method.name.place.line});
  }

  void declare_method(const Method& method) {
    code_.enter_source(method.source);
    if (const auto first = methods_.find(method.name.text); first != methods_.end()) {
      return report("repeated-name",
                    fmt::format("the method {} is already defined, at {}", support::quote(method.name.text),
                                place_of(*first->second.method)),
                    method.name.place);
    }
    methods_.emplace(method.name.text, Callee{&method, code_.label(std::string(method.name.text))});
  }

  void declare_variable(const Name& name, std::int32_t offset) {
    code_.name_variable(name.text, offset);
    const auto [first, is_new] = variables_.emplace(name.text, Variable{offset, name.place});
    if (!is_new) {
      report("repeated-name",
             fmt::format("{} is already declared in this method, on line {}", support::quote(name.text),
                         first->second.place.line),
             name.place);
    }
  }

  std::int32_t offset_of(const Name& name) {
    if (const auto found = variables_.find(name.text); found != variables_.end()) {
      return found->second.offset;
    }
    if (!errors_.full() && unknown_variables_.insert(name.text).second) {
      report("unknown-name", "unknown variable " + support::quote(name.text) + advice_on_variable(name.text),
             name.place);
    }
    return 0;
  }

  [[nodiscard]] std::string advice_on_variable(std::string_view name) const {
    if (std::ranges::any_of(method_->locals, [&](const Local& local) { return local.name.text == name; })) {
      return "; an initial value may use only the variables before it";
    }
    if (methods_.contains(name)) {
      return "; to call that method, add parentheses";
    }
    return support::did_you_mean(name, names_in(variables_));
  }

  /// A label such as `gcd_then2`, where the number is that of the method's second `if` or `while`.
  Target label(std::string_view role, std::optional<int> number = {}) {
    constexpr std::size_t longest_prefix = 40;
    return code_.label(fmt::format("{}_{}{}", method_->name.text.substr(0, longest_prefix), role,
                                   number ? std::to_string(*number) : ""));
  }

  void write_start() {
    const auto main = methods_.find("main");
    if (main == methods_.end()) {
      code_.enter_source(0);
      const std::string near = support::nearest("main", names_in(methods_));
      return report("no-main",
                    "the program has no method 'main'" +
                        (near.empty() ? "" : "; is " + support::quote(near) + " meant to be it?"),
                    {1, 1});
    }
    const Method& method = *main->second.method;
    code_.enter_source(method.source);
    if (!method.parameters.empty()) {
      report("arguments", "main takes no parameters", method.parameters.front().place);
    }
    code_.add(method.name.place, "PUSHIMM", 0);
    code_.add(method.name.place, "LINK");
    code_.add(method.name.place, "JSR", main->second.entry);
    code_.add(method.name.place, "POPFBR");
    code_.add(method.name.place, "STOP");
    code_.mark_as_start_up();
  }

  void write_method(const Method& method) {
    method_ = &method;
    variables_.clear();
    unknown_variables_.clear();
    constructs_ = 0;
    method_end_ = label("return");
    code_.enter_source(method.source);
    code_.place(methods_.at(method.name.text).entry);
    code_.name_function(method.name.text);
    for (std::int32_t offset = -count(method.parameters); const Name& parameter : method.parameters) {
      declare_variable(parameter, offset++);
    }
    // Each initial value is left on the stack, where it is the variable.
    for (std::int32_t offset = first_local; const Local& local : method.locals) {
      write_expression(local.value);
      declare_variable(local.name, offset++);
    }
    write_statements(method.body);
    if (method.body.empty() || method.body.back().kind != Statement::Kind::return_value) {
      code_.add(method.end, "PUSHIMM", 0);
    }
    code_.place(method_end_);
    code_.add(method.end, "STOREOFF", -count(method.parameters) - 1);
    code_.add(method.end, "ADDSP", -count(method.locals));
    code_.add(method.end, "JUMPIND");
  }

  void write_statements(const std::vector<Statement>& statements) {
    for (const Statement& statement : statements) {
      write_statement(statement);
    }
  }

  void write_statement(const Statement& statement) {
    switch (statement.kind) {
      case Statement::Kind::block:
        return write_statements(statement.body);
      case Statement::Kind::assignment:
        write_expression(statement.value);
        return code_.add(statement.name.place, "STOREOFF", offset_of(statement.name));
      case Statement::Kind::return_value:
        write_expression(statement.value);
        return code_.add(statement.name.place, "JUMP", method_end_);
      case Statement::Kind::conditional:
        return write_conditional(statement);
      case Statement::Kind::loop:
        return write_loop(statement);
      case Statement::Kind::break_loop:
        return write_break(statement.name.place);
    }
  }

  /// Each else part comes before its then part, so a chain is its tests in order and then its bodies in reverse.
  void write_conditional(const Statement& statement) {
    struct Labels {
      Target then;
      Target end;
    };
    std::vector<Labels> labels;
    for (const Branch& branch : statement.branches) {
      ++constructs_;
      labels.push_back({label("then", constructs_), label("end", constructs_)});
      write_expression(branch.condition);
      code_.add(branch.place, "JUMPC", labels.back().then);
    }
    write_statements(statement.body);
    for (std::size_t index = labels.size(); index-- > 0;) {
      code_.add(statement.branches[index].place, "JUMP", labels[index].end);
      code_.place(labels[index].then);
      write_statements(statement.branches[index].body);
      code_.place(labels[index].end);
    }
  }

  void write_loop(const Statement& loop) {
    ++constructs_;
    const Target top = label("top", constructs_);
    const Target test = label("test", constructs_);
    loop_ends_.push_back(label("end", constructs_));
    code_.add(loop.name.place, "JUMP", test);
    code_.place(top);
    write_statements(loop.body);
    code_.place(test);
    write_expression(loop.value);
    code_.add(loop.name.place, "JUMPC", top);
    code_.place(loop_ends_.back());
    loop_ends_.pop_back();
  }

  void write_break(Place place) {
    if (loop_ends_.empty()) {
      return report("break-outside-loop", "'break' is outside any loop", place);
    }
    code_.add(place, "JUMP", loop_ends_.back());
  }

  void write_expression(const Expression& expression) {
    for (const Operation& operation : expression) {
      switch (operation.kind) {
        case Operation::Kind::constant:
          write_constant(operation.name.place, operation.number);
          break;
        case Operation::Kind::variable:
          code_.add(operation.name.place, "PUSHOFF", offset_of(operation.name));
          break;
        case Operation::Kind::instruction:
          code_.add(operation.name.place, operation.name.text);
          break;
        case Operation::Kind::call:
          write_call(operation.name, operation.number);
          break;
      }
    }
  }

  /// The Java simulator reads a number's digits before its sign, and so cannot read the least integer.
  void write_constant(Place place, std::int32_t value) {
    if (value != INT32_MIN) {
      return code_.add(place, "PUSHIMM", value);
    }
    code_.add(place, "PUSHIMM", value + 1);
    code_.add(place, "PUSHIMM", 1);
    code_.add(place, "SUB");
  }

  void write_call(const Name& name, std::int32_t arguments) {
    if (errors_.full()) {
      return;
    }
    const auto found = methods_.find(name.text);
    if (found == methods_.end()) {
      if (unknown_methods_.insert(name.text).second) {
        report("unknown-name",
               "unknown method " + support::quote(name.text) + support::did_you_mean(name.text, names_in(methods_)),
               name.place);
      }
      return;
    }
    const Method& callee = *found->second.method;
    if (arguments != count(callee.parameters)) {
      errors_.add({"arguments",
                   fmt::format("{} takes {}, but is given {}", support::quote(name.text),
                               support::count_of(count(callee.parameters), "argument"), arguments),
                   code_.locate(name.place),
                   {"it is defined at " + place_of(callee)}});
    }
    code_.add(name.place, "LINK");
    code_.add(name.place, "JSR", found->second.entry);
    code_.add(name.place, "POPFBR");
    code_.add(name.place, "ADDSP", -arguments);
  }

  const AssemblyRequest* request_;
  common::ErrorList errors_;
  Code code_;
  Scope<Callee> methods_;
  std::set<std::string_view> unknown_methods_;  ///< A name gets one error, however often it is used.

  // Of the method that is being written.
  const Method* method_ = nullptr;
  Scope<Variable> variables_;
  std::set<std::string_view> unknown_variables_;
  Target method_end_{};
  std::vector<Target> loop_ends_;
  int constructs_ = 0;
};

}  // namespace

Assembly generate(const std::vector<Method>& methods, const AssemblyRequest& request) {
  return Generator(request).generate(methods);
}

}  // namespace samvm::bali
