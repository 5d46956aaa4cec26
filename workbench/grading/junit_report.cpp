// The report for continuous-integration servers: a <testsuite> for each submission.

#include <pugixml.hpp>

#include "grading/reports.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::grader {
namespace {

/// XML has no way to hold most control characters, U+FFFE or U+FFFF, even escaped. Line ends stay.
std::string xml_text(std::string_view printable_lines) {
  std::string text;
  for (const char32_t character : support::to_code_points(printable_lines)) {
    if (character == 0xFFFE || character == 0xFFFF) {
      support::append_utf8(text, support::replacement_character);
    } else {
      support::append_utf8(text, character == '\t' ? U' ' : character);
    }
  }
  return text;
}

template <class Named>
std::vector<std::string> unique_names(const std::vector<Named>& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const Named& item : items) {
    names.push_back(xml_text(support::printable(item.name)));
  }
  return made_unique(std::move(names));
}

class StringWriter final : public pugi::xml_writer {
 public:
  void write(const void* data, std::size_t size) override { text.append(static_cast<const char*>(data), size); }
  std::string text;
};

std::string seconds_of(std::span<const TestResult> results) {
  double sum = 0;
  for (const TestResult& result : results) {
    sum += result.seconds;
  }
  return fmt::format("{:.3f}", sum);
}

std::string suite_element(const std::string& name, const std::vector<std::string>& tests,
                          std::span<const TestResult> results) {
  pugi::xml_document document;
  pugi::xml_node suite = document.append_child("testsuite");
  suite.append_attribute("name") = name.c_str();
  suite.append_attribute("tests") = tests.size();
  std::size_t failures = 0;
  for (std::size_t test = 0; test < tests.size(); ++test) {
    pugi::xml_node element = suite.append_child("testcase");
    element.append_attribute("classname") = name.c_str();
    element.append_attribute("name") = tests[test].c_str();
    element.append_attribute("time") = seconds_of(results.subspan(test, 1)).c_str();
    if (const auto& failure = results[test].failure) {
      // Some servers show only the attribute, and some only the text.
      pugi::xml_node child = element.append_child("failure");
      child.append_attribute("message") = xml_text(failure->message).c_str();
      child.text() = xml_text(failure->text()).c_str();
      ++failures;
    }
  }
  suite.append_attribute("failures") = failures;
  suite.append_attribute("errors") = 0;
  suite.append_attribute("time") = seconds_of(results).c_str();
  StringWriter writer;
  suite.print(writer, "  ", pugi::format_default, pugi::encoding_utf8, 1);
  return std::move(writer.text);
}

}  // namespace

void junit_report(const Gradebook& book, const Sink& write) {
  const std::vector<std::string> tests = unique_names(book.tests());
  const std::vector<std::string> submissions = unique_names(book.submissions());
  write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  write(fmt::format("<testsuites tests=\"{}\" failures=\"{}\" errors=\"0\" time=\"{}\">\n",
                    book.passed() + book.failed(), book.failed(), seconds_of(book.results())));
  for (std::size_t submission = 0; submission < submissions.size(); ++submission) {
    write(suite_element(submissions[submission], tests, book.results(submission)));
  }
  write("</testsuites>\n");
}

}  // namespace samvm::grader
