#include "assembler/assembler.hpp"

#include <algorithm>
#include <utility>

#include "assembler/label_spelling.hpp"
#include "assembler/sam_program.hpp"
#include "common/debug_comments.hpp"
#include "common/error_list.hpp"
#include "common/labels.hpp"
#include "common/tokens.hpp"
#include "support/format.hpp"
#include "support/guesses.hpp"
#include "support/text.hpp"

namespace samvm::sam {
namespace {

using common::describe;
using common::Lexer;
using common::Token;
using Kind = Token::Kind;

/// Comments make no tokens, so a guess inside a token is in a name or a literal.
void note_guesses(const std::shared_ptr<const Source>& source, std::vector<Diagnostic>& warnings) {
  if (source->guesses().empty()) {
    return;
  }
  Lexer lexer(source->verbatim());
  for (Token token = lexer.next(); token.kind != Kind::end; token = lexer.next()) {
    const bool is_text = token.kind == Kind::word || token.kind == Kind::string || token.kind == Kind::character;
    const GuessedByte* guess = support::first_guess_between(*source, {token.line, token.column}, lexer.position());
    if (is_text && guess != nullptr) {
      warnings.push_back(support::note_on_guess(source, *guess));
      return;
    }
  }
}

class Parser {
 public:
  explicit Parser(const AssemblyRequest& request) : request_(&request), errors_(request.sources) {
    program_->sources = request.sources;
  }

  Assembly assemble() {
    std::vector<Diagnostic> warnings;
    for (source_ = 0; source_ < request_->sources.size(); ++source_) {
      parse_source();
      note_guesses(request_->sources[source_], warnings);
    }
    program_->symbols = labels_.symbols();
    if (errors_.empty() && program_->statements.empty()) {
      errors_.add({"empty-program", "the program has no instruction", {request_->sources.front(), 1, 1}});
    }
    if (!program_->symbols.empty() && program_->symbols.back().address == next_address()) {
      report_not_portable(labels_.definitions().back().where, "a label after the last instruction");
    }
    resolve_labels();
    common::read_debug_comments(*program_, *request_, {"//"});
    return {errors_.empty() ? program_ : nullptr, errors_.take(), std::move(warnings)};
  }

 private:
  void parse_source() {
    const Source& source = *request_->sources[source_];
    for (const std::string& oddity : source.oddities()) {
      report_not_portable({request_->sources[source_], 1, 1}, oddity);
    }
    text_ = source.verbatim();
    lexer_ = Lexer(text_);
    token_ = {};
    long_string_ = {};
    following_ = lexer_.next();
    advance();
    while (token_.kind != Kind::end && !errors_.full()) {
      if (at_label()) {
        define_label();
      } else if (at_misspelt_definition()) {
        refuse_label_spelling();
        advance();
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
    token_ = std::move(following_);
    following_ = lexer_.next();
    if (!token_.extended_form.empty()) {
      report_not_portable(here(), token_.extended_form);
    }
  }

  [[nodiscard]] Location here() const { return {request_->sources[source_], token_.line, token_.column}; }
  [[nodiscard]] std::int32_t next_address() const { return static_cast<std::int32_t>(program_->statements.size()); }
  [[nodiscard]] bool at_name() const { return token_.kind == Kind::word || token_.kind == Kind::string; }
  [[nodiscard]] bool at_label() const { return at_name() && following_.kind == Kind::colon; }

  /// True if the token is only the start of what was meant as one name, as `my` is of `my-label`.
  [[nodiscard]] bool at_split_name() const {
    if (token_.kind == Kind::error) {
      return intended_name(text_.substr(token_.offset)).size() > 1;
    }
    if (following_.offset != token_.offset + token_.text.size()) {
      return false;
    }
    if (following_.kind == Kind::error) {
      return intended_name(text_.substr(token_.offset)).size() > token_.text.size();
    }
    return following_.kind == Kind::word || following_.kind == Kind::integer || following_.kind == Kind::real;
  }

  [[nodiscard]] bool at_misspelt_definition() const {
    if (!at_split_name()) {
      return false;
    }
    // `PUSHIMM-1` needs no blank.
    const Instruction* instruction = request_->instructions.find(token_.text);
    if (instruction != nullptr && !instruction->operands.empty() &&
        instruction->operands.front() != OperandKind::label && following_.kind != Kind::error) {
      return false;
    }
    const std::string_view rest = text_.substr(token_.offset);
    const std::size_t next = rest.find_first_not_of(" \t", intended_name(rest).size());
    return next != std::string_view::npos && rest[next] == ':';
  }

  /// `JUMP 0STOP` is a jump to an address, and then an instruction.
  [[nodiscard]] bool at_misspelt_use() const {
    const bool is_address = token_.kind == Kind::integer && following_.kind == Kind::word &&
                            request_->instructions.find(following_.text) != nullptr;
    return at_split_name() && !is_address;
  }

  /// Gives one error for a name however often it is written, and goes on after it.
  void refuse_label_spelling() {
    const std::string_view name = intended_name(text_.substr(token_.offset));
    if (labels_.mark_as_reported(name)) {
      errors_.add({"syntax", why_not_a_label(name), here()});
    }
    lexer_.restart_after(token_, name.size());
    following_ = lexer_.next();
    advance();
  }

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

  /// Every quote after that one is taken the wrong way round, so the rest of the source could only give false errors.
  void refuse_after_long_string(Diagnostic error) {
    error.notes.push_back(long_string_note());
    errors_.add(std::move(error));
    has_skipped_labels_ = true;
    token_ = {};
  }

  /// The lexer has passed over the rest of the line, or of an open string.
  void refuse_bad_token() {
    errors_.add({"syntax", token_.text, here()});
    if (text_.substr(token_.offset, following_.offset - token_.offset).find(':') != std::string_view::npos) {
      has_skipped_labels_ = true;
    }
  }

  /// After an error, goes on from the next line or label, so that one mistake gives one message.
  void skip_rest_of(int line) {
    while (token_.kind != Kind::end && token_.line == line && !at_label()) {
      advance();
    }
  }

  void define_label() {
    if (const common::LabelDefinition* first = labels_.define(token_.text, next_address(), here())) {
      errors_.add(
          {"repeated-label",
           fmt::format("the label {} is already defined, at {}", support::quote(token_.text), to_text(first->where)),
           here()});
    }
    advance();
    advance();
  }

  [[nodiscard]] bool at_line_number() const {
    return token_.kind == Kind::integer && token_.line != previous_line_ && following_.line == token_.line &&
           (following_.kind == Kind::colon || following_.kind == Kind::word);
  }

  /// A listing has a number on every line, and pasting it is one mistake.
  void refuse_line_number() {
    if (!std::exchange(has_line_numbers_, true)) {
      errors_.add({"line-number",
                   support::quote(token_.text) +
                       " looks like a line number or an address, copied from a listing; remove it, and any others. "
                       "A label cannot start with a digit",
                   here()});
    }
    advance();
    if (token_.kind == Kind::colon) {
      advance();
    }
  }

  [[nodiscard]] std::string describe_stray() const {
    if (token_.kind == Kind::error) {
      return token_.text;
    }
    if (token_.line == previous_line_ && !program_->statements.empty() &&
        program_->statements.back().line == token_.line) {
      const Instruction& last = *program_->statements.back().instruction;
      return fmt::format("{} takes {} operand, but is followed by {}", last.name, last.operands.empty() ? "no" : "one",
                         describe(token_));
    }
    return "expected an instruction, found " + describe(token_);
  }

  void refuse_stray() {
    if (follows_long_string()) {
      refuse_after_long_string({"syntax", describe_stray(), here()});
      return;
    }
    if (at_line_number()) {
      refuse_line_number();
      return;
    }
    if (token_.kind == Kind::error) {
      refuse_bad_token();
    } else {
      errors_.add({"syntax", describe_stray(), here()});
    }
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
      refuse_after_long_string(std::move(error));
      return;
    }
    // If it is a label that lacks its colon, its uses are no further mistakes.
    labels_.mark_as_reported(token_.text);
    if (error.notes.empty() && (before_instruction || (is_alone && error.suggestion.empty()))) {
      error.notes.emplace_back("if it is meant as a label, put a ':' after it");
    }
    errors_.add(std::move(error));
    const int line = token_.line;
    advance();
    skip_rest_of(line);
  }

  void parse_operand(Statement& statement, const Location& instruction_place) {
    const OperandKind kind = statement.instruction->operands.front();
    if (kind == OperandKind::label && at_misspelt_use() && !at_misspelt_definition()) {
      refuse_label_spelling();
      return;
    }
    // `JUMP done` before `next:` has its operand, but `JUMP` before `next:` has none.
    if (kind == OperandKind::label && at_name() && !at_label()) {
      labels_.use(token_.text, here(), program_->statements.size());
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
      refuse_bad_token();
    } else if (same_line && at_label() && instruction.operands.front() == OperandKind::label) {
      errors_.add(
          {"operand", needs + ", without a ':' after it; the colon goes only where the label is defined", here()});
      labels_.mark_as_reported(token_.text);
      advance();
    } else if (same_line) {
      errors_.add({"operand", fmt::format("{}, not {}", needs, describe(token_)), here()});
    } else {
      errors_.add({"operand", needs + ", and has no operand", instruction_place});
    }
    if (same_line) {
      skip_rest_of(instruction_place.line);
    } else if (token_.kind != Kind::end && token_.kind != Kind::word && !at_label()) {
      advance();
    }
  }

  void resolve_labels() {
    const auto undefined = labels_.resolve([&](const common::LabelUse& use, const common::LabelDefinition& label) {
      program_->statements[use.slot].operand = label.address;
    });
    for (const common::UndefinedLabel& label : undefined) {
      if (has_skipped_labels_ || errors_.full()) {
        return;
      }
      Diagnostic error = common::undefined_label_error(label);
      error.message += labels_.suggestion(label.first_use->name);
      errors_.add(std::move(error));
    }
  }

  const AssemblyRequest* request_;
  std::shared_ptr<SamProgram> program_ = std::make_shared<SamProgram>();
  common::ErrorList errors_;
  std::size_t source_ = 0;
  std::string_view text_;
  Lexer lexer_{""};
  Token token_;
  Token following_;
  int previous_line_ = 0;
  std::pair<int, int> long_string_;  ///< The first and last lines of the latest string that has a line end in it.
  common::Labels labels_;
  bool has_skipped_labels_ = false;  ///< Text was passed over after an error, and may have defined some.
  bool has_line_numbers_ = false;
};

}  // namespace

Assembly SamAssembler::assemble(const AssemblyRequest& request) const { return Parser(request).assemble(); }

}  // namespace samvm::sam
