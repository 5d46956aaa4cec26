#include "site/course.hpp"

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "debugging/encoding.hpp"
#include "reports/report.hpp"
#include "reports/usage_error.hpp"
#include "site/machine_files.hpp"
#include "support/files.hpp"
#include "support/format.hpp"
#include "support/text.hpp"

namespace samvm::web {
namespace {

namespace fs = std::filesystem;
using workbench::Json;

/// Where a page keeps its program, with the files that programs may include. It is apart from the machine files.
constexpr std::string_view program_folder = "/programs";

workbench::Chosen assemble_on(const std::string& machine, const File& file) {
  return workbench::MachineChooser({machine}, workbench::Host()).assemble({file});
}

/// Builds course.json, whose `files` are those of the module's own file system in the browser.
class CourseWriter {
 public:
  CourseWriter(const std::string& title, const std::vector<std::string>& plugins)
      : plugins_(&plugins),
        json_({{"title", title},
               {"folder", program_folder},
               {"machines", Json::array()},
               {"examples", Json::array()},
               {"files", Json::object()}}) {}

  void add_course_machine(const std::string& machine) {
    const Blueprint blueprint = load_for_browser(machine, *plugins_);
    if (has_machine(blueprint.name())) {
      workbench::usage_error("two machines are called " + support::quote(blueprint.name()) + "; rename one file");
    }
    std::string path = machine;
    const std::vector<MachinePart> parts = parts_of_machine(machine, blueprint);
    const std::string folder = fmt::format("/machines/{}/", json_["machines"].size() + 1);
    for (const MachinePart& part : parts) {
      json_["files"][folder + part.path] = debugger::base64(part.bytes);
    }
    if (!parts.empty()) {
      path = folder + parts.front().path;
    }
    add_machine(blueprint.name(), blueprint.settings()["description"].scalar, path, true);
  }

  void add_shipped_machines() {
    for (const ShippedMachine& machine : shipped_machines()) {
      if (!has_machine(machine.name)) {
        add_machine(machine.name, machine.description, machine.name, false);
      }
    }
  }

  void add_example(const File& file, const workbench::Chosen& chosen) {
    json_["examples"].push_back({{"name", fs::path(file.name).filename().string()},
                                 {"machine", chosen.blueprint.name()},
                                 {"text", support::decode_source(file)->text()}});
    if (!chosen.assembly.program) {
      return;
    }
    for (const std::shared_ptr<const Source>& source : chosen.assembly.program->sources) {
      if (source->name() != file.name) {
        add_included(*source, file);
      }
    }
  }

  [[nodiscard]] std::string text() const { return workbench::json_text(json_); }

 private:
  [[nodiscard]] bool has_machine(const std::string& name) const {
    return std::ranges::any_of(json_["machines"], [&](const Json& machine) { return machine["name"] == name; });
  }

  void add_machine(const std::string& name, const std::string& description, const std::string& path, bool is_course) {
    json_["machines"].push_back({{"name", name}, {"description", description}, {"path", path}, {"course", is_course}});
  }

  void add_included(const Source& source, const File& example) {
    const fs::path relative = fs::path(source.name()).lexically_proximate(fs::path(example.name).parent_path());
    const std::string path = (program_folder / relative).lexically_normal().generic_string();
    const std::string contents = debugger::base64(source.text());
    if (json_["files"].value(path, contents) != contents) {
      workbench::usage_error(fmt::format("two examples include different files called {}; rename one of them",
                                         support::quote(relative.generic_string())));
    }
    json_["files"][path] = contents;
  }

  const std::vector<std::string>* plugins_;
  Json json_;
};

}  // namespace

workbench::Chosen assemble_for_course(const File& file, const std::vector<std::string>& machines) {
  std::vector<workbench::Chosen> failures;
  for (const std::string& machine : machines) {
    workbench::Chosen chosen = assemble_on(machine, file);
    if (chosen.assembly.program) {
      return chosen;
    }
    failures.push_back(std::move(chosen));
  }
  workbench::Chosen usual = assemble_on("", file);
  for (workbench::Chosen& failure : failures) {
    if (failure.blueprint.settings()["assembler"].scalar == usual.blueprint.settings()["assembler"].scalar) {
      return std::move(failure);
    }
  }
  return usual;
}

std::string describe_course(const Course& course, const std::vector<std::string>& plugins,
                            std::vector<Diagnostic>& warnings) {
  CourseWriter writer(course.title, plugins);
  for (const std::string& machine : course.machines) {
    writer.add_course_machine(machine);
  }
  writer.add_shipped_machines();
  for (const File& example : course.examples) {
    const workbench::Chosen chosen = assemble_for_course(example, course.machines);
    writer.add_example(example, chosen);
    if (!chosen.assembly.errors.empty()) {
      warnings.push_back(chosen.assembly.errors.front());
      warnings.back().notes.push_back(
          fmt::format("the example is in the site all the same, for the machine {}", chosen.blueprint.name()));
    }
  }
  return writer.text();
}

}  // namespace samvm::web
