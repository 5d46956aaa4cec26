// yaml-cpp's own tree takes repeated keys, ignores `<<` and lets aliases form cycles, so we use its events alone.
#include "support/yaml.hpp"

#include <yaml-cpp/emitter.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <optional>
#include <sstream>
#include <unordered_map>
#include <utility>

#include "support/format.hpp"
#include "support/guesses.hpp"
#include "support/markdown.hpp"
#include "support/text.hpp"
#include "support/yaml_layout.hpp"
#include "support/yaml_stand_ins.hpp"

namespace samvm::support {
namespace {

/// What a document may weigh once its aliases are expanded: a unit for each node and for each 256 bytes of text.
constexpr std::size_t heaviest_document = 300'000;
constexpr std::size_t longest_label = 120;

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(std::shared_ptr<const Source> source, const YamlLayout& layout)
      : source_(std::move(source)), layout_(&layout) {}

  Setting take_root() { return std::move(root_); }

  [[nodiscard]] Location locate(const YAML::Mark& mark) const {
    return {source_, mark.line + 1, layout_->original_column(mark.line, mark.column)};
  }

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (++documents_ > 1) {
      refuse(locate(mark), "unexpected text, or a second document; a file holds exactly one YAML document");
    }
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    finish(begin(mark, "", Setting::Kind::absent), anchor);
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    Setting node = begin(mark, tag, Setting::Kind::scalar);
    node.scalar = without_stand_ins(value);
    node.quoted = tag == "!" || tag == "tag:yaml.org,2002:str";
    finish(std::move(node), anchor);
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto found = anchored_.find(anchor);
    if (found == anchored_.end()) {
      refuse(locate(mark), "this alias refers to something that contains it");
    }
    weigh(found->second, open_.size(), locate(mark));
    finish(found->second, YAML::NullAnchor);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({begin(mark, tag, Setting::Kind::list), anchor});
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({begin(mark, tag, Setting::Kind::map), anchor});
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Open {
    Setting node;
    YAML::anchor_t anchor;
    std::optional<Setting> key = {};
    std::unordered_map<std::string, int> key_lines = {};
    std::vector<Setting> merged = {};
  };

  [[noreturn]] static void refuse(const Location& where, std::string message) {
    throw Error({"yaml", std::move(message), where});
  }

  void weigh(const Setting& node, std::size_t depth, const Location& where) {
    weight_ += 1 + (node.scalar.size() + node.key.size()) / 256;
    if (weight_ > heaviest_document) {
      refuse(where, fmt::format("with its aliases expanded, this document has over {} values", heaviest_document));
    }
    const bool nests = node.kind == Setting::Kind::list || node.kind == Setting::Kind::map;
    if (nests && depth >= deepest_nesting) {
      refuse(where, fmt::format("lists and maps nest deeper than the limit of {}", deepest_nesting));
    }
    for (const Setting& item : node.items) {
      weigh(item, depth + 1, where);
    }
  }

  Setting begin(const YAML::Mark& mark, const std::string& tag, Setting::Kind kind) {
    Setting node;
    node.kind = kind;
    // yaml-cpp marks a node that has no tag with "?", or with "!" if it is quoted.
    if (tag != "?" && tag != "!") {
      node.tag = tag;
    }
    node.where = locate(mark);
    node.key_where = node.where;
    weigh(node, open_.size(), node.where);
    return node;
  }

  void close() {
    Open done = std::move(open_.back());
    open_.pop_back();
    for (Setting& entry : done.merged) {
      if (done.key_lines.emplace(entry.key, 0).second) {
        done.node.items.push_back(std::move(entry));
      }
    }
    finish(std::move(done.node), done.anchor);
  }

  void finish(Setting node, YAML::anchor_t anchor) {
    if (anchor != YAML::NullAnchor) {
      weigh(node, open_.size(), node.where);
      anchored_[anchor] = node;
    }
    if (open_.empty()) {
      root_ = std::move(node);
    } else if (Open& parent = open_.back(); parent.node.kind == Setting::Kind::list) {
      parent.node.items.push_back(std::move(node));
    } else if (!parent.key) {
      parent.key = std::move(node);
    } else {
      add_entry(parent, *std::exchange(parent.key, std::nullopt), std::move(node));
    }
  }

  static void add_entry(Open& parent, const Setting& key, Setting value) {
    if (key.kind != Setting::Kind::scalar || key.tag.starts_with('!')) {
      refuse(key.where, "a key must be a name, written on one line");
    }
    if (key.scalar == "<<" && !key.quoted) {
      for (const Setting& map : value.kind == Setting::Kind::list ? value.items : std::vector{value}) {
        if (map.kind != Setting::Kind::map) {
          refuse(key.where, "'<<' merges a map, or a list of maps");
        }
        parent.merged.insert(parent.merged.end(), map.items.begin(), map.items.end());
      }
      return;
    }
    value.key = key.quoted ? key.scalar : plain(key.scalar);
    value.key_where = key.where;
    if (!value) {
      value.where = key.where;
    }
    const auto [first, is_new] = parent.key_lines.emplace(value.key, key.where.line);
    if (!is_new) {
      refuse(key.where, fmt::format("the key {} is repeated; it is also on line {}", quote(value.key), first->second));
    }
    parent.node.items.push_back(std::move(value));
  }

  std::shared_ptr<const Source> source_;
  const YamlLayout* layout_;
  Setting root_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Setting> anchored_;
  std::size_t weight_ = 0;
  int documents_ = 0;
};

void add_labels(Setting& node) {
  for (Setting& item : node.items) {
    if (node.kind == Setting::Kind::list || node.label.size() > longest_label) {
      item.label = node.label.substr(0, 2 * longest_label);
    } else {
      item.label = node.label.empty() ? item.key : node.label + "." + item.key;
    }
    add_labels(item);
  }
}

void emit(YAML::Emitter& out, const Setting& node) {
  if (!node) {
    out << YAML::Null;
  } else if (node.kind == Setting::Kind::scalar) {
    if (node.quoted) {
      out << YAML::DoubleQuoted;
    }
    out << node.scalar;
  } else if (node.kind == Setting::Kind::list) {
    out << YAML::Flow << YAML::BeginSeq;
    for (const Setting& item : node.items) {
      emit(out, item);
    }
    out << YAML::EndSeq;
  } else {
    out << YAML::BeginMap;
    for (const Setting& item : node.items) {
      out << YAML::Key << item.key << YAML::Value;
      emit(out, item);
    }
    out << YAML::EndMap;
  }
}

/// The likely slip behind an error in a file's syntax, or an empty string.
std::string likely_slip(const Location& where, const YamlLayout& layout) {
  const std::u32string line = to_code_points(where.source->line(where.line));
  const auto index = static_cast<std::size_t>(where.column - 1);
  if (index < line.size() && (line[index] == '@' || line[index] == '`' || line[index] == '%')) {
    return fmt::format("a value that starts with {} needs quotes around it", quote(to_utf8(line[index])));
  }
  if (const int number = layout.first_line_indented_by_tab(); number > 0) {
    return fmt::format("line {} is indented with a tab, which counts as 8 spaces; use spaces throughout", number);
  }
  return "";
}

Diagnostic explain(const YAML::Exception& problem, const Location& where, const YamlLayout& layout) {
  const bool is_at_end = std::cmp_greater_equal(problem.mark.pos, layout.text().size());
  if (const std::optional<Location>& open_quote = layout.open_quote(); open_quote && is_at_end) {
    return {"yaml", "this is not valid YAML: a quote is opened and never closed", *open_quote};
  }
  if (is_markdown_fence(where.source->line(where.line))) {
    return {"yaml", "this is a Markdown fence, copied with the example; remove it", where};
  }
  Diagnostic error{"yaml", "this is not valid YAML: " + problem.msg, where};
  if (std::string slip = likely_slip(where, layout); !slip.empty()) {
    error.notes.push_back(std::move(slip));
  }
  return error;
}

}  // namespace

Setting read_yaml(const std::shared_ptr<const Source>& source, TabIndents tabs) {
  const YamlLayout layout(source, tabs);
  TreeBuilder builder(source, layout);
  try {
    // yaml-cpp misses a quote that is never closed if the text ends with a line end, so an empty comment follows it.
    std::istringstream stream(layout.text() + "#");
    YAML::Parser parser(stream);
    // The second call is there to refuse a second document.
    if (parser.HandleNextDocument(builder)) {
      parser.HandleNextDocument(builder);
    }
  } catch (const YAML::Exception& problem) {
    throw Error(explain(problem, builder.locate(problem.mark), layout));
  }
  Setting root = builder.take_root();
  if (!root.where.source) {
    root.where = {source, 1, 1};
  }
  add_labels(root);
  return root;
}

void note_guesses_in_yaml(const std::shared_ptr<const Source>& source, std::vector<Diagnostic>& warnings) {
  if (source->guesses().empty()) {
    return;
  }
  const YamlLayout layout(source, TabIndents::expand);
  if (const GuessedByte* guess = layout.first_guess_in_text()) {
    warnings.push_back(note_on_guess(source, *guess));
  }
}

std::string write_yaml(const Setting& root) {
  YAML::Emitter out;
  emit(out, root);
  return std::string(out.c_str(), out.size()) + "\n";
}

}  // namespace samvm::support
