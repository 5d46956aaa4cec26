#include "assembler/assembler.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "assembler/includes.hpp"
#include "assembler/problems.hpp"
#include "assembler/translator.hpp"
#include "assembler/yaml_program.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

namespace samvm::sam_yaml {
namespace {

using Kind = YamlProgram::Written::Kind;

/// The machine starts by pushing two links above the program and returning through them.
constexpr std::int64_t words_for_starting = 2;

std::string_view standard_tag(Setting::Kind kind) {
  switch (kind) {
    case Setting::Kind::list:
      return "tag:yaml.org,2002:seq";
    case Setting::Kind::map:
      return "tag:yaml.org,2002:map";
    default:
      return "tag:yaml.org,2002:str";
  }
}

/// Lays the elements out in order, and then fills in the operands. Every element, even a wrong one, takes a word, and
/// the work ends when memory is full: so includes that multiply are refused as soon as any other large program.
class Layout {
 public:
  explicit Layout(const AssemblyRequest& request)
      : request_(&request),
        opcodes_(request.instructions),
        translator_({labels_, request.instructions, opcodes_}, request.portable),
        includes_(request),
        problems_(request.sources),
        room_(request.settings["memory.size"].integer() - words_for_starting) {}

  Assembly assemble() {
    for (const std::shared_ptr<const Source>& source : request_->sources) {
      try {
        main_ = source.get();
        index_of(source);
        add_root(support::read_yaml(source, support::TabIndents::refuse));
      } catch (const Error& error) {
        problems_.give_up(error.diagnostic());
      }
    }
    fill_in_operands();
    add_symbols();
    std::vector<Diagnostic> errors = problems_.take();
    for (const std::shared_ptr<const Source>& source : sources_with_guesses_) {
      support::note_guesses_in_yaml(source, warnings_);
    }
    return {errors.empty() ? program_ : nullptr, std::move(errors), std::move(warnings_)};
  }

 private:
  /// What an element is inside.
  struct Surroundings {
    int depth = 1;                   ///< Lists and maps, counted through includes as if they were written out.
    const Setting* label = nullptr;  ///< The entry of the map that labels it.
  };

  struct Pending {
    std::size_t statement;
    ParsedInstruction parsed;
  };

  [[nodiscard]] std::int32_t here() const { return static_cast<std::int32_t>(program_->words.size()); }

  std::int32_t index_of(const std::shared_ptr<const Source>& source) {
    const auto [entry, is_new] = source_indices_.emplace(source.get(), source_indices_.size());
    if (is_new) {
      program_->sources.push_back(source);
    }
    return entry->second;
  }

  void remember_source_of(const Setting& root) {
    const std::shared_ptr<const Source>& source = root.where.source;
    if (!source->guesses().empty() && std::ranges::count(sources_with_guesses_, source) == 0) {
      sources_with_guesses_.push_back(source);
    }
  }

  void add_root(const Setting& root) {
    remember_source_of(root);
    check_tag(root);
    if (root.kind != Setting::Kind::list) {
      throw Error({"syntax",
                   root ? "a program must be a YAML list" : "the file holds no program",
                   root.where,
                   {root.kind == Setting::Kind::map ? "if this is a machine file, give it with -m"
                                                    : "the smallest program is '- [int 0, halt]'"}});
    }
    for (const Setting& element : root.items) {
      add(element, {});
    }
  }

  static void check_tag(const Setting& node) {
    // YAML's own tags are allowed where they say what the element is anyway.
    const bool is_redundant = node.tag == standard_tag(node.kind);
    if (node.tag == "!include" && (node.kind != Setting::Kind::scalar || node.scalar.empty())) {
      throw Error({"include", "!include takes the path of one file", node.where});
    }
    if (!node.tag.empty() && node.tag != "!include" && !is_redundant) {
      throw Error({"syntax", "unexpected tag " + support::quote(node.tag) + "; the only one is !include", node.where});
    }
  }

  void add(const Setting& element, Surroundings around) {
    if (problems_.stopped()) {
      return;
    }
    try {
      check_tag(element);
      if (element.tag == "!include") {
        add_included(element, around);
      } else if (element.kind == Setting::Kind::list) {
        add_list(element, around);
      } else if (element.kind == Setting::Kind::map) {
        add_labelled(element, around);
      } else if (element) {
        add_instruction(element, around);
      } else {
        throw Error({"syntax", "this element is empty; write an instruction, or [] for an empty list", element.where});
      }
    } catch (const Error& error) {
      problems_.report(error.diagnostic());
      program_->words.push_back(0);
    }
    check_size(element);
  }

  void check_size(const Setting& element) {
    text_size_ += element.scalar.size() + element.key.size();
    if (!problems_.stopped() && here() > room_) {
      problems_.give_up(
          {"too-large",
           fmt::format("the program has more than the {} words that fit in memory", std::max<std::int64_t>(room_, 0)),
           element.where,
           {"raise memory.size, as in '--set memory.size=65536'"}});
    } else if (!problems_.stopped() && text_size_ > support::largest_source) {
      problems_.give_up({"too-large", "with its includes written out, the program is larger than the limit of 64 MiB",
                         element.where});
    }
  }

  void add_included(const Setting& include, Surroundings around) {
    try {
      const Setting& root = includes_.open(include, *main_);
      if (std::ranges::count(open_files_, &root) > 0) {
        throw Error({"include", support::quote(include.scalar) + " ends up including itself", include.where});
      }
      if (open_files_.size() >= support::deepest_nesting) {
        throw Error({"include", fmt::format("includes nest deeper than the limit of {}", support::deepest_nesting),
                     include.where});
      }
      remember_source_of(root);
      open_files_.push_back(&root);
      add(root, around);
      open_files_.pop_back();
    } catch (const Error& error) {
      problems_.give_up(error.diagnostic());
    }
  }

  /// Returns false if that goes past the limit.
  bool descend(const Setting& node, Surroundings& around) {
    if (++around.depth > support::deepest_nesting) {
      problems_.give_up(
          {"syntax", fmt::format("with the includes, lists nest deeper than the limit of {}", support::deepest_nesting),
           node.where});
    }
    return !problems_.stopped();
  }

  void define_label(const Setting& entry) {
    common::LabelDefinition* earlier = labels_.define(entry.key, here(), entry.key_where);
    if (earlier == nullptr) {
      return;
    }
    // A file that is included twice defines its labels twice, though each is written once.
    const Location& where = entry.key_where;
    if (earlier->where.source != where.source || earlier->where.line != where.line ||
        earlier->where.column != where.column) {
      common::warn_of_repeated_label(*earlier, where, "only the last counts", warnings_);
    }
    earlier->address = here();
    earlier->where = where;
  }

  void add_labelled(const Setting& map, Surroundings around) {
    // The labels are defined even when the form is wrong, or each use of them would be an error too.
    for (const Setting& entry : map.items) {
      define_label(entry);
    }
    if (around.label != nullptr) {
      throw Error({"syntax", "an element can have only one label", map.where});
    }
    if (map.items.size() != 1) {
      throw Error({"syntax",
                   "a label is a map with exactly one key",
                   map.items.empty() ? map.where : map.items[1].key_where,
                   {"each labelled element needs a '- ' of its own"}});
    }
    const Setting& entry = map.items.front();
    if (!is_name(entry.key)) {
      throw Error({"syntax",
                   support::quote(entry.key) + " cannot be a label, which is a letter or '_', then those or digits" +
                       (entry.key.find('-') == std::string::npos ? "" : "; write '_' in place of the hyphen"),
                   entry.key_where});
    }
    if (request_->portable && is_yaml_keyword(entry.key)) {
      problems_.report({"not-portable",
                        "the original SAM reads " + support::quote(entry.key) + " as a boolean or null, not a label",
                        entry.key_where});
    }
    around.label = &entry;
    if (descend(map, around)) {
      add(entry, around);
    }
  }

  void add_statement(const Instruction& instruction, const Location& where, YamlProgram::Written written, int words) {
    program_->statements.push_back({&instruction, here(), 0, index_of(where.source), where.line, where.column});
    program_->written.push_back(std::move(written));
    program_->words.resize(program_->words.size() + static_cast<std::size_t>(words));
  }

  static std::string label_of(Surroundings around) { return around.label == nullptr ? "" : around.label->key; }

  void add_list(const Setting& list, Surroundings around) {
    if (!descend(list, around)) {
      return;
    }
    const std::int32_t start = here();
    const std::size_t opening = program_->statements.size();
    const Location& where = around.label == nullptr ? list.where : around.label->key_where;
    add_statement(*opcodes_.numbered(opcode::bra), where, {Kind::list_start, "bra", label_of(around)}, 1);
    for (const Setting& element : list.items) {
      add(element, {around.depth});
    }
    const std::int32_t length = here() - start - 1;
    add_statement(*opcodes_.numbered(opcode::ket), where, {Kind::list_end, "ket", ""}, 1);
    program_->words[static_cast<std::size_t>(start)] = make_word(opcode::bra, length);
    program_->words.back() = make_word(opcode::ket, length);
    program_->statements[opening].operand = length;
    program_->statements.back().operand = length;
  }

  void add_instruction(const Setting& scalar, Surroundings around) {
    ParsedInstruction parsed = translator_.parse(scalar);
    add_statement(*parsed.instruction, scalar.where, {Kind::instruction, translator_.spell(parsed), label_of(around)},
                  parsed.size());
    pending_.push_back({program_->statements.size() - 1, std::move(parsed)});
  }

  void fill_in_operands() {
    for (auto each = pending_.begin(); each != pending_.end() && !problems_.stopped(); ++each) {
      Statement& statement = program_->statements[each->statement];
      // A label that is not defined gets one error, however often it is used.
      if (problems_.has_one_at(each->parsed.operand_where) || operands_in_error_.contains(each->parsed.operand)) {
        continue;
      }
      try {
        statement.operand = translator_.value_of(each->parsed);
      } catch (const Error& error) {
        operands_in_error_.insert(each->parsed.operand);
        problems_.report(error.diagnostic());
      }
      const std::int32_t code = each->parsed.opcode;
      const auto word = program_->words.begin() + statement.address;
      word[0] = begins_pair(code) ? first_half(code, statement.operand) : make_word(code, statement.operand);
      if (begins_pair(code)) {
        word[1] = second_half(code, statement.operand);
      }
    }
  }

  void add_symbols() {
    program_->symbols = labels_.symbols();
    std::ranges::sort(program_->symbols, {},
                      [](const Symbol& symbol) { return std::tie(symbol.address, symbol.name); });
  }

  const AssemblyRequest* request_;
  std::shared_ptr<YamlProgram> program_ = std::make_shared<YamlProgram>();
  common::Labels labels_;
  std::vector<Diagnostic> warnings_;
  std::set<std::string> operands_in_error_;
  Opcodes opcodes_;
  Translator translator_;
  Includes includes_;
  Problems problems_;
  std::int64_t room_;
  const Source* main_ = nullptr;
  std::vector<const Setting*> open_files_;
  std::map<const Source*, std::int32_t> source_indices_;
  std::vector<std::shared_ptr<const Source>> sources_with_guesses_;  ///< Of those that were read as YAML.
  std::vector<Pending> pending_;
  std::size_t text_size_ = 0;
};

}  // namespace

Assembly YamlAssembler::assemble(const AssemblyRequest& request) const { return Layout(request).assemble(); }

}  // namespace samvm::sam_yaml
