// The fuzz target for machine files, and for the instructions that they define.
#include <algorithm>

#include "support/text.hpp"
#include "support/yaml.hpp"
#include "targets.hpp"

namespace samvm::fuzz {
namespace {

/// A machine file is trusted to name files and libraries, and a fuzzer is not.
bool names_a_file(const Setting& node) {
  return node.key == "file" || node.scalar.find(".lua") != std::string::npos ||
         std::ranges::any_of(node.items, names_a_file);
}

/// The shipped machine that a file extends, or else SaM.
std::string parent_of(const Setting& document) {
  const std::string& named = document["extends"].scalar;
  return named == "sam-2.6" || named == "ssm" || named == "sam-yaml" ? named : "sam-2.2";
}

std::string program_using(const std::string& machine, const Instruction& instruction) {
  const std::string statement = instruction.name + (instruction.operands.empty() ? "" : " 3");
  if (machine == "ssm") {
    return "ldc 5\nannote SP 0 0 red note\nldc 9\n" + statement + "\nhalt\n";
  }
  if (machine == "sam-yaml") {
    return "- [int 5, int 9, " + statement + ", halt]";
  }
  return "PUSHIMM 5 PUSHIMM 9 " + statement + " STOP";
}

}  // namespace

Target machine_file_target() {
  for (const ShippedMachine& machine : shipped_machines()) {
    testing::WatchedMachine({machine.name}).load_every_view();
  }
  for (const char* setting :
       {"heap.policy=mark-sweep", "heap.policy=mark-compact", "heap.policy=none", "video.device=none",
        "video.device=file", "video.device=scripted", "instructions.define={A: {body: DUP}, B: {lua: return}}"}) {
    static_cast<void>(Blueprint({"sam-2.2", {setting}}));
  }
  return [](const std::string& input) {
    Setting document = support::read_yaml(support::decode_source({"input", input, "/no such folder"}));
    std::erase_if(document.items, [](const Setting& item) { return item.key == "plugins" || item.key == "observers"; });
    if (document.kind != Setting::Kind::map || names_a_file(document["instructions"])) {
      return;
    }
    // The time limit is far off, since two runs that reached it would differ.
    const std::string parent = parent_of(document);
    testing::WatchedMachine machine({parent, {"limits={steps: 300, inner_steps: 5000, time: 60000}"}, {}, {document}});
    const Blueprint blueprint = machine.blueprint();
    const Setting& settings = blueprint.settings();
    static_cast<void>(support::write_yaml(settings));
    if (settings["memory.size"].integer() > 100'000 || settings["video.input"] || settings["video.output"] ||
        settings["video.image"]) {
      return;
    }
    for (const Setting& defined : settings["instructions.define"].map()) {
      const std::string source = program_using(parent, *blueprint.instructions().find(defined.key));
      if (blueprint.assemble({{"input", source, ""}}).program) {
        compare_with_a_view(machine, source, input.size());
      }
    }
  };
}

}  // namespace samvm::fuzz
