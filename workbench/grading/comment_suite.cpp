// Expectations that a program carries in its comments: `// input: 5`, `// expect result: 120`.

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <sstream>
#include <utility>

#include "grading/suite.hpp"
#include "support/format.hpp"
#include "support/guesses.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// A comment that speaks to the grader.
struct Directive {
  bool is_input = false;
  std::string key;  ///< The word after `expect`.
  std::string_view value;
  bool lacks_colon = false;
  std::string misspelt = {};  ///< What it has before the colon, if that is only like `expect KEY`.
};

/// `expect result 42` or `expect result = 42`, which must not pass for a remark and so check nothing.
std::optional<Directive> read_without_colon(std::string_view comment) {
  std::istringstream words(support::ascii_lower(support::plain(comment)));
  std::string verb;
  std::string key;
  words >> verb >> key;
  key = key.substr(0, key.find('='));
  const std::vector<std::string> rest(std::istream_iterator<std::string>(words), {});
  const bool is_sentence = rest.size() > 1 && rest.front() != "=" && !rest.front().starts_with('[');
  // "expect fault" is a remark that programs may well have.
  const bool is_key = std::ranges::count(expectation_keys(), key) > 0 && key != "fault";
  const bool is_slip = verb == "expect" && is_key && !is_sentence;
  return is_slip ? std::optional(Directive{false, key, "", true}) : std::nullopt;
}

/// `expected result` or `expect_result`. It is only a remark, though its author probably meant it to be checked.
std::optional<Directive> read_misspelt(const std::string& head) {
  const std::size_t gap = std::min(head.find_first_of(" \t_-"), head.size());
  const std::string verb = head.substr(0, gap);
  const std::string key(support::trim(std::string_view(head).substr(std::min(gap + 1, head.size()))));
  const bool is_like_expect =
      verb.starts_with("expect") || (!key.empty() && !support::nearest(verb, {"expect"}).empty());
  if (!is_like_expect || (!key.empty() && std::ranges::count(expectation_keys(), key) == 0)) {
    return std::nullopt;
  }
  return Directive{.key = key.empty() ? "result" : key, .value = "", .misspelt = head};
}

std::optional<Directive> read_directive(std::string_view comment) {
  // A colon further on than this belongs to a sentence, and not looking for it keeps a long line cheap.
  constexpr std::size_t longest_head = 64;
  const std::size_t colon = comment.substr(0, longest_head).find(':');
  if (colon == nowhere) {
    return comment.size() <= longest_head ? read_without_colon(comment) : std::nullopt;
  }
  const std::string head = support::ascii_lower(support::plain(comment.substr(0, colon)));
  const std::size_t blank = std::min(head.find_first_of(" \t"), head.size());
  const std::string key(support::trim(std::string_view(head).substr(blank)));
  if (head != "input" && (head.substr(0, blank) != "expect" || key.find_first_of(" \t") != nowhere)) {
    return read_misspelt(head);
  }
  // One blank parts the value from the colon. Any more belong to it, as in a line of output that is indented.
  const std::string_view value = comment.substr(colon + 1);
  std::size_t after_first = 0;
  const char32_t first = value.empty() ? 0 : support::next_code_point(value, after_first);
  const bool is_blank = first == ' ' || first == '\t' || support::is_typeset_space(first);
  return Directive{head == "input", key, is_blank ? value.substr(after_first) : value};
}

/// The offset just past the string or character that starts at `start`, or past a quote that starts neither.
std::size_t skip_literal(std::string_view line, std::size_t start) {
  const std::size_t longest = line[start] == '"' ? line.size() : std::string_view("'\\255'").size();
  for (std::size_t next = start + 1; next < line.size() && next - start < longest; ++next) {
    if (line[next] == line[start]) {
      return next + 1;
    }
    next += line[next] == '\\' ? 1 : 0;
  }
  return line[start] == '"' ? line.size() : start + 1;
}

/// The comment may follow code, and may begin with the mark of any machine: `//`, `;` or `#`.
std::optional<Directive> find_directive(std::string_view line) {
  std::size_t next = 0;
  while ((next = line.find_first_of("/;#\"'", next)) != nowhere) {
    const char mark = line[next];
    if (mark == '"' || mark == '\'') {
      next = skip_literal(line, next);
    } else if (mark == '/' && !line.substr(next).starts_with("//")) {
      ++next;
    } else {
      next = std::min(line.find_first_not_of(mark, next), line.size());
      auto directive = read_directive(line.substr(next));
      // In some languages a semicolon only ends a statement, and the comment is still to come.
      if (directive || mark != ';') {
        return directive;
      }
    }
  }
  return std::nullopt;
}

/// `[1, 2.5, 'a']`, with or without the brackets and commas.
std::vector<Setting> read_values(std::string_view text, const Location& where) {
  constexpr std::string_view separators = "[], \t";
  std::vector<Setting> values;
  std::size_t end = 0;
  for (std::size_t start = 0; (start = text.find_first_not_of(separators, end)) != nowhere;) {
    end = text[start] == '\'' ? skip_literal(text, start) : start;
    end = std::min(text.find_first_of(separators, end), text.size());
    values.push_back(scalar_setting("expect stack", std::string(text.substr(start, end - start)), where));
  }
  return values;
}

void add_expectation(Setting& expect, const Directive& directive, const Location& where) {
  if (directive.key.empty()) {
    throw Error({"suite", "say what is expected, as in 'expect result: 120' or 'expect output: a line'", where});
  }
  if (directive.lacks_colon) {
    throw Error({"suite", fmt::format("put a colon after 'expect {}', and then the value", directive.key), where});
  }
  const auto earlier = std::ranges::find(expect.items, directive.key, &Setting::key);
  if (earlier != expect.items.end() && directive.key != "output") {
    throw Error({"suite",
                 fmt::format("'expect {}' is repeated; it is also on line {}", directive.key, earlier->where.line),
                 where});
  }
  if (earlier != expect.items.end()) {
    earlier->scalar += '\n' + std::string(directive.value);
    return;
  }
  const bool is_verbatim = directive.key == "output" || directive.key == "string";
  const std::string_view text = is_verbatim ? directive.value : support::trim(directive.value);
  Setting item = scalar_setting(directive.key, std::string(text), where);
  item.label = "expect " + directive.key;
  if (directive.key == "stack") {
    item.kind = Setting::Kind::list;
    item.items = read_values(text, where);
  }
  expect.items.push_back(std::move(item));
}

/// An input or an expected value is a literal, though it stands in a comment.
void note_guesses_in_directives(const File& file, std::vector<Diagnostic>& warnings) {
  std::shared_ptr<const Source> source;
  try {
    source = support::decode_source(file);
  } catch (const Error&) {
    return;  // It is not text, which its own test reports. The rest of the suite must still run.
  }
  int last_line = 0;
  for (const GuessedByte& each : source->guesses()) {
    if (std::exchange(last_line, each.line) == each.line) {
      continue;
    }
    // A directive's value is the end of its line.
    const std::string_view line = source->line(each.line);
    const std::string_view value = find_directive(line).value_or(Directive{.key = "", .value = ""}).value;
    const int end = static_cast<int>(support::count_code_points(line)) + 1;
    const int begin = end - static_cast<int>(support::count_code_points(value));
    if (const GuessedByte* guess = support::first_guess_between(*source, {each.line, begin}, {each.line, end})) {
      warnings.push_back(support::note_on_guess(source, *guess));
      return;
    }
  }
}

}  // namespace

Suite read_commented_program(const File& file) {
  const auto source = std::make_shared<Source>(file.name, support::decode_text(file.bytes));
  const auto lines = static_cast<int>(std::ranges::count(source->text(), '\n')) + 1;
  Test test;
  Setting expect = map_setting("", {});
  std::map<std::string, Diagnostic> slips;
  for (int line = 1; line <= lines; ++line) {
    const auto directive = find_directive(source->line(line));
    if (directive && directive->is_input) {
      test.input += std::string(directive->value) + '\n';
      test.input_place = {source, line, 0};
    } else if (directive && !directive->misspelt.empty()) {
      const std::string message = fmt::format("{} is only a comment, and checks nothing; write 'expect {}:'",
                                              support::quote(directive->misspelt + ":"), directive->key);
      slips.try_emplace(directive->key, Diagnostic{"suite", message, {source, line, 0}});
    } else if (directive) {
      const std::size_t keys_before = expect.items.size();
      add_expectation(expect, *directive, {source, line, 0});
      // Refusing an unknown key at once keeps the map small, whatever the file holds.
      if (expect.items.size() > keys_before) {
        test.expect = read_expectation(expect, folder_of(file.name));
      }
    }
  }
  if (test.expect.status == compile_error) {
    expect["status"].reject("compile-error is for a suite with a 'compile' command; here it is assembly-error");
  }
  Suite suite;
  suite.folder = folder_of(file.name);
  for (const auto& [key, slip] : slips) {
    if (!expect[key]) {
      suite.warnings.push_back(slip);
    }
  }
  if (!expect.items.empty()) {
    warn_of_truth_values(expect, suite.warnings);
    note_guesses_in_directives(file, suite.warnings);
    test.expect = read_expectation(expect, folder_of(file.name));
    test.name = last_part_of(file.name);
    test.programs = {test.name};
    test.own_copy = file.name;
    suite.tests.push_back(std::move(test));
  }
  return suite;
}

}  // namespace samvm::grader
