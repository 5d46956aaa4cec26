// Fuzz targets for what the grader and the debugger read: suites, captures and requests.
#include <algorithm>
#include <sstream>

#include "debugging/captures/capture_file.hpp"
#include "debugging/encoding.hpp"
#include "grading/suite.hpp"
#include "http/site.hpp"
#include "targets.hpp"

namespace samvm::fuzz {
namespace {

/// `METHOD TARGET HOST BODY`. In the body, `|` stands for a line end.
launcher::Request parse_request(const std::string& line) {
  launcher::Request request;
  std::istringstream words(line);
  words >> request.method >> request.target >> request.host >> std::ws;
  std::getline(words, request.body);
  std::ranges::replace(request.body, '|', '\n');
  return request;
}

}  // namespace

Target suite_target() {
  return [](std::string input) {
    // A YAML suite is trusted to name files anywhere, and a fuzzer is not.
    if (!input.starts_with('<') && input.find("tests") != std::string::npos) {
      std::ranges::replace(input, '/', '_');
    }
    const grader::Suite suite = grader::read_suite({"/no such folder/suite.yaml", input, "/no such folder"});
    require(!suite.tests.empty(), "a suite with no test was accepted");
  };
}

Target capture_target() {
  return [](const std::string& input) {
    // A mutation of packed bytes never gets past the checksum, so text is packed here.
    const std::string bytes = input.starts_with(debugger::gzip_mark) ? input : debugger::gzip(input);
    debugger::check_capture({"input.samcap", bytes, ""});
    debugger::check_capture_lines({"input.samcap", bytes, ""});
  };
}

Target requests_target() {
  const std::vector<std::string> settings = {"limits.steps=300"};
  for (const ShippedMachine& machine : shipped_machines()) {
    static_cast<void>(Blueprint({machine.name, {"observers=[check]"}}));
  }
  return [=](const std::string& input) {
    const workbench::Host host;
    debugger::Session session(host, {"", settings}, {});
    launcher::Site site(session, "t");
    std::istringstream lines(input);
    for (std::string line; std::getline(lines, line);) {
      const launcher::Request request = parse_request(line);
      const bool is_refused = site.check_header(request).has_value();
      const launcher::Response response = site.answer(request);
      require(is_refused == (response.status == 403), "the answer and the header's check disagree");
      require(!response.body.empty(), "an empty answer");
    }
  };
}

}  // namespace samvm::fuzz
