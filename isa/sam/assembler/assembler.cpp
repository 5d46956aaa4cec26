#include "assembler/assembler.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "assembler/sam_program.hpp"
#include "common/error_list.hpp"
#include "common/tokens.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::sam {
namespace {

using common::describe;
using common::Lexer;
using common::Token;
using Kind = Token::Kind;

class Parser {
 public:
  explicit Parser(const AssemblyRequest& request) : request_(&request), errors_(request.sources) {
    program_->sources = request.sources;
  }

  Assembly assemble() {
    for (source_ = 0; source_ < request_->sources.size(); ++source_) {
      parse_source();
    }
    if (errors_.empty() && program_->statements.empty()) {
      errors_.add({"empty-program", "the program has no instruction", {request_->sources.front(), 1, 1}});
    }
    if (!program_->symbols.empty() && program_->symbols.back().address == next_address()) {
      report_not_portable(label_places_.back(), "a label after the last instruction");
    }
    resolve_labels();
    return errors_.empty() ? Assembly{program_, {}} : Assembly{nullptr, errors_.take()};
  }

 private:
  struct Reference {
    std::size_t statement;
    std::string label;
    Location where;
  };

  void parse_source() {
    const Source& source = *request_->sources[source_];
    for (const std::string& oddity : source.oddities()) {
      report_not_portable({request_->sources[source_], 1, 1}, oddity);
    }
    lexer_ = Lexer(source.verbatim());
    token_ = {};
    long_string_ = {};
    following_ = lexer_.next();
    advance();
    while (token_.kind != Kind::end && !errors_.full()) {
      if (at_label()) {
        define_label();
      } else if (token_.kind == Kind::word) {
        parse_instruction();
      } else {
        refuse_stray();
      }
    }
  }

  void advance() {
    if (token_.kind == Kind::string && token_.text.find('\n') != std::string::npos) {
      long_string_ = {token_.line, token_.line + static_cast<int>(std::ranges::count(token_.text, '\n'))};
    }
    previous_line_ = token_.line;
    token_ = std::exchange(following_, lexer_.next());
    if (!token_.extended_form.empty()) {
      report_not_portable(here(), token_.extended_form);
    }
  }

  [[nodiscard]] Location here() const { return {request_->sources[source_], token_.line, token_.column}; }
  [[nodiscard]] std::int32_t next_address() const { return static_cast<std::int32_t>(program_->statements.size()); }
  [[nodiscard]] bool at_name() const { return token_.kind == Kind::word || token_.kind == Kind::string; }
  [[nodiscard]] bool at_label() const { return at_name() && following_.kind == Kind::colon; }

  /// A string that lacks its closing quote runs on to the next quote, and it is what follows that makes no sense.
  [[nodiscard]] bool follows_long_string() const {
    return token_.line > long_string_.first && token_.line <= long_string_.second;
  }
  [[nodiscard]] std::string long_string_note() const {
    return fmt::format("a string starts on line {}; does it lack its closing quote?", long_string_.first);
  }

  void report_not_portable(const Location& where, std::string_view what) {
    if (request_->portable) {
      errors_.add({"not-portable", fmt::format("the Java simulator does not accept {}", what), where});
    }
  }

  /// After an error, goes on from the next line or label, so that one mistake gives one message.
  void skip_rest_of(int line) {
    while (token_.kind != Kind::end && token_.line == line && !at_label()) {
      advance();
    }
  }

  void define_label() {
    const auto [first, is_new] = labels_.emplace(token_.text, program_->symbols.size());
    if (is_new) {
      program_->symbols.push_back({token_.text, next_address()});
      label_places_.push_back(here());
    } else {
      errors_.add({"repeated-label",
                   fmt::format("the label {} is already defined, at {}", support::quote(token_.text),
                               to_text(label_places_[first->second])),
                   here()});
    }
    advance();
    advance();
  }

  void refuse_stray() {
    const bool starts_line = token_.line != previous_line_;
    if (token_.kind == Kind::integer && starts_line && following_.line == token_.line &&
        (following_.kind == Kind::colon || following_.kind == Kind::word)) {
      errors_.add({"line-number",
                   support::quote(token_.text) +
                       " looks like a line number or an address, copied from a listing; remove it. "
                       "A label cannot start with a digit",
                   here()});
      advance();
      if (token_.kind == Kind::colon) {
        advance();
      }
      return;
    }
    std::string message = "expected an instruction, found " + describe(token_);
    if (token_.kind == Kind::error) {
      message = token_.text;
    } else if (!starts_line && !program_->statements.empty() && program_->statements.back().line == token_.line) {
      const Instruction& last = *program_->statements.back().instruction;
      message = fmt::format("{} takes {} operand, but is followed by {}", last.name,
                            last.operands.empty() ? "no" : "one", describe(token_));
    }
    errors_.add({"syntax", message, here(),
                 follows_long_string() ? std::vector{long_string_note()} : std::vector<std::string>()});
    const int line = token_.line;
    advance();
    skip_rest_of(line);
  }

  void parse_instruction() {
    const Location where = here();
    const Instruction* instruction = request_->instructions.find(token_.text);
    if (instruction == nullptr || instruction->disabled) {
      refuse_mnemonic();
      return;
    }
    if (token_.text != instruction->name) {
      report_not_portable(where, "a mnemonic that is not in upper case");
    }
    advance();
    if (instruction->bare && (at_name() || token_.kind == Kind::end)) {
      instruction = instruction->bare.get();
      report_not_portable(where, instruction->name + " without an operand");
    } else if (request_->portable && !is_on_the_java_simulator(*instruction)) {
      report_not_portable(where, "the instruction " + instruction->name);
    }
    Statement statement{instruction, next_address(), 0, static_cast<std::int32_t>(source_), where.line, where.column};
    if (!instruction->operands.empty()) {
      parse_operand(statement, where);
    }
    program_->statements.push_back(statement);
  }

  static bool is_on_the_java_simulator(const Instruction& instruction) {
    return instruction.set == "sam" || instruction.set == "sam-2.6" || instruction.bare;
  }

  void refuse_mnemonic() {
    Diagnostic error = request_->instructions.refusal(token_.text, here());
    const bool before_instruction = following_.kind == Kind::word && following_.line == token_.line &&
                                    request_->instructions.find(following_.text) != nullptr;
    const bool is_alone = following_.line != token_.line || following_.kind == Kind::end;
    if (follows_long_string()) {
      error.notes.push_back(long_string_note());
    } else if (error.notes.empty() && (before_instruction || (is_alone && !error.message.ends_with('?')))) {
      error.notes.emplace_back("if it is meant as a label, put a ':' after it");
    }
    errors_.add(std::move(error));
    const int line = token_.line;
    advance();
    skip_rest_of(line);
  }

  void parse_operand(Statement& statement, const Location& instruction_place) {
    const OperandKind kind = statement.instruction->operands.front();
    // `JUMP done` before `next:` has its operand, but `JUMP` before `next:` has none.
    if (kind == OperandKind::label && at_name() && !at_label()) {
      references_.push_back({program_->statements.size(), token_.text, here()});
    } else if (const auto bits = at_label() ? std::nullopt : operand_bits(token_, kind)) {
      statement.operand = *bits;
      if (kind == OperandKind::string) {
        statement.operand = static_cast<std::int32_t>(program_->strings.size());
        program_->strings.push_back(token_.text);
      } else if (kind == OperandKind::real && token_.kind == Kind::integer) {
        report_not_portable(here(), "a float without a point");
      }
    } else {
      refuse_operand(*statement.instruction, instruction_place);
      return;
    }
    advance();
  }

  void refuse_operand(const Instruction& instruction, const Location& instruction_place) {
    const bool same_line = token_.line == instruction_place.line && token_.kind != Kind::end;
    const std::string needs = fmt::format("{} needs {}", instruction.name, describe(instruction.operands.front()));
    if (token_.kind == Kind::error) {
      errors_.add({"syntax", token_.text, here()});
    } else if (same_line) {
      errors_.add({"operand", fmt::format("{}, not {}", needs, describe(token_)), here()});
    } else {
      errors_.add({"operand", needs + ", and has no operand", instruction_place});
    }
    if (token_.kind != Kind::end && !at_label() && (same_line || token_.kind != Kind::word)) {
      advance();
    }
  }

  void resolve_labels() {
    std::vector<std::string> names;
    for (const Reference& reference : references_) {
      if (const auto found = labels_.find(reference.label); found != labels_.end()) {
        program_->statements[reference.statement].operand = program_->symbols[found->second].address;
      } else if (!errors_.full()) {
        for (std::size_t index = names.size(); index < program_->symbols.size(); ++index) {
          names.push_back(program_->symbols[index].name);
        }
        errors_.add(
            {"undefined-label",
             "undefined label " + support::quote(reference.label) + support::did_you_mean(reference.label, names),
             reference.where});
      }
    }
  }

  const AssemblyRequest* request_;
  std::shared_ptr<SamProgram> program_ = std::make_shared<SamProgram>();
  common::ErrorList errors_;
  std::size_t source_ = 0;
  Lexer lexer_{""};
  Token token_;
  Token following_;
  int previous_line_ = 0;
  std::pair<int, int> long_string_;  ///< The first and last lines of the latest string that has a line end in it.
  std::unordered_map<std::string, std::size_t> labels_;  ///< Each label's index among the program's symbols.
  std::vector<Location> label_places_;
  std::vector<Reference> references_;
};

}  // namespace

Assembly SamAssembler::assemble(const AssemblyRequest& request) const { return Parser(request).assemble(); }

}  // namespace samvm::sam
