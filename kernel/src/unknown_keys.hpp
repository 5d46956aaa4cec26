// Explains a key that a machine does not take.
#pragma once

#include <string>
#include <vector>

#include "src/catalog.hpp"

namespace samvm {

/// Improves the error for `item`, whose whole name is `name`: it belongs to a part that is not in use, or is at the
/// wrong depth. `keys` are those that the machine takes.
void explain_unknown_key(Diagnostic& error, const Setting& item, const std::string& name, const Setting& settings,
                         const std::vector<Key>& keys, const Catalog& catalog);

}  // namespace samvm
