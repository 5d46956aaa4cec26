#include "common/views.hpp"

#include "choosing/requests.hpp"
#include "support/yaml.hpp"

namespace samvm::launcher {
namespace {

/// An option that turns a view on, and may set one of its keys.
struct ViewOption {
  Option option;
  std::string view;
  std::string key = {};
};

std::vector<ViewOption> all_view_options() {
  return {
      {{"check", "", "warn of mistakes that the machine lets pass"}, "check"},
      {{"profile", "", "show where the steps went"}, "profile"},
      {{"profile-folded", "FILE", "profile, and write folded stacks for a flame graph"}, "profile", "folded"},
      {{"trace", "", "show each step and what it changed"}, "trace"},
      {{"trace-last", "N", "trace only the last N steps before a fault or the end"}, "trace", "last"},
      {{"trace-format", "text|jsonl", "trace as text, or as JSON Lines"}, "trace", "format"},
      {{"trace-file", "FILE", "trace to a file, and not to standard error"}, "trace", "file"},
  };
}

/// An option's value as an overlay. Unlike --set, it takes any text as it stands, and errors name the option.
Setting overlay_for(const ViewOption& entry, const std::string& value) {
  Setting overlay =
      support::read_yaml(std::make_shared<Source>("command line", entry.view + ": {" + entry.key + ": 0}"));
  Setting& setting = overlay.items.at(0).items.at(0);
  // A path in a machine file cannot be "-", so standard output goes by its other name.
  setting.scalar = value == "-" && entry.option.value == "FILE" ? "/dev/stdout" : value;
  setting.label = "--" + entry.option.name;
  setting.where = {};
  return overlay;
}

}  // namespace

std::vector<Option> view_options(const std::vector<Option>& more) {
  std::vector<Option> options;
  for (const ViewOption& entry : all_view_options()) {
    options.push_back(entry.option);
  }
  options.insert(options.end(), more.begin(), more.end());
  return options;
}

void add_views(const Arguments& arguments, MachineRequest& request) {
  for (const ViewOption& entry : all_view_options()) {
    if (!arguments.has(entry.option.name)) {
      continue;
    }
    workbench::add_observer(entry.view, request);
    if (!entry.key.empty()) {
      request.overlays.push_back(overlay_for(entry, arguments.value(entry.option.name)));
    }
  }
}

}  // namespace samvm::launcher
