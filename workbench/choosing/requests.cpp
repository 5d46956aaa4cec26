#include "choosing/requests.hpp"

#include "support/yaml.hpp"

namespace samvm::workbench {

void add_observer(const std::string& name, MachineRequest& request) {
  request.overlays.push_back(support::read_yaml(std::make_shared<Source>("command line", "observers: [" + name + "]")));
}

}  // namespace samvm::workbench
