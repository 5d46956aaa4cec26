#include "parser.hpp"

#include "common/labels.hpp"
#include "common/tokens.hpp"
#include "definition_text.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::definitions {
namespace {

using Argument = BodyPart::Argument;
using Kind = common::Token::Kind;

struct Word {
  common::Token token;
  Location where;
};

[[noreturn]] void refuse(const Word& word, std::string message, std::vector<std::string> notes = {}) {
  throw Error({"setting", std::move(message), word.where, std::move(notes)});
}

/// The lexer takes the hyphen of `my-label` for a minus sign.
std::vector<std::string> advice_on_hyphen(std::string_view text, const common::Token& token) {
  if (token.offset > 0 && text[token.offset] == '-' &&
      common::continues_word(static_cast<unsigned char>(text[token.offset - 1]))) {
    return {"a label cannot have a hyphen; write '_' instead"};
  }
  return {};
}

/// A body is text or a list of texts. YAML takes `- again: DUP` for a map, whose key is then the label.
void gather_words(const Setting& node, std::vector<Word>& words) {
  if (node.kind == Setting::Kind::scalar) {
    const DefinitionText text(node, "//");
    common::Lexer lexer(text.text());
    for (common::Token token = lexer.next(); token.kind != Kind::end; token = lexer.next()) {
      words.push_back({token, text.locate(token.line, token.column)});
      if (token.kind == Kind::error) {
        refuse(words.back(), token.text, advice_on_hyphen(text.text(), token));
      }
    }
  }
  for (const Setting& item : node.items) {
    if (node.kind == Setting::Kind::map) {
      if (!common::is_plain_label(item.key)) {
        static_cast<void>(node.text());
      }
      words.push_back({{Kind::word, item.key}, item.key_where});
      words.push_back({{Kind::colon}, item.key_where});
    }
    gather_words(item, words);
  }
}

class Parser {
 public:
  explicit Parser(const DefinitionRequest& request) : request_(&request), defined_(&request.instruction) {
    const Setting& body = request.entry["body"];
    if (!body) {
      request.entry.reject(
          fmt::format("the body of {} is missing; for an instruction that does nothing, write \"\"", defined_->name));
    }
    gather_words(body, words_);
    words_.push_back({{}, body.where});
  }

  std::vector<BodyPart> parse() {
    while (word().token.kind != Kind::end) {
      if (at_label()) {
        define_label();
      } else {
        parse_instruction();
      }
    }
    resolve_labels();
    return std::move(parts_);
  }

 private:
  [[nodiscard]] const Word& word() const { return words_[next_]; }
  [[nodiscard]] bool at_word() const { return word().token.kind == Kind::word; }
  [[nodiscard]] bool at_dollar() const { return at_word() && word().token.text == "$"; }
  [[nodiscard]] bool at_label() const {
    return at_word() && !at_dollar() && words_[next_ + 1].token.kind == Kind::colon;
  }

  void define_label() {
    if (labels_.define(word().token.text, static_cast<std::int32_t>(parts_.size()), word().where) != nullptr) {
      refuse(word(), fmt::format("the label {} is already defined in this body", support::quote(word().token.text)));
    }
    next_ += 2;
  }

  void parse_instruction() {
    const Word& name = word();
    if (!at_word() || at_dollar()) {
      refuse_stray();
    }
    if (!parts_.empty() && parts_.back().instruction->flow == Flow::calls) {
      refuse(name, fmt::format("nothing can follow the call {} in a body", parts_.back().instruction->name),
             {fmt::format("{0} is one step, so the function returns to the instruction after {0}", defined_->name)});
    }
    BodyPart part{&request_->find(name.token.text, name.where)};
    part.note = fmt::format("{}: {}", definition_note(defined_->name, name.where), part.instruction->name);
    ++next_;
    const bool has_no_literal = (at_word() && !at_dollar()) || word().token.kind == Kind::end;
    if (part.instruction->bare && has_no_literal) {
      part.instruction = part.instruction->bare.get();
    }
    if (part.instruction->operands.size() > 1) {
      refuse(name, fmt::format("a body cannot use {}, which has several operands", part.instruction->name));
    }
    if (!part.instruction->operands.empty()) {
      parse_operand(part, name);
      ++next_;
    }
    parts_.push_back(std::move(part));
  }

  [[noreturn]] void refuse_stray() const {
    const std::string found = common::describe(word().token);
    if (parts_.empty() || word().token.kind == Kind::colon) {
      refuse(word(), "expected an instruction, found " + found);
    }
    const Instruction& last = *parts_.back().instruction;
    refuse(word(), fmt::format("{} takes {} operand, but is followed by {}", last.name,
                               last.operands.empty() ? "no" : "one", found));
  }

  void parse_operand(BodyPart& part, const Word& name) {
    const Instruction& used = *part.instruction;
    const OperandKind kind = used.operands.front();
    const std::string needs = fmt::format("{} needs {}", used.name, common::describe(kind));
    if (at_dollar()) {
      part.argument = pass_outer_operand(kind, needs);
    } else if (word().token.kind == Kind::end || at_label()) {
      refuse(name, needs + ", and has no operand");
    } else if (kind == OperandKind::label && at_word()) {
      part.argument = Argument::local_label;
      labels_.use(word().token.text, word().where, parts_.size());
    } else if (const auto bits = common::operand_bits(word().token, kind)) {
      part.bits = *bits;
      if (kind == OperandKind::string) {
        part.text = word().token.text;
      }
    } else {
      refuse(word(), fmt::format("{}, not {}", needs, common::describe(word().token)));
    }
  }

  /// `$` may stand wherever the student could have written the operand itself.
  [[nodiscard]] Argument pass_outer_operand(OperandKind wanted, const std::string& needs) const {
    if (defined_->operands.empty()) {
      refuse(word(), fmt::format("'$' stands for the operand, but {} has none", defined_->name),
             {fmt::format("add 'operand: {}' to the definition", operand_name(wanted))});
    }
    const OperandKind given = defined_->operands.front();
    if (given == OperandKind::integer && wanted == OperandKind::real) {
      return Argument::outer_operand_as_float;
    }
    if (given != wanted && (given != OperandKind::integer || wanted != OperandKind::label)) {
      refuse(word(), fmt::format("{}, but {} has 'operand: {}'", needs, defined_->name, operand_name(given)));
    }
    return Argument::outer_operand;
  }

  void resolve_labels() {
    const auto undefined = labels_.resolve(
        [&](const common::LabelUse& use, const common::LabelDefinition& label) { fill_in_label(use, label); });
    if (!undefined.empty()) {
      Diagnostic error = common::undefined_label_error(undefined.front());
      error.kind = "setting";
      error.message += labels_.suggestion(undefined.front().first_use->name);
      error.notes.emplace_back(
          "a body sees only its own labels; to jump into the program, declare 'operand: label' and write $");
      throw Error(std::move(error));
    }
  }

  void fill_in_label(const common::LabelUse& use, const common::LabelDefinition& label) {
    BodyPart& part = parts_[use.slot];
    if (part.instruction->flow != Flow::jumps) {
      throw Error({"setting",
                   fmt::format("{} cannot take a label of the body: only a jump can", part.instruction->name),
                   use.where,
                   {"a body is one step, so a place inside it has no address",
                    "an instruction of your own that does jump says so with 'flow: jumps', or in C++ with .jumps()"}});
    }
    part.target = static_cast<std::size_t>(label.address);
  }

  const DefinitionRequest* request_;
  const Instruction* defined_;
  std::vector<Word> words_;
  std::size_t next_ = 0;
  std::vector<BodyPart> parts_;
  common::Labels labels_;  ///< Their addresses are indices of parts.
};

}  // namespace

std::vector<BodyPart> parse_body(const DefinitionRequest& request) { return Parser(request).parse(); }

}  // namespace samvm::definitions
