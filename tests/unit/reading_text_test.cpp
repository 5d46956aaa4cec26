// Valid YAML and JSON are read, and what is doubtful in a text gets a warning or a note.
#include <boost/test/unit_test.hpp>

#include "samvm/blueprint.hpp"
#include "support/text.hpp"
#include "support/yaml.hpp"

using namespace samvm;

namespace {

Setting read_document(const std::string& bytes) {
  return support::read_yaml(support::decode_source({"test.yaml", bytes, ""}));
}

Assembly assemble_on(const std::string& machine, const std::string& bytes) {
  return Blueprint({machine}).assemble({{"program", bytes, ""}});
}

/// Each as "kind line:column", with a blank after it.
std::string places_of(const std::vector<Diagnostic>& warnings) {
  std::string places;
  for (const Diagnostic& each : warnings) {
    places += each.kind + " " + std::to_string(each.where.line) + ":" + std::to_string(each.where.column) + " ";
  }
  return places;
}

std::string notes_on_yaml(const std::string& bytes) {
  std::vector<Diagnostic> notes;
  support::note_guesses_in_yaml(read_document(bytes).where.source, notes);
  return places_of(notes);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reading_text)

BOOST_AUTO_TEST_CASE(a_question_mark_in_braces_is_text) {
  const Setting document =
      read_document("{name: Does it halt?, source: p?.sam, why?: [?x, a ? b,\n c?], ? long : key}");
  BOOST_TEST(document["name"].text() == "Does it halt?");
  BOOST_TEST(!document["name"].quoted);
  BOOST_TEST(document["source"].text() == "p?.sam");
  BOOST_TEST(document["source"].where.column == 31);
  BOOST_TEST(document["why?"].list().at(0).text() == "?x");
  BOOST_TEST(document["why?"].list().at(1).text() == "a ? b");
  BOOST_TEST(document["why?"].list().at(2).text() == "c?");
  BOOST_TEST(document["long"].text() == "key");
}

BOOST_AUTO_TEST_CASE(every_escape_gives_its_character) {
  const Setting document =
      read_document(R"(["é\_\N\L\xff\xfe", "\ud83d\ude00!\uD83D\uDE00", '\ud83d\ude00', "\\ud83d"])");
  BOOST_TEST(document.list().at(0).text() == "é\u00A0\xC2\x85\u2028ÿþ");
  BOOST_TEST(document.list().at(1).text() == "😀!😀");
  BOOST_TEST(document.list().at(2).text() == R"(\ud83d\ude00)");
  BOOST_TEST(document.list().at(2).where.column == 50);
  BOOST_TEST(document.list().at(3).text() == R"(\ud83d)");
  BOOST_CHECK_THROW(read_document(R"("\ud83d alone")"), Error);
}

BOOST_AUTO_TEST_CASE(json_may_have_any_layout) {
  const Setting document = read_document("{\"a\":\"x, “y” [\\ud83d\\ude00\",\"b\"\n\n\t:2,\"c\" # why\n: [3]}");
  BOOST_TEST(document["a"].text() == "x, “y” [😀");
  BOOST_TEST(document["b"].integer() == 2);
  BOOST_TEST(document["b"].where.line == 3);
  BOOST_TEST(document["b"].where.column == 3);
  BOOST_TEST(document["c"].list().at(0).integer() == 3);
}

BOOST_AUTO_TEST_CASE(quoted_text_keeps_the_line_ends_at_its_end) {
  const Setting document = read_document("a: '5\n\n\n  '\nb: \"\n\n\"\nc: 'x\n  '\n");
  BOOST_TEST(document["a"].text() == "5\n\n");
  BOOST_TEST(document["b"].text() == "\n");
  BOOST_TEST(document["c"].text() == "x ");
}

BOOST_AUTO_TEST_CASE(block_text_is_never_taken_for_syntax) {
  BOOST_TEST(read_document("&anchor key: |\n  'a\n  ' [b?\n")["key"].text() == "'a\n' [b?\n");
  BOOST_TEST(read_document("--- |\n a\n \tb\n").text() == "a\n\tb\n");
}

BOOST_AUTO_TEST_CASE(a_stray_byte_leaves_the_rest_as_utf8) {
  BOOST_TEST(support::decode_text("é € 😀 \xE9 \xE2\x82") == "é € 😀 é â‚");
}

BOOST_AUTO_TEST_CASE(windows_1252_is_not_taken_for_utf8_by_chance) {
  BOOST_TEST(support::decode_text("\x84gro\xDF\x93 \xAB\xA0th\xE9\xA0\xBB") == "„groß“ «\u00A0thé\u00A0»");
  BOOST_TEST(support::decode_text("œ \xE9\xE8\xE0") == "œ éèà");
}

BOOST_AUTO_TEST_CASE(a_guess_in_yaml_is_noted_unless_it_is_comment_or_layout) {
  BOOST_TEST(notes_on_yaml("# \xE9\na:\xA0\x31 # \xE9\nb:\n\x96 é\nc: x\n  y # \xE9\n").empty());
  BOOST_TEST(notes_on_yaml("# \xE9\r\na: é\xE9\xE9\r\n") == "encoding 2:5 ");
  BOOST_TEST(notes_on_yaml("a:\n\t\xE9: 1\n") == "encoding 2:2 ");
  BOOST_TEST(notes_on_yaml("a: ' # \xE9'\n") == "encoding 1:8 ");
  BOOST_TEST(notes_on_yaml("a: |\n  # \xE9\n") == "encoding 2:5 ");
}

BOOST_AUTO_TEST_CASE(a_guess_in_a_program_is_noted_unless_it_is_in_a_comment) {
  BOOST_TEST(assemble_on("sam-2.2", "PUSHIMMSTR\xA0\"é\" // \xE9\nSTOP").warnings.empty());
  BOOST_TEST(assemble_on("ssm", "ldc 1; \xE9\n").warnings.empty());
  BOOST_TEST(assemble_on("sam-yaml", "- halt # \xE9\n").warnings.empty());
  BOOST_TEST(assemble_on("bali", "main() {} // \xE9\n").warnings.empty());
  const Assembly assembly = assemble_on("sam-2.2", "// \xE9\nPUSHIMMSTR \"é\xE9\" PUSHIMMCH '\xE9' STOP");
  BOOST_TEST(assembly.program->strings.at(0) == "éé");
  BOOST_TEST(places_of(assembly.warnings) == "encoding 2:14 ");
  BOOST_TEST(assembly.warnings.at(0).is_note);
  BOOST_TEST(places_of(assemble_on("sam-2.2", "caf\xE9: STOP").warnings) == "encoding 1:4 ");
  BOOST_TEST(places_of(assemble_on("ssm", "nop ; \xE9\ncaf\xE9: nop").warnings) == "encoding 2:4 ");
  BOOST_TEST(places_of(assemble_on("ssm", "nop\nannote SP 0 0 red \"\xE9\"").warnings) == "encoding 2:20 ");
  BOOST_TEST(places_of(assemble_on("sam-yaml", "- caf\xE9: halt").warnings) == "encoding 1:6 ");
}

BOOST_AUTO_TEST_CASE(a_second_label_of_one_name_keeps_its_meaning_and_gets_a_warning) {
  const Assembly ssm = assemble_on("ssm", "a: nop\na: nop\nldc a\n");
  BOOST_TEST(ssm.program->words.at(3) == 0);
  BOOST_TEST(places_of(ssm.warnings) == "repeated-label 2:1 ");
  BOOST_TEST(!ssm.warnings.at(0).is_note);
  const Assembly yaml = assemble_on("sam-yaml", "- a: nop\n- a: nop\n");
  BOOST_TEST(yaml.program->address_of("a").value_or(-1) == 1);
  BOOST_TEST(places_of(yaml.warnings) == "repeated-label 2:3 ");
}

BOOST_AUTO_TEST_CASE(warnings_of_repeated_labels_stop_at_twenty_and_say_so) {
  std::string source;
  for (int count = 0; count < 30; ++count) {
    source += "a: nop\n";
  }
  const std::vector<Diagnostic> warnings = assemble_on("ssm", source).warnings;
  BOOST_REQUIRE(warnings.size() == 20);
  BOOST_TEST(warnings.back().notes.size() == 1);
}

BOOST_AUTO_TEST_CASE(only_the_call_of_main_is_start_up_code) {
  const Assembly assembly = assemble_on("bali", "main() { return 1; }");
  for (const Statement& statement : assembly.program->statements) {
    BOOST_TEST(statement.is_start_up == (statement.address < assembly.program->address_of("main").value_or(0)));
  }
}

BOOST_AUTO_TEST_SUITE_END()
