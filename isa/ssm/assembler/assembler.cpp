#include "assembler/assembler.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "assembler/line.hpp"
#include "assembler/ssm_program.hpp"
#include "common/debug_comments.hpp"
#include "common/error_list.hpp"
#include "common/labels.hpp"
#include "opcodes.hpp"
#include "registers.hpp"
#include "support/format.hpp"
#include "support/guesses.hpp"
#include "support/text.hpp"

namespace samvm::ssm {
namespace {

constexpr std::array<std::string_view, 12> colours = {"black",     "blue",    "cyan",   "darkGray", "gray", "green",
                                                      "lightGray", "magenta", "orange", "pink",     "red",  "yellow"};

/// SSM counts every character beyond ASCII as a letter, so one that came with a paste hides inside a word.
void remark_on_typesetting(std::string_view word, Diagnostic& error) {
  const std::u32string characters = support::to_code_points(word);
  const auto odd = std::ranges::find_if(characters, [](char32_t character) {
    return support::is_typeset_space(character) || support::is_typeset_dash(character) ||
           support::is_typeset_quote(character);
  });
  if (odd != characters.end()) {
    error.notes.push_back(
        fmt::format("the word holds U+{:04X}, a typeset space, dash or quote: retype it as a plain one",
                    static_cast<std::uint32_t>(*odd)));
  }
}

/// Comments make no tokens, so a guess inside a token is in a name or a string.
void note_guesses(const std::shared_ptr<const Source>& source, std::vector<Diagnostic>& warnings) {
  int last_line = 0;
  for (const GuessedByte& each : source->guesses()) {
    if (std::exchange(last_line, each.line) == each.line) {
      continue;
    }
    Line line = split_line(source->line(each.line));
    if (line.label) {
      line.tokens.insert(line.tokens.begin(), *line.label);
    }
    for (const Token& token : line.tokens) {
      const int end =
          token.column + static_cast<int>(support::count_code_points(token.text)) + (token.is_string ? 1 : 0);
      if (const GuessedByte* guess =
              support::first_guess_between(*source, {each.line, token.column}, {each.line, end})) {
        warnings.push_back(support::note_on_guess(source, *guess));
        return;
      }
    }
  }
}

class Parser {
 public:
  explicit Parser(const AssemblyRequest& request)
      : request_(&request), opcodes_(request.instructions), errors_(request.sources) {
    program_->sources = request.sources;
  }

  Assembly assemble() {
    for (std::size_t source = 0; source < request_->sources.size(); ++source) {
      parse_source(source);
    }
    add_last_halt();
    check_size();
    resolve_labels();
    common::read_debug_comments(*program_, *request_, {";", "//"});
    for (const std::shared_ptr<const Source>& source : request_->sources) {
      note_guesses(source, warnings_);
    }
    return {errors_.empty() ? program_ : nullptr, errors_.take(), std::move(warnings_)};
  }

 private:
  [[nodiscard]] Location at(int column) const { return {request_->sources[source_], line_, column}; }
  [[nodiscard]] std::int32_t next_address() const { return static_cast<std::int32_t>(program_->words.size()); }

  void report_not_portable(const Location& where, std::string_view what) {
    if (request_->portable) {
      errors_.add({"not-portable", fmt::format("the Java interpreter does not accept {}", what), where});
    }
  }

  void parse_source(std::size_t source) {
    source_ = source;
    line_ = 0;
    for (const std::string& oddity : request_->sources[source]->oddities()) {
      report_not_portable({request_->sources[source], 1, 1}, oddity);
    }
    std::string_view rest = request_->sources[source]->text();
    while (!rest.empty() && !errors_.full()) {
      const std::size_t end = std::min(rest.find('\n'), rest.size());
      ++line_;
      parse_line(split_line(rest.substr(0, end)));
      rest.remove_prefix(std::min(end + 1, rest.size()));
    }
  }

  void parse_line(const Line& line) {
    if (line.label) {
      define_label(*line.label);
    }
    if (line.error.empty() && line.tokens.empty()) {
      return;
    }
    if (line.error.empty() && support::ascii_lower(line.tokens.front().text) == "annote" &&
        !line.tokens.front().is_string) {
      return parse_annotation(line.tokens);
    }
    // A line that is in error still counts as an instruction, so that its labels and annotations are not errors too.
    last_written_address_ = next_address();
    if (!line.error.empty()) {
      refuse_line(line);
    } else if (line.tokens.front().is_string) {
      errors_.add({"syntax", "expected an instruction, found a string", at(line.tokens.front().column)});
    } else {
      parse_instruction(line.tokens);
    }
  }

  /// A name with a wrong character in it gets one error, however often it is written.
  void refuse_line(const Line& line) {
    if (line.name_in_error.empty() || labels_.mark_as_reported(line.name_in_error)) {
      errors_.add({"syntax", line.error, at(line.error_column)});
    }
    // In `a: b: nop`, the uses of b are no further mistakes.
    if (line.label && line.tokens.size() == 1) {
      labels_.mark_as_reported(line.tokens.front().text);
    }
  }

  void check_portable_word(const Token& word) {
    const auto is_refused = [](char32_t character) { return character >= 0xF1 && character <= 0xFF; };
    if (request_->portable && std::ranges::any_of(support::to_code_points(word.text), is_refused)) {
      report_not_portable(at(word.column), "the characters U+00F1 to U+00FF in a name");
    }
  }

  void define_label(const Token& label) {
    check_portable_word(label);
    const common::LabelDefinition* first = labels_.define(label.text, next_address(), at(label.column));
    if (first == nullptr) {
      return;
    }
    common::warn_of_repeated_label(*first, at(label.column), "only the first counts", warnings_);
    if (first->address != next_address()) {
      repeats_.emplace(first, at(label.column));
    }
  }

  void parse_annotation(const std::vector<Token>& tokens) {
    if (last_written_address_ < 0) {
      return errors_.add(
          {"annote", "annote belongs to the instruction before it, and there is none", at(tokens.front().column)});
    }
    if (tokens.size() < 6) {
      return errors_.add({"operand",
                          "annote needs a register, two offsets, a colour and a text, as in: annote SP 0 0 red \"sum\"",
                          at(tokens.front().column)});
    }
    const auto base = register_number(tokens[1].text);
    const auto low = number_in(tokens[2].text);
    const auto high = number_in(tokens[3].text);
    const auto* colour = std::ranges::find(colours, tokens[4].text);
    // A note is only for display, so one that makes no sense does not stop a program.
    if (base && low && high && *low <= *high && colour != colours.end()) {
      program_->annotations.push_back({last_written_address_, *base, *low, *high, *colour, unescaped(tokens[5])});
    }
  }

  void parse_instruction(const std::vector<Token>& tokens) {
    const Token& mnemonic = tokens.front();
    const Instruction* instruction = request_->instructions.find(mnemonic.text);
    if (instruction == nullptr || instruction->disabled) {
      return refuse_mnemonic(tokens);
    }
    if (instruction->set != "ssm") {
      report_not_portable(at(mnemonic.column), "the instruction " + instruction->name);
    }
    const auto needed = static_cast<std::int64_t>(instruction->operands.size());
    if (std::ssize(tokens) <= needed) {
      return errors_.add(
          {"operand",
           fmt::format("{} needs {}, and has {}", instruction->name, support::count_of(needed, "operand"),
                       tokens.size() == 1 ? "none" : std::to_string(tokens.size() - 1)),
           at(mnemonic.column),
           {fmt::format("{}: {}", instruction->name, instruction->summary)}});
    }
    const std::int32_t after = next_address() + length_of(*instruction);
    add_statement(*instruction, mnemonic.column);
    for (std::size_t index = 0; index < instruction->operands.size(); ++index) {
      parse_operand(tokens[index + 1], instruction->operands[index] == OperandKind::label ? after : 0);
    }
  }

  void refuse_mnemonic(const std::vector<Token>& tokens) {
    Diagnostic error = request_->instructions.refusal(tokens.front().text, at(tokens.front().column));
    remark_on_typesetting(tokens.front().text, error);
    const bool before_instruction = tokens.size() > 1 && request_->instructions.find(tokens[1].text) != nullptr;
    if (error.notes.empty() && (before_instruction || (tokens.size() == 1 && error.suggestion.empty()))) {
      error.notes.emplace_back("if it is meant as a label, put a ':' after it");
    }
    errors_.add(std::move(error));
    // If it is a label that lacks its colon, its uses are no further mistakes.
    labels_.mark_as_reported(tokens.front().text);
  }

  void add_statement(const Instruction& instruction, int column) {
    program_->statements.push_back(
        {&instruction, next_address(), 0, static_cast<std::int32_t>(source_), std::max(line_, 1), column});
    program_->words.push_back(opcodes_.of(instruction));
  }

  /// `origin` is what a label counts from: 0, or for a branch the address after it.
  void parse_operand(const Token& token, std::int32_t origin) {
    std::optional<std::int32_t> word = number_in(token.text);
    if (token.is_string) {
      errors_.add({"operand", "an operand is a number, a register or a label, not a string", at(token.column)});
    } else if (!word) {
      program_->operand_names.emplace_hint(program_->operand_names.end(), next_address(), token.text);
      word = register_number(token.text);
      if (!word) {
        labels_.use(token.text, at(token.column), program_->words.size());
        // The label's address is added to this later.
        word = -origin;
      }
    }
    program_->words.push_back(word.value_or(0));
  }

  /// Every program ends with a halt, even on a machine that forbids writing one. It takes no label.
  void add_last_halt() {
    program_->symbols = labels_.symbols();
    std::erase_if(program_->symbols, [&](const Symbol& symbol) { return symbol.address > last_written_address_; });
    const Instruction* halt = request_->instructions.find("halt");
    if (halt == nullptr || !halt->operands.empty()) {
      return errors_.add({"setting", "SSM's assembler needs a halt without operands; add 'ssm' to instructions.sets"});
    }
    add_statement(*halt, 0);
  }

  void check_size() {
    const std::int64_t size = request_->settings["memory.size"].integer();
    if (next_address() <= size || errors_.full()) {
      return;
    }
    const auto first_outside = std::ranges::find_if(program_->statements, [&](const Statement& each) {
      return each.address + length_of(*each.instruction) > size;
    });
    const std::int64_t thousands = next_address() / 1000 + 1;
    errors_.add({"program-too-large",
                 fmt::format("the program takes {} words, but memory.size is {}", next_address(), size),
                 program_->locate(first_outside->address),
                 {fmt::format("make room for it, its stack and its heap: --set memory.size={} --set heap.start={}",
                              (thousands + 20) * 1000, (thousands + 10) * 1000)}});
  }

  void resolve_labels() {
    const auto undefined = labels_.resolve(
        [&](const common::LabelUse& use, const common::LabelDefinition& label) { fill_in_label(use, label); });
    for (const common::UndefinedLabel& label : undefined) {
      refuse_label(label);
    }
    for (Statement& statement : program_->statements) {
      if (!statement.instruction->operands.empty()) {
        const bool is_distance = statement.instruction->operands.front() == OperandKind::label;
        const std::int64_t origin = is_distance ? statement.address + length_of(*statement.instruction) : 0;
        statement.operand = static_cast<std::int32_t>(origin + program_->words[statement.address + 1]);
      }
    }
  }

  void fill_in_label(const common::LabelUse& use, const common::LabelDefinition& label) {
    if (label.address > last_written_address_ && labels_.mark_as_reported(label.name)) {
      Diagnostic error = common::undefined_label_error({&use});
      error.notes.push_back(fmt::format("it is written at {}, but no instruction follows it there; add a halt or a nop",
                                        to_text(label.where)));
      errors_.add(std::move(error));
    }
    program_->words[use.slot] += label.address;
    if (const auto repeat = repeats_.find(&label); repeat != repeats_.end() && program_->repeated_label.empty()) {
      program_->repeated_label = fmt::format("the label {} is defined at {} and again at {}; only the first counts",
                                             support::quote(label.name), to_text(label.where), to_text(repeat->second));
    }
  }

  void refuse_label(const common::UndefinedLabel& label) {
    if (errors_.full()) {
      return;
    }
    const std::string& name = label.first_use->name;
    Diagnostic error = common::undefined_label_error(label);
    if (register_number(support::ascii_upper(name))) {
      error.notes.push_back("for the register, write it in capitals: " + support::ascii_upper(name));
    } else if (name.front() == '-' || (name.front() >= '0' && name.front() <= '9')) {
      error.notes.emplace_back("nor is it a number, such as 42, -7 or 0x2A");
    } else {
      error.message += labels_.suggestion(name);
      remark_on_typesetting(name, error);
    }
    errors_.add(std::move(error));
  }

  const AssemblyRequest* request_;
  Opcodes opcodes_;
  common::ErrorList errors_;
  std::shared_ptr<SsmProgram> program_ = std::make_shared<SsmProgram>();
  std::size_t source_ = 0;
  int line_ = 0;
  std::int32_t last_written_address_ = -1;  ///< Of the last instruction in the sources so far.
  common::Labels labels_;
  std::unordered_map<const common::LabelDefinition*, Location>
      repeats_;  ///< Where a label first names another address.
  std::vector<Diagnostic> warnings_;
};

}  // namespace

Assembly SsmAssembler::assemble(const AssemblyRequest& request) const { return Parser(request).assemble(); }

}  // namespace samvm::ssm
