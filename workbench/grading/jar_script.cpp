// The XML test scripts of the Java simulator's tester.

#include <algorithm>
#include <filesystem>
#include <pugixml.hpp>

#include "grading/suite.hpp"
#include "samvm/cell.hpp"
#include "support/format.hpp"
#include "support/guesses.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

/// The scripts were written against the Java simulator, so they run on the machine that matches it.
constexpr const char* jar_machine = "sam-2.6";

const GuessedByte* first_guess_outside_comments(const Source& source) {
  const std::string_view text = source.text();
  auto guess = source.guesses().begin();
  support::TextPosition position(1, 1);
  bool in_comment = false;
  for (std::size_t offset = 0; offset < text.size() && guess != source.guesses().end();) {
    if (text.substr(offset).starts_with(in_comment ? "-->" : "<!--")) {
      in_comment = !in_comment;
    }
    if (position == support::TextPosition(guess->line, guess->column)) {
      if (!in_comment) {
        return &*guess;
      }
      ++guess;
    }
    ++position.second;
    if (support::next_code_point(text, offset) == '\n') {
      position = {position.first + 1, 1};
    }
  }
  return nullptr;
}

class ScriptReader {
 public:
  explicit ScriptReader(const File& file) : source_(support::decode_source(file)), folder_(folder_of(file.name)) {}

  Suite read() {
    pugi::xml_document document;
    // A blank that is an element's whole text is a value: a character or a string.
    const pugi::xml_parse_result parsed =
        document.load_buffer(source_->text().data(), source_->text().size(),
                             pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (!parsed) {
      throw Error(
          {"suite", "this is not valid XML: " + support::ascii_lower(parsed.description()), locate(parsed.offset)});
    }
    const pugi::xml_node root = document.document_element();
    require_name(root, "testscript");
    if (std::string_view(root.attribute("version").as_string("1.0")) != "1.0") {
      refuse(root, "samvm reads test scripts of version 1.0 only");
    }
    Suite suite;
    suite.folder = folder_;
    suite.machine = jar_machine;
    for (const pugi::xml_node& element : elements(root, "test")) {
      suite.tests.push_back(read_test(element));
    }
    if (const GuessedByte* guess = first_guess_outside_comments(*source_); guess != nullptr && !suite.tests.empty()) {
      suite.warnings.push_back(support::note_on_guess(source_, *guess));
    }
    return suite;
  }

 private:
  /// Places are asked for in order, and carrying on from the last keeps a long script cheap.
  Location locate(std::ptrdiff_t offset) {
    const std::string& text = source_->text();
    offset = std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text));
    if (offset < counted_to_) {
      counted_to_ = 0;
      line_ = 1;
    }
    line_ += static_cast<int>(std::count(text.begin() + counted_to_, text.begin() + offset, '\n'));
    counted_to_ = offset;
    return {source_, line_, 0};
  }

  [[noreturn]] void refuse(const pugi::xml_node& node, const std::string& message) {
    throw Error({"suite", message, locate(node.offset_debug())});
  }

  void require_name(const pugi::xml_node& element, std::string_view name) {
    if (element.name() != name) {
      refuse(element, fmt::format("a test script has <{}> here, not {}", name, support::quote(element.name())));
    }
  }

  std::vector<pugi::xml_node> elements(const pugi::xml_node& parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node& child : parent.children()) {
      if (child.type() == pugi::node_element) {
        require_name(child, name);
        found.push_back(child);
      }
    }
    return found;
  }

  std::string choice(const pugi::xml_node& element, const char* attribute, const std::vector<std::string>& choices) {
    return scalar_setting(attribute, element.attribute(attribute).value(), locate(element.offset_debug()))
        .choice(choices);
  }

  std::string read_value(const pugi::xml_node& io, const std::string& type) {
    std::string text = io.text().get();
    if (type == "string") {
      return text;
    }
    if (type == "char") {
      const std::size_t escape =
          text.size() == 2 && text[0] == '\\' ? std::string_view("ntr\\").find(text[1]) : std::string_view::npos;
      if (escape == std::string_view::npos && support::count_code_points(text) != 1) {
        refuse(io, support::quote(text) + R"( is not one character, or one of \n, \t, \r and \\)");
      }
      return escape == std::string_view::npos ? text : std::string(1, "\n\t\r\\"[escape]);
    }
    if (type == "float") {
      const auto number = support::parse_float(support::plain(text));
      if (!number) {
        refuse(io, support::quote(text) + " is not a float");
      }
      return support::format_float(*number);
    }
    const auto number = support::parse_int32(support::plain(text));
    if (!number) {
      refuse(io, support::quote(text) + " is not an integer of 32 bits");
    }
    return std::to_string(*number);
  }

  static std::string cell_type(const std::string& type) {
    return type == "char" ? std::string(type_name(Type::character)) : support::ascii_upper(type);
  }

  /// An address is read and written as an integer.
  static std::string script_type(const std::string& type) {
    if (type == "char") {
      return "character";
    }
    return type == "float" || type == "string" ? type : "integer";
  }

  Test read_test(const pugi::xml_node& element) {
    Test test;
    const Location where = locate(element.offset_debug());
    Setting script = map_setting("script", {}, where);
    script.kind = Setting::Kind::list;
    for (const pugi::xml_node& io : elements(element, "io")) {
      const std::string role = choice(io, "class", {"read", "write", "return"});
      const std::string type = choice(io, "type", {"int", "float", "char", "ma", "pa", "string"});
      Setting value = scalar_setting(role, read_value(io, type), locate(io.offset_debug()));
      value.quoted = type == "char" || type == "string";
      if (role != "return") {
        script.items.push_back(map_setting("", {value, scalar_setting("type", script_type(type))}, value.where));
      } else if (test.expect.result || type == "string") {
        refuse(io, test.expect.result ? "a test has only one return value" : "a return value cannot be a string");
      } else {
        test.expect.result = {value.scalar, true, cell_type(type)};
      }
    }
    if (!test.expect.result) {
      refuse(element, R"(this test has no return value, such as <io class="return" type="int">120</io>)");
    }
    test.expect.stack_size = 1;
    test.video =
        map_setting("video", {scalar_setting("device", "scripted"), scalar_setting("ordered", "false"), script});
    name_program(test, element);
    return test;
  }

  /// The tester saves the path that a program had on its author's computer, so often only the last part is of use.
  void name_program(Test& test, const pugi::xml_node& element) {
    test.name = element.attribute("filename").value();
    std::string path = test.name;
    std::ranges::replace(path, '\\', '/');
    if (last_part_of(path).empty()) {
      refuse(element, R"(this test names no program, as <test filename="p.sam"> does)");
    }
    test.programs = {path};
    test.folders_optional = true;
    for (const std::string& candidate : {path_from(folder_, path), path, path_from(folder_, last_part_of(path))}) {
      std::error_code ignored;
      if (test.own_copy.empty() && std::filesystem::is_regular_file(candidate, ignored)) {
        test.own_copy = candidate;
      }
    }
  }

  std::shared_ptr<const Source> source_;
  std::string folder_;
  std::ptrdiff_t counted_to_ = 0;
  int line_ = 1;
};

}  // namespace

Suite read_jar_script(const File& file) { return ScriptReader(file).read(); }

}  // namespace samvm::grader
