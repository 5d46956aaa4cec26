// samvm debug

#include "common/ending.hpp"
#include "common/machine_options.hpp"
#include "common/process_host.hpp"
#include "common/standard_terminal.hpp"
#include "debugging/captures/capture_file.hpp"
#include "http/server.hpp"
#include "http/token.hpp"
#include "platform/browser.hpp"
#include "platform/streams.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::launcher {
namespace {

std::string given_input(const Arguments& arguments) {
  return arguments.has("input")
             ? support::decode_text(support::read_file(arguments.value("input"), support::largest_source).bytes)
             : "";
}

int debug(const Arguments& arguments) {
  const auto port = static_cast<std::uint16_t>(arguments.integer("port", 0, UINT16_MAX).value_or(0));
  const ProcessHost host;
  MachineRequest request = machine_request(arguments);
  std::vector<File> files;
  if (!arguments.operands.empty()) {
    files = read_program_files(arguments.operands);
    debugger::check_if_capture(files);
  } else if (!request.machine.empty()) {
    // A mistake in the machine file is better told now than when the first program is opened.
    workbench::MachineChooser(request, host).without_program();
  }
  debugger::Session session(host, std::move(request), std::move(files), given_input(arguments));

  const std::string token = random_token();
  Site site(session, token);
  platform::catch_interrupts();
  serve(host, site, port, [&](std::uint16_t listening) {
    const std::string address = fmt::format("http://127.0.0.1:{}/?token={}", listening, token);
    print(address + '\n');
    if (const auto& chosen = session.workspace().chosen()) {
      tell_warnings(chosen->assembly.warnings);
    }
    for (const Diagnostic& error : session.errors()) {
      tell(error);
    }
    const bool opened = !arguments.has("no-open") && platform::open_in_browser(address);
    tell(opened ? "The debugger is opening in your browser. Ctrl-C here ends it.\n"
                : "Open that address in a browser. Ctrl-C here ends the debugger.\n");
  });
  return 0;
}

}  // namespace

Command debug_command() {
  std::vector<Option> options = running_options({
      {"check", "", "warn of mistakes that the machine lets pass"},
      {"input", "FILE", "what the program reads before anything typed"},
      {"port", "N", "listen on this port; by default, any free one"},
      {"no-open", "", "only print the page's address"},
  });
  std::erase_if(options, [](const Option& option) { return option.name == "timeout"; });
  return {"debug",
          "[FILE...]",
          "Step through a program or a capture, forwards and backwards, in a browser.",
          options,
          {"samvm debug PROGRAM", "samvm debug --check -m course.yaml PROGRAM", "samvm debug run.samcap",
           "samvm debug --no-open --port 8080 PROGRAM"},
          debug};
}

}  // namespace samvm::launcher
